//! Runs `examples.txt`, the table of forms on which each rule must speak and must keep quiet.

use gssd_substances::{Configured, Substance, Toluene};

use super::{RULES, objection};
use crate::form::reading::{Job, Reading, Role};
use crate::form::resolve::examine;
use crate::form::source::{Input, Source};
use crate::form::survey::Survey;
use crate::message::Result;

/// The names of the rules that speak on `form`, or with `is_objection` those of the objections to its last column.
fn voices(form: &str, is_objection: bool) -> Result<Vec<String>> {
    let (text, given) = (form.replace(" // ", "\n"), Reading::default());
    let (solver, job) = (Configured::new(Toluene.fluid()), Job::Comparison { wanted: Vec::new() });
    let file = Source::open(Input::Bytes(Box::new(text.as_bytes())), &given)?.begin(&given, &job)?;
    let survey = Survey::new(file, &given, solver, &job)?;
    if is_objection {
        let last = survey.columns().end - 1;
        let role = if survey.label(last).is_value() { [Role::Input, Role::Measured] } else { [Role::Uncertainty; 2] };
        return Ok(role
            .into_iter()
            .filter_map(|role| Some(format!("{:?}", objection(&survey, last, role)?)))
            .collect());
    }
    let found = examine(&survey)?;
    Ok(found.evidence.iter().chain(&found.of_rows).map(|evidence| evidence.rule.into()).collect())
}

#[test]
fn each_rule_speaks_on_its_examples_and_on_no_counterexample() {
    let (mut rule, mut seen, mut faults) = ("", Vec::new(), Vec::new());
    for line in include_str!("examples.txt").lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let (sign, rest) = line.split_once(' ').unwrap();
        if sign == "=" {
            rule = rest;
            continue;
        }
        let form = rest.replace("{header}", "t, °C;p, МПа;ρ, кг/м³").replace("{row}", "20;0,1;866,9");
        let form = form.replace("{long}", &"at 20 °C ".repeat(5000));
        let found = voices(&form, rule.starts_with(char::is_uppercase)).map_err(|refusal| refusal.text);
        if !found.as_ref().is_ok_and(|found| found.iter().any(|name| name == rule) == (sign == "+")) {
            faults.push(format!("{rule}: {line}\n  gives {found:?}"));
        }
        seen.push((rule, sign));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    for (rule, _) in RULES {
        assert!(seen.contains(&(rule, "+")) && seen.contains(&(rule, "-")), "`{rule}` needs an example of each sign");
    }
}
