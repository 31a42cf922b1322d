//! A question's answers as choices on the page. The command line spells the same answers as flags.

use gssd_lab::language::Language;
use gssd_lab::message::{Answer, Message, Setting};
use gssd_lab::notation::names;
use gssd_lab::notation::unit::Unit;
use serde_json::{Map, Value, json};

use crate::request::Request;

/// `message` as the page shows it: its sentence, and a choice for each of its answers.
pub fn remark(message: &Message, request: &Request<'_>) -> Value {
    let offers = message.answers.iter().flat_map(spelt_out).filter_map(|answer| offer(&answer, request));
    json!({ "text": request.sentence(message), "offers": offers.collect::<Value>() })
}

/// An answer such as `p=UNIT` stands for any value of its kind. This gives the values that can be listed. For the
/// others, the page's own controls for columns and encodings are the way to answer.
fn spelt_out(answer: &Answer) -> Vec<Answer> {
    let with = |value: String| Answer { setting: answer.setting, value };
    let (name, last) = answer.value.rsplit_once('=').unwrap_or(("", &answer.value));
    match (answer.setting, last) {
        (Setting::InputUnits, "UNIT") => {
            let units = names::property(name).into_iter().flat_map(Unit::all).filter(|unit| !unit.name.is_empty());
            units.map(|unit| with(format!("{name}={}", unit.name))).collect()
        }
        (Setting::Coverage, "K") => ["1", "2", "3"].map(|k| with(k.into())).into(),
        (Setting::Inputs, "HEADER") | (Setting::Measured, "COLUMN") | (Setting::Encoding, "NAME") => Vec::new(),
        _ => vec![answer.clone()],
    }
}

/// The label of one choice, and what taking it changes: the roles of some columns, or one setting.
fn offer(answer: &Answer, request: &Request<'_>) -> Option<Value> {
    let (language, name, value) = (request.language(), answer.setting.name(), answer.value.as_str());
    if let Some(roles) = column_roles(answer, language) {
        return Some(roles);
    }
    let titled = |english, russian| format!("{} {value}", language.say(english, russian));
    let with_unit = || {
        let (number, unit) = value.split_at(value.trim_end_matches(char::is_alphabetic).len());
        format!("{} {}", language.digits(number).replace('=', " = "), unit_label(unit, language)).trim_end().to_owned()
    };
    let label = match answer.setting {
        Setting::Atmosphere => {
            format!("{} {}", language.say("The atmosphere is at", "Атмосферное давление"), with_unit())
        }
        Setting::Constant => format!("{} {}", with_unit(), language.say("in every row", "во всех строках")),
        Setting::Coverage => format!("k = {}", language.digits(value)),
        Setting::Decimal if value == "comma" => language.say("Decimal comma", "Десятичная запятая").into(),
        Setting::Decimal => language.say("Decimal point", "Десятичная точка").into(),
        Setting::InputUnits => unit_label(value.split_once('=')?.1, language),
        Setting::Inputs => titled("The inputs are", "Входные величины:"),
        Setting::Phase => gssd_figures::capital(language.phase(gssd_core::Phase::from_name(value)?)),
        Setting::Rows => match value.split_once(':')? {
            (first, "") => language.pick(format!("Lines from {first} on"), format!("Строки с {first} до конца")),
            (first, last) => format!("{} {first}–{last}", language.say("Lines", "Строки")),
        },
        Setting::Sheet => titled("Sheet", "Лист"),
        _ => format!("{name}: {value}"),
    };
    // These two settings are lists, and an answer adds to what is there.
    let earlier = request.setting(name).filter(|_| matches!(answer.setting, Setting::Constant | Setting::InputUnits));
    let value = earlier.map_or(value.into(), |earlier| format!("{earlier}; {value}"));
    Some(json!({ "label": label, "settings": { name: value }, "roles": {} }))
}

fn unit_label(unit: &str, language: Language) -> String {
    language.unit(if unit == "C" { "°C" } else { unit })
}

/// The choice for an answer that names columns by number, such as `T=2,p=3`.
fn column_roles(answer: &Answer, language: Language) -> Option<Value> {
    let (mut roles, mut labels) = (Map::new(), Vec::new());
    for item in answer.value.split(',') {
        let (name, column) = item.split_once('=').unwrap_or(("", item));
        let (number, property) = (column.parse::<usize>().ok()?, names::property(name).ok());
        let (role, words) = match (answer.setting, property) {
            (Setting::Ignore, _) => ("ignore".into(), language.say("not used", "не используется").into()),
            (Setting::Inputs, Some(property)) => (format!("input:{property}"), language.property(property).into()),
            (Setting::Measured, Some(property)) => (format!("measured:{property}"), language.property(property).into()),
            (Setting::UncertaintyOf, Some(property)) => (
                format!("uncertainty:{property}"),
                format!(
                    "{} {}",
                    language.say("the uncertainty of", "неопределённость"),
                    language.of_property(property)
                ),
            ),
            _ => return None,
        };
        roles.insert(number.to_string(), Value::String(role));
        labels.push(language.pick(format!("column {number} is {words}"), format!("столбец {number} — {words}")));
    }
    Some(json!({ "label": gssd_figures::capital(&labels.join(", ")), "settings": {}, "roles": roles }))
}
