//! The protocol of a user's comparison: a printable page of HTML with lines to sign.

mod reading;
mod results;
mod subject;
mod table;
mod verdict;

use gssd_core::Property;
use maud::{Markup, html};
pub use subject::Protocol;
pub use table::{Entry, Heading, ResultsTable};
pub use verdict::Verdict;

use crate::page::{page, sha256};

impl Protocol<'_> {
    /// The protocol as a self-contained HTML document. It has no date, so the same input always gives the same bytes.
    pub fn html(&self) -> String {
        let what = self
            .say("Comparison with standard reference data", "Протокол сравнения со стандартными справочными данными");
        let body = html! {
            (self.identity())
            (self.verdict().markup())
            (self.how_it_was_read())
            @for series in &self.comparison.series { (self.results(series)) }
            (self.remarks())
            .closing { (self.method()) (self.signatures()) }
        };
        page(&format!("{what}: {}", self.language.substance(self.fluid)), self.language, &body)
    }

    fn identity(&self) -> Markup {
        let (style, fluid) = (self.style(), self.fluid);
        let (t_min, t_max) = fluid.t_range().into_inner();
        let [low, high] = [t_min, t_max].map(|t| style.quantity(Property::T, t, 8));
        let p_max = style.quantity(Property::P, fluid.p_max(), 6);
        let range =
            self.language.pick(format!("{low} to {high}, up to {p_max}"), format!("от {low} до {high}, до {p_max}"));
        let blanks = [
            self.say("Protocol no.", "Протокол №"),
            self.say("Laboratory", "Лаборатория"),
            self.say("Instrument and its number", "Средство измерений, его номер"),
        ];
        html! {
            table.facts.wide {
                @for name in blanks { tr { th { (name) } td.blank {} } }
                tr { th { (self.say("Substance", "Вещество")) } td { (self.language.substance(fluid)) } }
                tr { th { (self.say("Standard", "Стандарт")) } td { (self.language.standard(fluid.standard())) "; " (range) } }
                @if !self.is_built_in {
                    tr {
                        th { (self.say("Substance file", "Файл вещества")) }
                        td {
                            (self.say(
                                "the user's own, which this protocol does not verify; SHA-256 of its text:",
                                "пользовательский, этим протоколом не проверяется; SHA-256 его текста:",
                            ))
                            " " code { (sha256(fluid.source().as_bytes())) }
                        }
                    }
                }
                @for condition in self.conditions {
                    tr { th { (self.say("Condition", "Условие расчёта")) } td { (condition.text_in(self.language)) } }
                }
                tr { th { (self.say("Measurements", "Файл измерений")) } td { (self.reading.file) } }
                tr { th { (self.say("SHA-256 of that file", "SHA-256 этого файла")) } td { code { (sha256(self.file)) } } }
                tr { th { (self.say("Program", "Программа")) } td { "gssd " (self.version) } }
            }
        }
    }

    /// What the columns of the results mean, and how a measurement is judged.
    pub fn method_text(&self) -> String {
        let has_limit = self.comparison.series.iter().any(|series| series.limit.is_some());
        let is_inferred = self.comparison.series.iter().any(|series| series.statistics.inferred > 0);
        let always = self.say(
            "Δ is the measured value less the standard's. All uncertainties are expanded, with k = 2. That of the \
             standard's value includes those of the inputs, where the file gives them. The combined one adds the \
             measurement's own in quadrature, and Eₙ is Δ divided by it. A measurement agrees if |Δ| is no larger \
             than the combined uncertainty. Numbers are rounded only for print.",
            "Δ — измеренное значение минус значение по стандарту. Все неопределённости расширенные, при k = 2. \
             В неопределённость значения по стандарту входят неопределённости входных величин, если они есть в \
             файле. Суммарная получена квадратичным сложением с неопределённостью измерения; Eₙ — отношение Δ к \
             ней. Результат согласуется со стандартом, если |Δ| не больше суммарной неопределённости. Числа \
             округлены только при печати.",
        );
        let of_limit = self.say(
            "It is within the limit if |Δ| is no larger than the limit, with no allowance for uncertainty.",
            "Он не выходит за предел, если |Δ| не больше предела; неопределённость при этом не учитывается.",
        );
        let of_inferred = self.say(
            "* The standard states no uncertainty at this point, so it is inferred from its control tables.",
            "* Для этой точки неопределённость в стандарте не задана и выведена из его контрольных таблиц.",
        );
        let sentences = [Some(always), has_limit.then_some(of_limit), is_inferred.then_some(of_inferred)];
        sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }

    fn method(&self) -> Markup {
        html! {
            h2 { (self.say("Method", "Метод")) }
            p { (self.method_text()) }
            p.note { (self.say(
                "This protocol records a calculation by an independent program. It is not a certificate, has no official \
                 status, and does not replace the standard or a verification procedure.",
                "Протокол содержит расчёт, выполненный независимой программой. Он не является свидетельством или \
                 сертификатом, не имеет официального статуса и не заменяет стандарт или методику поверки.",
            )) }
        }
    }

    fn signatures(&self) -> Markup {
        let captions =
            [self.say("signature", "подпись"), self.say("name", "фамилия, инициалы"), self.say("date", "дата")];
        html! {
            table.signatures.wide {
                @for role in [self.say("Measured by", "Измерения выполнил"), self.say("Checked by", "Проверил")] {
                    tr { th { (role) } @for _ in captions { td.blank {} } }
                    tr { th {} @for caption in captions { td.note { (caption) } } }
                }
            }
        }
    }
}
