//! A request from the page, and the reply to it.

use gssd_core::{Fluid, Phase};
use gssd_lab::conditions::Conditions;
use gssd_lab::form::Reading;
use gssd_lab::language::Language;
use gssd_lab::message::{Message, Result, Setting, quoted};
use gssd_lab::notation::assignment::Surroundings;
use gssd_lab::quantity::System;
use gssd_lab::solver::Solver;
use serde_json::{Value, json};

pub struct Request<'a> {
    pub body: &'a Value,
    /// The bytes of the user's file, if the job has one.
    pub file: &'a [u8],
    /// Takes the share of the work that is done.
    pub progress: &'a dyn Fn(f64),
}

pub struct Reply {
    pub json: Value,
    /// The bytes of a file to save, or none.
    pub file: Vec<u8>,
}

impl From<Value> for Reply {
    fn from(json: Value) -> Self {
        Self { json, file: Vec::new() }
    }
}

impl Reply {
    /// A file for the browser to save under `name`.
    pub fn download(name: String, bytes: impl Into<Vec<u8>>) -> Self {
        Self { json: json!({ "name": name }), file: bytes.into() }
    }
}

/// One field for an input, as the user filled it in.
pub struct Typed<'a> {
    pub name: &'a str,
    pub text: &'a str,
    /// The unit that is chosen beside the field. It is empty for the standards' unit.
    pub unit: &'a str,
}

/// The text of a JSON string. Anything else counts as empty.
pub fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// A message about a typed value. The choice of a decimal mark applies only to files, so it is not offered.
pub fn about_typing(mut message: Message) -> Message {
    message.answers.retain(|answer| answer.setting != Setting::Decimal);
    message.text = message.text.trim_end_matches("; or for a file").into();
    message
}

impl<'a> Request<'a> {
    pub fn text(&self, key: &str) -> &'a str {
        text(&self.body[key])
    }

    pub fn language(&self) -> Language {
        if self.text("language") == Language::Russian.code() { Language::Russian } else { Language::English }
    }

    /// The option called `name`, unless it is blank.
    pub fn setting(&self, name: &str) -> Option<&'a str> {
        Some(text(&self.body["settings"][name]).trim()).filter(|value| !value.is_empty())
    }

    /// Whether the option called `name` is ticked.
    pub fn is_set(&self, name: &str) -> bool {
        self.setting(name).is_some()
    }

    /// What the user has said about a laboratory's file. `None` if the request is not about one.
    pub fn reading(&self) -> Option<Result<Reading>> {
        let reading = serde_json::from_value(self.body.get("reading")?.clone());
        Some(reading.map_err(|error| {
            Message::bilingual(
                format!("the page's reading is malformed: {error}"),
                format!("разметка на странице повреждена: {error}"),
            )
        }))
    }

    pub fn inputs(&self) -> impl Iterator<Item = Typed<'a>> {
        let body = self.body;
        body["inputs"].as_array().into_iter().flatten().map(|input| {
            let name = text(&input["name"]);
            Typed { name, text: text(&input["text"]).trim(), unit: text(&body["units"][name]) }
        })
    }

    /// The names of the quantities to give. With none, the usual ones are given.
    pub fn quantities(&self) -> Vec<String> {
        self.is_set("all").then(|| "all".into()).into_iter().collect()
    }

    pub fn system(&self, fluid: &Fluid) -> Result<System> {
        let chosen = self.body["units"].as_object().into_iter().flatten().filter(|entry| !text(entry.1).is_empty());
        System::new(&chosen.map(|(name, unit)| format!("{name}={}", text(unit))).collect::<Vec<_>>(), false, fluid)
    }

    pub fn conditions(&self) -> Result<Conditions<'a>> {
        let phase = |name| {
            let unknown = |english| Message::bilingual(english, format!("{} — не фаза", quoted(name)));
            Phase::from_name(name).ok_or_else(|| unknown(format!("{} is not a phase", quoted(name))))
        };
        Ok(Conditions {
            phase: self.setting("phase").map(phase).transpose()?,
            extrapolate: self.is_set("extrapolate"),
            reference: self.setting("reference"),
            atmosphere: self.setting("atmosphere"),
        })
    }

    pub fn surroundings(&self, fluid: &Fluid) -> Result<Surroundings> {
        let found = self.conditions()?.surroundings(fluid);
        found.map_err(|cause| about_typing(cause).within("the atmosphere's pressure", "атмосферное давление"))
    }

    pub fn solver<'f>(&self, fluid: &'f Fluid) -> Result<Solver<'f>> {
        let found = self.conditions()?.solver(fluid, self.surroundings(fluid)?);
        found.map_err(|cause| about_typing(cause).within("the zero of h and s", "начало отсчёта h и s"))
    }

    /// `message` as a sentence in the user's language, or in English if it has no Russian.
    pub fn sentence(&self, message: &Message) -> String {
        let language = self.language();
        language.quotation_marks(message.text_in(language))
    }

    /// A sentence for each option that changes the standard's values.
    pub fn stated_conditions(&self) -> Result<Vec<String>> {
        let sentence = |message: &Message| gssd_figures::capital(&self.sentence(message)) + ".";
        Ok(self.conditions()?.stated().iter().map(sentence).collect())
    }
}
