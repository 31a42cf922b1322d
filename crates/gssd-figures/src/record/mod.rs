//! The verification record: one printable page of HTML.

mod control;
mod equations;
mod findings;
mod language;

use gssd_codegen::Verification;
use gssd_codegen::internal::{Findings, findings};
use gssd_lab::language::{Language, is_cyrillic};
use maud::{Markup, html};

use crate::page::{page, sha256};

/// What each part of the record is written from. The web page's editor takes its words from here too.
pub struct Record<'a> {
    /// What the check found.
    pub findings: &'a Findings,
    /// The language of the words and the decimal marks.
    pub language: Language,
}

/// The verification record as a self-contained HTML document.
///
/// `file` is the substance file as it is on disk, for its SHA-256; for a built-in substance, the bytes of
/// `Fluid::source`. `version` is the program's, such as `0.1.0`. The record has no date, so the same file and
/// program always give the same bytes.
pub fn record(verification: &Verification, file: &[u8], version: &str, language: Language) -> String {
    let record = Record { findings: findings(verification), language };
    let title = format!("{}: {}", record.say("Verification record", "Протокол проверки"), record.substance());
    let body = html! {
        (record.identity(file, version))
        (record.verdict())
        p.note { (record.say(
            "This record shows how the equations in one file reproduce the control values typed into the same \
             file. It is not a certificate, has no official status, and does not replace the standard.",
            "Протокол показывает, как уравнения из файла воспроизводят контрольные значения, внесённые в тот \
             же файл. Он не является свидетельством или сертификатом, не имеет официального статуса и не \
             заменяет стандарт.",
        )) }
        (record.remarks())
        (record.errata())
        (record.equations())
        (record.control())
    };
    page(&title, language, &body)
}

impl Record<'_> {
    /// The substance's name; in Russian, its first Russian alias if it has one.
    fn substance(&self) -> &str {
        let file = &self.findings.file;
        self.language.name(&file.name, file.aliases.iter().map(String::as_str))
    }

    fn identity(&self, bytes: &[u8], version: &str) -> Markup {
        let file = &self.findings.file;

        let names: Vec<&str> = [&file.name].into_iter().chain(&file.aliases).map(String::as_str).collect();
        let russian: Vec<_> = names.iter().copied().filter(|name| is_cyrillic(name)).collect();
        let names = if self.language == Language::Russian && !russian.is_empty() { russian } else { names };
        html! {
            table.facts {
                tr { th { (self.say("Substance", "Вещество")) } td { (names.join("; ")) } }
                tr { th { (self.say("Standard", "Стандарт")) } td { (self.language.standard(&file.standard)) } }
                tr { th { (self.say("Range", "Область применения")) }
                     td { (self.limits(Some(&file.range.t), Some(&file.range.p_max))) } }
                tr { th { (self.say("File", "Файл")) } td { (file.source.name) } }
                tr { th { (self.say("SHA-256 of the file", "SHA-256 файла")) } td { code { (sha256(bytes)) } } }
                tr { th { (self.say("Program", "Программа")) } td { "gssd " (version) } }
            }
        }
    }
}
