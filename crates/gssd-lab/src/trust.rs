//! What a user must be told before relying on a substance file of their own.

use gssd_codegen::Verification;
use gssd_codegen::internal::findings;

use crate::message::Message;

/// The check's warnings on the file that is called `name`, and last, why the file is not verified if it is not.
/// `cure` ends the English sentence about control values that are missed.
pub fn cautions(verification: &Verification, name: &str, cure: &str) -> Vec<Message> {
    let findings = findings(verification);
    let mut cautions: Vec<_> =
        findings.warnings.iter().map(|remark| Message::bilingual(&remark.en, &remark.ru)).collect();
    if findings.comparisons.is_empty() {
        cautions.push(Message::bilingual(
            format!("{name} has no control values, so nothing shows that its numbers are right"),
            format!("в файле {name} нет контрольных значений, поэтому его числа ничем не подтверждены"),
        ));
    } else if !verification.is_verified() {
        cautions.push(Message::bilingual(
            format!("{name} does not pass its own control tables, so its values may be wrong{cure}"),
            format!("файл {name} не проходит проверку по своим контрольным таблицам: значения могут быть неверны"),
        ));
    }
    cautions
}
