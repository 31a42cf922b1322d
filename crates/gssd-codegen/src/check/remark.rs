//! The sentences that the check writes.

/// A sentence in the two languages of the verification record.
#[derive(Clone, Debug)]
pub struct Remark {
    /// In English.
    pub en: String,
    /// In Russian.
    pub ru: String,
}

impl Remark {
    pub(crate) fn new(en: &str, ru: &str) -> Self {
        Self { en: en.to_owned(), ru: ru.to_owned() }
    }
}
