//! Why a pseudo-pure fluid refuses a state, in both languages.

use gssd_core::internal::{self, PhaseLines};
use gssd_core::{Error, Property};

use crate::{Language, Sentence, Worded};

/// The sentence for `error`, if it refuses two phases of a pseudo-pure fluid.
pub fn why_no_two_phases(error: Error) -> Option<Sentence> {
    let russian = match internal::why_no_two_phases(error)? {
        None => "это смесь, которую описывают как чистое вещество: у неё есть линии росы и кипения, но нет линии \
                 насыщения, поэтому задайте однофазное состояние"
            .to_owned(),
        Some(PhaseLines { t, dew, bubble }) => {
            let six_digits = |value: f64| format!("{value:.5e}").parse().unwrap_or(value).worded(Language::Russian);
            let [t, dew, bubble] = [t, Property::P.to_standard(dew), Property::P.to_standard(bubble)].map(six_digits);
            format!(
                "состояние лежит между линиями росы и кипения, где уравнение этой смеси не действует: при {t} К это газ \
                 до {dew} МПа и жидкость от {bubble} МПа"
            )
        }
    };
    Some(Sentence::new(error.in_standard_units().to_string(), russian))
}
