//! The substance that a request names: a built-in one, or the text in the page's editor.

use gssd_codegen::Verification;
use gssd_codegen::internal::{File, Source, findings, verdict};
use gssd_core::Fluid;
use gssd_figures::capital;
use gssd_lab::language::Language;
use gssd_lab::message::{Message, Result, quoted};
use gssd_lab::trust::cautions;
use serde_json::{Value, json};

use crate::request::{Request, text};

pub struct Subject {
    pub fluid: Fluid,
    pub is_built_in: bool,
    /// What the user must know before relying on it, in the request's language.
    pub cautions: Vec<String>,
}

impl Subject {
    /// The substance and its standard. A user's file says that it is one, since it may have a standard's name.
    pub fn title(&self, language: Language) -> String {
        let own = if self.is_built_in { "" } else { language.say(" (your file)", " (ваш файл)") };
        format!("{}{own}, {}", capital(language.substance(&self.fluid)), language.standard(self.fluid.standard()))
    }

    /// What stands above every answer.
    pub fn heading(&self, language: Language) -> Value {
        json!({ "title": self.title(language), "cautions": self.cautions })
    }
}

/// Keeps the last file that was loaded, since fitting its tables takes far longer than any one state.
#[derive(Default)]
pub struct Shelf {
    last: Option<(String, Verification)>,
}

impl Shelf {
    /// The verdict on a substance file with this `text`. Messages call the file by its substance's name.
    pub fn load(&mut self, text: &str) -> Result<&Verification, gssd_codegen::Error> {
        let loaded = match self.last.take() {
            Some(last) if last.0 == text => last,
            _ => {
                let name = File::read(Source::new("substance.toml", text)?)?.name;
                (text.into(), verdict(Source::new(&format!("{name}.toml"), text)?, None)?)
            }
        };
        Ok(&self.last.insert(loaded).1)
    }

    pub fn open(&mut self, request: &Request<'_>) -> Result<Subject> {
        let Some(own) = request.body["substance"]["text"].as_str() else {
            let name = text(&request.body["substance"]["name"]);
            let fluid = gssd_substances::by_name(name).map_err(|unknown| {
                Message::bilingual(unknown.to_string(), "такого встроенного вещества нет").at(quoted(name))
            })?;
            return Ok(Subject { fluid: fluid.clone(), is_built_in: true, cautions: Vec::new() });
        };
        let unusable = || {
            Message::bilingual(
                "your substance file doesn't load: its mistakes are listed under `Add a substance`",
                "ваш файл вещества не загружается: ошибки показаны в разделе `Добавить вещество`",
            )
        };
        let verification = self.load(own).map_err(|_| unusable())?;
        let found = findings(verification);
        let cautions = cautions(verification, &found.file.source.name, "");
        Ok(Subject {
            fluid: found.fluid.clone().map_err(|_| unusable())?,
            is_built_in: false,
            cautions: cautions.iter().map(|caution| request.sentence(caution)).collect(),
        })
    }
}
