//! The protocol's verdict.

use gssd_lab::compare::{Conclusion, Verdict};
use gssd_lab::trust::on_a_figure;
use maud::{Markup, html};

use super::subject::Protocol;

impl Protocol<'_> {
    /// The verdict, its sentence, and the sentences that go with it.
    pub fn conclusion(&self) -> (Verdict, String, Vec<String>) {
        let Conclusion { verdict, sentence, counts, cautions } = self.comparison.conclusion(self.account);
        let details = counts.into_iter().chain(cautions).chain(on_a_figure(self.fluid));
        (verdict, self.worded(&sentence), details.map(|detail| self.worded(&detail)).collect())
    }

    /// A sentence for each thing that was assumed.
    pub fn assumptions(&self) -> impl Iterator<Item = String> {
        let all = self.account.assumed.iter().map(|assumption| self.worded(&assumption.message.sentence()));
        all.map(|text| format!("{}: {text}.", self.say("Assumed", "Допущение")))
    }

    pub(super) fn verdict(&self) -> Markup {
        let (verdict, sentence, details) = self.conclusion();
        let is_open = !matches!(verdict, Verdict::Agrees | Verdict::Disagrees);
        html! {
            .verdict.failed[verdict == Verdict::Disagrees].incomplete[is_open] {
                strong { (sentence) }
                ul { @for detail in self.assumptions().chain(details) { li { (detail) } } }
            }
        }
    }
}
