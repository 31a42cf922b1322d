//! One state or both saturated phases, and their place on a diagram.

use gssd_core::{Fluid, Substance};
use gssd_figures::{Diagram, Point, Style, capital};
use gssd_lab::answer::{self, Extra, Findings, Unanswered, Wanted, warning_names};
use gssd_lab::conditions::Conditions;
use gssd_lab::message::{Message, Result};
use gssd_lab::notation::assignment::Assignment;
use gssd_lab::results::warning_sentence;
use gssd_lab::solver::describe;
use serde_json::{Value, json};

use crate::offers;
use crate::request::{Request, Typed, about_typing};
use crate::state_text::{Line, budget, property};
use crate::substance::Subject;
use crate::symbols::plain_symbol;
use crate::table_text::as_one_cell;

/// What one answer is made of.
struct Solution<'f> {
    /// One state, or the liquid and the vapour.
    states: Vec<Findings<'f>>,
    /// The tables to show, each with its title.
    blocks: Vec<(String, Findings<'f>)>,
    /// The further rows of the first table.
    extras: Vec<Extra>,
}

fn assignments(request: &Request<'_>, fluid: &Fluid) -> Result<Vec<Assignment>> {
    let surroundings = request.surroundings(fluid)?;
    let read = |Typed { name, text, unit }| Assignment::parse_in(&format!("{name}={text}"), unit, surroundings);
    request.inputs().map(read).collect::<Result<_>>().map_err(about_typing)
}

fn solve<'f>(request: &Request<'_>, fluid: &'f Fluid, given: &[Assignment]) -> Result<Solution<'f>> {
    let (language, solver, names) = (request.language(), request.solver(fluid)?, request.quantities());
    let wanted = Wanted { names: &names, system: request.system(fluid)? };
    let cause = |(Unanswered::Refused(message) | Unanswered::NoState(message))| message;
    if request.text("mode") == "saturation" {
        let line = answer::saturation(solver, given, wanted).map_err(cause)?;
        let [liquid, vapour] = line.own();
        let blocks = vec![
            (language.say("Saturation", "Линия насыщения").into(), line.common()),
            (language.say("Saturated liquid", "Насыщенная жидкость").into(), liquid),
            (language.say("Saturated vapour", "Насыщенный пар").into(), vapour),
        ];
        return Ok(Solution { states: vec![line.liquid, line.vapour], blocks, extras: line.extras });
    }
    let &[a, b] = given else {
        return Err(Message::bilingual("a state takes two inputs", "состояние задают две величины"));
    };
    let found = answer::state(solver, [a, b], wanted).map_err(cause)?;
    let blocks = vec![(capital(language.phase(found.state.phase())), found.clone())];
    Ok(Solution { states: vec![found], blocks, extras: Vec::new() })
}

pub fn answer(request: &Request<'_>, subject: &Subject) -> Result<Value> {
    let (language, given) = (request.language(), assignments(request, &subject.fluid)?);
    let has_own_unit: Vec<_> = given.iter().map(|input| !input.bare).collect();
    let Solution { states, blocks, extras } = match solve(request, &subject.fluid, &given) {
        Ok(solution) => solution,
        Err(cause) => return Ok(json!({ "problem": offers::remark(&cause, request), "hasOwnUnit": has_own_unit })),
    };
    let states: Vec<_> = states.iter().collect();
    let warnings: Vec<_> = warning_names(&states).iter().filter_map(|name| warning_sentence(name, language)).collect();
    let mut notes = answer::notes(&states, language, |line| plain_symbol(property(line.quantity)));
    notes.extend(extras.iter().filter_map(|extra| extra.note(language)));
    notes.extend(request.stated_conditions()?);

    let (mut tables, mut pasted) = (Vec::new(), vec![as_one_cell(&subject.title(language))]);
    for (index, (title, findings)) in blocks.iter().enumerate() {
        let mut lines: Vec<_> = findings.rows().map(|row| Line::of_row(row, language)).collect();
        lines.extend(extras.iter().filter(|_| index == 0).filter_map(|extra| Line::of_extra(extra, language)));
        pasted.push(format!("{title}\t\t{}", language.say("value\t±\tunit", "значение\t±\tединица")));
        pasted.extend(lines.iter().map(|line| line.pasted(language)));
        let rows: Value = lines.iter().map(|line| line.shown(language)).collect();
        tables.push(json!({ "title": title, "rows": rows, "budget": budget(findings, language) }));
    }
    pasted.extend(subject.cautions.iter().chain(&warnings).chain(&notes).map(|sentence| as_one_cell(sentence)));
    Ok(json!({
        "heading": subject.heading(language),
        "hasOwnUnit": has_own_unit,
        "tables": tables,
        "warnings": warnings,
        "notes": notes,
        "clipboard": pasted.join("\n") + "\n",
    }))
}

/// The diagram, with the request's states marked. While the inputs give no state, it has no mark.
pub fn diagram(request: &Request<'_>, subject: &Subject) -> Result<Value> {
    let fluid = &subject.fluid;
    let kind = Diagram::ALL.into_iter().find(|kind| kind.name() == request.text("diagram")).unwrap_or(Diagram::Ph);
    let solution = assignments(request, fluid).and_then(|given| solve(request, fluid, &given));
    let states = solution.iter().flat_map(|solution| &solution.states).map(|findings| findings.state);
    // The diagram's h and s have the standard's zero, so a state with another zero is found again without it.
    let conditions = request.conditions()?;
    let points = states.map(|state| match conditions.reference {
        None => Ok(Point::from(state)),
        Some(_) => {
            let standard = Conditions { reference: None, ..conditions }.solver(fluid, request.surroundings(fluid)?)?;
            standard.at_t_rho(state.t(), state.rho()).map(Point::from).map_err(describe)
        }
    });
    let points = points.collect::<Result<Vec<_>>>()?;
    let style = Style::of_system(&request.system(fluid)?, request.language());
    let figure = gssd_figures::diagram(fluid, kind, &points, &style).map_err(|error| error.to_string())?;
    Ok(json!({ "svg": figure.svg(), "name": format!("{}-{}.svg", fluid.name(), kind.name()) }))
}
