//! The count of failed and flagged rows, told on standard error when the work is done.

use crate::failure::{Outcome, say};

/// More would bury the summary; every cause is in the output's `status`.
const MOST_LISTED: usize = 10;

#[derive(Default)]
pub struct Tally {
    rows: u64,
    failed: u64,
    failures: Vec<String>,
    /// Each warning, how many rows have it, and the first of them.
    warnings: Vec<(String, u64, String)>,
}

impl Tally {
    /// Counts a row that was computed. `place` is called only if it is needed.
    #[inline]
    pub fn passed(&mut self, warnings: &[String], place: impl Fn() -> String) {
        self.rows += 1;
        for warning in warnings {
            match self.warnings.iter_mut().find(|known| known.0 == *warning) {
                Some(known) => known.1 += 1,
                None => self.warnings.push((warning.clone(), 1, place())),
            }
        }
    }

    pub fn failed(&mut self, cause: &str, place: impl Fn() -> String) {
        self.rows += 1;
        self.failed += 1;
        if self.failures.len() < MOST_LISTED {
            self.failures.push(format!("{}: {cause}", place()));
        }
    }

    /// Prints the summary. `cure` follows it if a row would fit in another unit.
    pub fn report(&self, cure: &str) -> Outcome {
        let rows = self.rows;
        for (warning, count, first) in &self.warnings {
            say!("warning: {count} of {rows} rows, first at {first}: {warning}");
        }
        if rows == 0 {
            say!("warning: there are no rows under the header");
        } else if self.failed > 0 {
            say!("error: {} of {rows} rows failed:\n  {}", self.failed, self.failures.join("\n  "));
        }
        if self.failed > MOST_LISTED as u64 {
            say!("  and {} more, each with its cause in `status`", self.failed - MOST_LISTED as u64);
        }
        if self.failures.iter().any(|failure| failure.contains("would fit")) {
            say!("{cure}");
        }
        Outcome::failed_if(self.failed > 0)
    }
}
