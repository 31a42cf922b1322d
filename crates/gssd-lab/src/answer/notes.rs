//! The sentences under a state's table: what its uncertainties mean, and why any value or uncertainty is absent.

use gssd_core::{Basis, Budget, ErrorKind, Phase};

use super::findings::{Findings, Line, Spread};
use crate::language::Language;
use crate::message::Message;
use crate::solver::describe;

/// The notes on `all` the phases of one answer. `name` is what the front end's table calls a line.
pub fn notes(all: &[&Findings<'_>], language: Language, name: impl Fn(&Line) -> String) -> Vec<String> {
    let lines = || all.iter().flat_map(|findings| &findings.lines);
    let mut notes = meaning(&lines().collect::<Vec<_>>(), language);
    let of_inputs = lines().filter_map(|line| match &line.spread {
        Spread::OfInputs(_, reason) => Some((name(line), reason.clone())),
        _ => None,
    });
    let opening = language.say("No part of the standard's in the ± of", "Вклада стандарта нет в ± для");
    notes.extend(by_reason(opening, of_inputs, language));
    let uncertain = lines().filter(|line| line.value.is_ok() && !line.is_input).filter_map(|line| match &line.spread {
        Spread::Absent(reason) => Some((name(line), reason.clone())),
        _ => None,
    });
    notes.extend(by_reason(language.say("No uncertainty for", "Нет неопределённости для"), uncertain, language));
    let missing = all.iter().flat_map(|findings| findings.missing()).map(|(line, error)| {
        let reason = match error.kind() {
            ErrorKind::NotAvailable if all[0].state.phase() == Phase::TwoPhase => Message::bilingual(
                "a two-phase mixture has none; take them from the saturated liquid or vapour",
                "у двухфазной смеси их нет; возьмите значения для насыщенной жидкости или пара",
            ),
            _ => describe(error),
        };
        (name(line), reason)
    });
    notes.extend(by_reason(language.say("No", "Нет значений"), missing, language));
    notes
}

/// What the sign ± and the word "inferred" stand for.
fn meaning(lines: &[&Line], language: Language) -> Vec<String> {
    let basis = |line: &&Line| match &line.spread {
        Spread::Standard(standard) => Some(standard.basis()),
        Spread::Combined(budget) => Some(budget.standard().basis()),
        Spread::Given(_) | Spread::OfInputs(..) | Spread::Absent(_) => None,
    };
    let (bases, mut notes): (Vec<_>, _) = (lines.iter().filter_map(basis).collect(), Vec::new());
    if lines.iter().any(|line| matches!(line.spread, Spread::Combined(_))) {
        let k = Budget::COVERAGE_FACTOR;
        notes.push(language.pick(
            format!(
                "± is the combined expanded uncertainty, k = {k}; your inputs' are taken as independent, with k = {k}."
            ),
            format!(
                "± — суммарная расширенная неопределённость, k = {k}; входные величины приняты независимыми, с k = {k}."
            ),
        ));
        let budget = language.say(
            "The budget gives each part in the property's unit, and its share of the variance.",
            "В бюджете каждый вклад дан в единицах свойства и как доля дисперсии.",
        );
        notes.push(budget.into());
    } else if !bases.is_empty() {
        let standard = language.say(
            "± is the standard's expanded uncertainty (95 %).",
            "± — расширенная неопределённость по стандарту (95 %).",
        );
        notes.push(standard.into());
    }
    if lines.iter().any(|line| matches!(line.spread, Spread::OfInputs(..))) {
        let of_inputs = language.say(
            "inputs only: this ± is what your inputs' uncertainties give. The equation's own comes on top of it.",
            "только входные: эта ± следует из неопределённостей ваших величин. К ней добавляется неопределённость уравнения.",
        );
        notes.push(of_inputs.into());
    }
    if bases.contains(&Basis::Inferred) {
        let inferred = language.say(
            "inferred: the standard prints uncertainties at its control points, and this one is inferred from those.",
            "выведена: стандарт приводит неопределённости в контрольных точках, и эта выведена из них.",
        );
        notes.push(inferred.into());
    }
    notes
}

/// A sentence for each reason, which starts with `opening` and the names that the reason applies to.
fn by_reason(opening: &str, named: impl Iterator<Item = (String, Message)>, language: Language) -> Vec<String> {
    let mut groups: Vec<(Vec<String>, String)> = Vec::new();
    for (name, reason) in named {
        let reason = reason.text_in(language);
        match groups.iter_mut().find(|known| known.1 == reason) {
            Some(known) if known.0.contains(&name) => {}
            Some(known) => known.0.push(name),
            None => groups.push((vec![name], reason.into())),
        }
    }
    groups.into_iter().map(|(names, reason)| format!("{opening} {}: {reason}.", names.join(", "))).collect()
}
