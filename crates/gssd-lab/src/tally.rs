//! The count of failed and flagged rows.

use crate::message::Message;

/// More would bury the summary; every cause is in the output's `status`.
const MOST_LISTED: usize = 10;

#[derive(Default)]
pub struct Tally {
    pub rows: u64,
    pub failed: u64,
    /// The first few failures, each with its place.
    pub failures: Vec<Message>,
    pub warnings: Vec<Flagged>,
}

/// The rows that have one warning.
pub struct Flagged {
    pub text: String,
    pub rows: u64,
    pub first_place: String,
}

impl Tally {
    /// Counts a row that was computed. `place` is called only if it is needed.
    #[inline]
    pub fn passed(&mut self, warnings: &[String], place: impl Fn() -> String) {
        self.rows += 1;
        for warning in warnings {
            match self.warnings.iter_mut().find(|known| known.text == *warning) {
                Some(known) => known.rows += 1,
                None => self.warnings.push(Flagged { text: warning.clone(), rows: 1, first_place: place() }),
            }
        }
    }

    pub fn failed(&mut self, cause: &Message, place: impl Fn() -> String) {
        self.rows += 1;
        self.failed += 1;
        if self.failures.len() < MOST_LISTED {
            self.failures.push(cause.clone().at(place()));
        }
    }
}
