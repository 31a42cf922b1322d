//! What a user must be told before relying on a substance file of their own.
//!
//! The substance that the check gives back warns by itself at each state that is not verified. These sentences are about
//! the file as a whole.

use gssd_codegen::Verification;
use gssd_codegen::internal::{Quantity, findings};
use gssd_core::Fluid;
use gssd_core::internal::{Verdict, model};
use gssd_text::{Language, Sentence, say};

use crate::message::Message;

/// The check's warnings on the file that is called `name`, and last, why the file is not verified if it is not.
/// `cure` ends the English sentence about control values that are missed.
pub fn cautions(verification: &Verification, name: &str, cure: &str) -> Vec<Message> {
    let findings = findings(verification);
    // The surface tension belongs to no state, so no state's warning tells of it.
    let has_sigma = findings.gaps.regions.iter().any(|gap| gap.quantities.contains(&Quantity::SurfaceTension));
    let of_verdict = match findings.verdict() {
        Verdict::NoControlValues => Some(say!(
            "{name} has no control values, so nothing shows that its numbers are right",
            "в файле {name} нет контрольных значений, поэтому его числа ничем не подтверждены"
        )),
        Verdict::Failed => Some(Sentence::new(
            format!("{name} does not pass its own control tables, so its values may be wrong{cure}"),
            format!("файл {name} не проходит проверку по своим контрольным таблицам: значения могут быть неверны"),
        )),
        Verdict::VerifiedInPart if has_sigma => Some(say!(
            "{name} is verified in part: its control values don't vouch for the surface tension",
            "файл {name} проверен частично: контрольные значения не подтверждают поверхностное натяжение"
        )),
        Verdict::VerifiedInPart | Verdict::Verified => None,
    };
    let message = |sentence: &Sentence| Message::bilingual(sentence.english(), sentence.text(Language::Russian));
    findings.warnings.iter().chain(&of_verdict).map(message).collect()
}

/// One short line for a figure of `fluid`, if its file is not verified over the whole range.
pub fn on_a_figure(fluid: &Fluid) -> Option<Sentence> {
    match model(fluid).verdict? {
        Verdict::Verified => None,
        Verdict::VerifiedInPart => Some(say!(
            "Verified in part: the file's control values don't vouch for every property over the whole range.",
            "Проверено частично: контрольные значения файла подтверждают не все свойства и не во всей области."
        )),
        Verdict::NoControlValues => Some(say!(
            "Not verified: the file has no control values, and these may not be the standard's values.",
            "Не проверено: в файле нет контрольных значений, и данные могут не отвечать стандарту."
        )),
        Verdict::Failed => Some(say!(
            "Not verified: the file fails its check, and these may not be the standard's values.",
            "Не проверено: файл не проходит проверку, и данные могут не отвечать стандарту."
        )),
    }
}
