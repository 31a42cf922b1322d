//! A question's answers as choices on the page. The command line spells the same answers as flags.

use gssd_lab::language::Language;
use gssd_lab::message::{Answer, Message, Setting, quoted};
use gssd_lab::notation::assignment::with_unit;
use gssd_lab::notation::names;
use serde_json::{Value, json};

use crate::request::Request;

/// `message` as the page shows it: its sentence, and a choice for each of its answers.
pub fn remark(message: &Message, request: &Request<'_>) -> Value {
    let offers = message.answers.iter().filter_map(|answer| offer(answer, request));
    json!({ "text": request.sentence(message), "offers": offers.collect::<Value>() })
}

/// The label of one choice, and what taking it gives: the file's reading with that answer in it, or else one setting.
fn offer(answer: &Answer, request: &Request<'_>) -> Option<Value> {
    let label = gssd_figures::capital(&label(answer, request.language())?);
    let Some(reading) = request.reading().filter(|_| Setting::OF_READING.contains(&answer.setting)) else {
        return Some(json!({ "label": label, "settings": { answer.setting.name(): answer.value } }));
    };
    let mut reading = reading.ok()?;
    reading.set(answer.setting, &answer.value).ok()?;
    Some(json!({ "label": label, "settings": {}, "reading": reading }))
}

/// `None` for an answer that stands for any value of its kind, and has a control of its own.
fn label(Answer { setting, value }: &Answer, language: Language) -> Option<String> {
    let titled = |english, russian, what: &str| format!("{} {what}", language.say(english, russian));
    let unit = |name: &str| language.unit(if name == "C" { "°C" } else { name });
    let quantity = |text: &str| {
        let (number, name) = with_unit(text).ok()?;
        Some(format!("{} {}", language.digits(&number.to_string()), unit(name)).trim_end().to_owned())
    };
    let column = |pointer: &str, role: &str| {
        let name =
            if pointer.parse::<usize>().is_ok() { pointer.into() } else { language.quotation_marks(&quoted(pointer)) };
        language.pick(format!("column {name} is {role}"), format!("столбец {name} — {role}"))
    };
    let columns = |role: &dyn Fn(gssd_core::Property) -> String| {
        let each = names::assignments(value).into_iter().map(|item| {
            let (name, pointer) = item.split_once('=')?;
            Some(column(pointer, &role(names::property(name).ok()?)))
        });
        each.collect::<Option<Vec<_>>>().map(|each| each.join(", "))
    };
    Some(match setting {
        Setting::Atmosphere => titled("the atmosphere is at", "атмосферное давление", &quantity(value)?),
        Setting::Constant => {
            let (name, text) = value.split_once('=')?;
            format!("{}: {name} = {}", language.say("in every row", "во всех строках"), quantity(text)?)
        }
        Setting::Coverage => titled("coverage factor", "коэффициент охвата", &language.digits(value)),
        Setting::Decimal if value == "comma" => language.say("decimal comma", "десятичная запятая").into(),
        Setting::Decimal => language.say("decimal point", "десятичная точка").into(),
        Setting::Ignore => column(value, language.say("not used", "не используется")),
        Setting::InputUnits => titled("in", "в", &unit(value.split_once('=')?.1)),
        Setting::Inputs | Setting::Measured => columns(&|property| language.property(property).into())
            .unwrap_or_else(|| titled("the inputs are", "входные величины:", value)),
        Setting::Limit => titled("the limit is", "предел", &quantity(value)?),
        Setting::Phase => language.phase(gssd_core::Phase::from_name(value)?).into(),
        Setting::Rows => match value.split_once(':')? {
            (first, "") => language.pick(format!("lines from {first} on"), format!("строки с {first} до конца")),
            (first, last) => titled("lines", "строки", &format!("{first}–{last}")),
        },
        Setting::Sheet => titled("sheet", "лист", value),
        Setting::UncertaintyOf => {
            columns(&|property| titled("the uncertainty of", "неопределённость", language.of_property(property)))?
        }
        Setting::Encoding | Setting::Field | Setting::Properties | Setting::Separator => return None,
    })
}
