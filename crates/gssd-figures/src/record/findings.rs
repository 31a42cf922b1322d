//! The verdict, the check's remarks and the errata.

use gssd_codegen::internal::{Change, Erratum, Remarks, Suspect, message};
use gssd_core::internal::Verdict;
use maud::{Markup, html};

use super::Record;
use crate::notation::capital;

impl Record<'_> {
    /// The verdict in a word or two, and its reason.
    pub fn verdict_words(&self) -> (&'static str, &'static str) {
        let (findings, failed) = (self.findings, self.say("Failed.", "Проверка не пройдена."));
        match findings.verdict() {
            Verdict::Verified => (
                self.say("Verified.", "Проверка пройдена."),
                self.say(
                    "Every control value is reproduced to its last printed digit, or is a recorded erratum.",
                    "Каждое контрольное значение воспроизведено до последней напечатанной цифры \
                     или записано как отступление.",
                ),
            ),
            Verdict::VerifiedInPart => (
                self.say("Verified in part.", "Проверка пройдена частично."),
                self.say(
                    "Every control value is reproduced, but they don't vouch for every property over the whole range.",
                    "Каждое контрольное значение воспроизведено, но они подтверждают не все свойства и не во всей области.",
                ),
            ),
            Verdict::NoControlValues => (
                self.say("Not verified.", "Проверка не выполнена."),
                self.say("The file has no control values.", "В файле нет контрольных значений."),
            ),
            Verdict::Failed if findings.fluid.is_err() => (failed, self.say(
                    "The equation is too far off to build, so nothing was computed.",
                    "Уравнение не удалось построить, поэтому значения не рассчитаны.",
                )),
            Verdict::Failed if findings.misses().next().is_some() => {
                (failed, self.say("Some printed values are not reproduced.", "Часть напечатанных значений не воспроизводится."))
            }
            Verdict::Failed => (failed, self.say(
                    "An erratum is not needed, or is not applied.",
                    "Запись об опечатке не нужна или не применена.",
                )),
        }
    }

    pub(super) fn verdict(&self) -> Markup {
        let (findings, (word, why)) = (self.findings, self.verdict_words());
        let rows = [
            (self.say("Control values", "Контрольные значения"), findings.counts(false)),
            (self.say("Printed uncertainties", "Напечатанные неопределённости"), findings.counts(true)),
        ];
        html! {
            p.verdict.failed[findings.verdict() != Verdict::Verified] { strong { (word) } " " (why) }
            @if let Err(error) = &findings.fluid { pre { (message(error).text(self.language)) } }
            @if !findings.comparisons.is_empty() {
                table.numbers {
                    tr {
                        th {} th { (self.say("Compared", "Сравнено")) } th { (self.say("Match", "Совпало")) }
                        th { (self.say("Errata", "Отступления")) } th { (self.say("Missed", "Не совпало")) }
                    }
                    @for (name, counts) in rows {
                        tr {
                            th.left { (name) }
                            td { (counts.iter().sum::<usize>()) }
                            @for count in counts { td { (count) } }
                        }
                    }
                }
            }
        }
    }

    fn suspect(&self, suspect: &Suspect) -> Markup {
        html! {
            tr {
                td { (self.findings.file.source.line(&suspect.span)) }
                td { (suspect.label.text(self.language)) }
                @match &suspect.fitted {
                    Some(fitted) => { td { (self.digits(&suspect.typed)) } td { (self.digits(fitted)) } }
                    None => { td { "–" } td { "–" } }
                }
                td { (suspect.slip.text(self.language)) }
                td { @if let Some(left) = suspect.misses_left { (left) } @else { "–" } }
            }
        }
    }

    /// `when_empty` is said in place of an empty list; without it, such a list is left out.
    fn list(&self, Remarks { title, items }: &Remarks, when_empty: Option<&str>) -> Markup {
        let title = capital(title.text(self.language));
        html! {
            @if !items.is_empty() {
                h2 { (title) }
                ul { @for item in items { li { (item.text(self.language)) } } }
            } @else if let Some(text) = when_empty {
                h2 { (title) }
                p { (text) }
            }
        }
    }

    pub(super) fn remarks(&self) -> Markup {
        let findings = self.findings;
        let (none, skipped) = (
            self.say("The check found none.", "Проверка ничего не выявила."),
            self.say(
                "Not examined, since the check did not get this far.",
                "Не оценивалось: проверка до этого не дошла.",
            ),
        );
        let values_match = !findings.comparisons.is_empty() && findings.counts(false)[2] == 0;
        let [others @ .., unvouched, warnings] = &findings.remarks();
        let headings = [
            ("Line", "Строка"),
            ("Number", "Число"),
            ("Typed", "В файле"),
            ("Would fit", "Подошло бы"),
            ("Kind of slip", "Вид ошибки"),
            ("Misses left", "Останется расхождений"),
        ];
        html! {
            @if !findings.suspects.is_empty() {
                h2 { (self.say("Suspects, best first", "Вероятные ошибки, начиная с самой вероятной")) }
                table {
                    tr { @for (english, russian) in headings { th { (self.say(english, russian)) } } }
                    @for suspect in &findings.suspects { (self.suspect(suspect)) }
                }
            }
            @for remarks in others { (self.list(remarks, None)) }
            (self.list(unvouched, Some(if values_match { none } else { skipped })))
            (self.list(warnings, Some(if findings.fluid.is_ok() { none } else { skipped })))
        }
    }

    fn erratum(&self, erratum: &Erratum) -> Markup {
        let rows = match &erratum.change {
            Change::Coefficient { label, printed, used, .. } => {
                vec![[label.clone(), self.number(printed), self.number(used)]]
            }
            Change::Cells(cells) => cells
                .iter()
                .map(|cell| {
                    [cell.title.text(self.language).to_owned(), self.number(&cell.printed), self.number(&cell.used)]
                })
                .collect(),
            Change::Reading { printed, used } => {
                let what = self.say("a reading, which the check can't test", "прочтение текста; не проверяется");
                vec![[what.to_owned(), self.prose(printed).into(), self.prose(used).into()]]
            }
        };
        let russian = if erratum.reason_ru.is_empty() { &erratum.reason } else { &erratum.reason_ru };
        html! {
            tbody {
                @for (index, row) in rows.iter().enumerate() {
                    tr {
                        @if index == 0 { td rowspan=(rows.len() + 1) { (self.place(&erratum.source)) } }
                        @for cell in row { td { (cell) } }
                    }
                }
                tr { td.note colspan="3" { (self.say(&erratum.reason, russian)) } }
            }
        }
    }

    pub(super) fn errata(&self) -> Markup {
        let errata = &self.findings.file.errata;
        let headings = [("Where", "Место"), ("What", "Что"), ("Printed", "Напечатано"), ("Used", "Принято")];
        html! {
            h2 { (self.say("Errata: departures from the printed text", "Опечатки и другие отступления от текста")) }
            @if errata.is_empty() {
                p { (self.say("The file records none.", "В файле не записаны.")) }
            } @else {
                table.wide {
                    thead { tr { @for (english, russian) in headings { th { (self.say(english, russian)) } } } }
                    @for erratum in errata { (self.erratum(erratum)) }
                }
            }
        }
    }
}
