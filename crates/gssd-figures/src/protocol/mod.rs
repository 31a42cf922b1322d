//! The protocol of a user's comparison: a printable page of HTML with lines to sign.

mod reading;
mod results;
mod subject;
mod table;
mod verdict;

use gssd_core::Property;
use gssd_lab::compare::Rule;
use gssd_lab::form::FIELDS;
use gssd_lab::language::Language;
use maud::{Markup, PreEscaped, html};
pub use subject::Protocol;
pub use table::{Entry, Heading, ResultsTable};

use crate::page::{page, sha256};

impl Protocol<'_> {
    /// The protocol as a self-contained HTML document. It reads no clock, so the same input always gives the same bytes.
    pub fn html(&self) -> String {
        let what = self
            .say("Comparison with standard reference data", "Протокол сравнения со стандартными справочными данными");
        let body = html! {
            style { (PreEscaped(self.running_number())) }
            (self.identity())
            (self.verdict())
            (self.form_titles())
            (self.how_it_was_read())
            @for series in &self.comparison.series { (self.results(series)) }
            (self.remarks())
            .closing { (self.method()) (self.signatures()) }
        };
        page(&format!("{what}: {}", self.language.substance(self.fluid)), self.language, &body)
    }

    /// A style that prints the protocol's number at the foot of each page, or a line to write it on.
    fn running_number(&self) -> String {
        let number = self.account.fields.get("number").map_or("________", String::as_str);
        let text = format!("{} {number}", field_title("number", self.language));
        // Each character is written by its code, so that no text can end the string or the style.
        let escaped: String = text.chars().take(100).map(|c| format!("\\{:06x}", u32::from(c))).collect();
        format!("@page {{ @bottom-left {{ content: \"{escaped}\"; font: 8pt sans-serif; }} }}")
    }

    fn form_titles(&self) -> Markup {
        html! {
            @if !self.account.titles.is_empty() {
                h2 { (self.say("The form's own title", "Заголовок исходного бланка")) }
                blockquote { @for title in &self.account.titles { p { (title) } } }
            }
        }
    }

    fn identity(&self) -> Markup {
        let (style, fluid) = (self.style(), self.fluid);
        let (t_min, t_max) = fluid.t_range().into_inner();
        let [low, high] = [t_min, t_max].map(|t| style.quantity(Property::T, t, 8));
        let p_max = style.quantity(Property::P, fluid.p_max(), 6);
        let range =
            self.language.pick(format!("{low} to {high}, up to {p_max}"), format!("от {low} до {high}, до {p_max}"));
        // The operator's name stands by the signature.
        let fields = FIELDS.into_iter().filter(|&name| name != "operator");
        html! {
            table.facts.wide {
                tr { th { (self.say("Laboratory", "Лаборатория")) } td.blank {} }
                @for name in fields {
                    @let text = self.account.fields.get(name).filter(|text| !text.is_empty());
                    tr.field { th { (field_title(name, self.language)) } td.blank[text.is_none()] { (text.map_or("", String::as_str)) } }
                }
                tr.first { th { (self.say("Substance", "Вещество")) } td { (self.language.substance(fluid)) } }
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
                tr { th { (self.say("Measurements", "Файл измерений")) } td { (self.account.file) } }
                @if let Some(file) = self.file {
                    tr { th { (self.say("SHA-256 of that file", "SHA-256 этого файла")) } td { code { (sha256(file)) } } }
                }
                tr { th { (self.say("Decision rule", "Правило принятия решения")) } td { (self.rule_name()) } }
                tr { th { (self.say("Program", "Программа")) } td { "gssd " (self.version) } }
            }
        }
    }

    fn rule_name(&self) -> &str {
        match self.comparison.rule {
            _ if self.comparison.series.iter().all(|series| series.limit.is_none()) => self.say(
                "no limit is set: a deviation must be within the combined uncertainty",
                "предел не задан: отклонение не должно превышать суммарную неопределённость",
            ),
            Rule::Simple => self.say("simple acceptance (ILAC G8:09/2019)", "простая приёмка (ILAC G8:09/2019)"),
            Rule::GuardBand => self.say(
                "a guard band equal to the combined uncertainty, with four outcomes (ILAC G8:09/2019)",
                "защитная полоса, равная суммарной неопределённости, с четырьмя исходами (ILAC G8:09/2019)",
            ),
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
        let of_limit = match self.comparison.rule {
            Rule::Simple => self.say(
                "It is within the limit if |Δ| is no larger than the limit, with no allowance for uncertainty.",
                "Он не выходит за предел, если |Δ| не больше предела; неопределённость при этом не учитывается.",
            ),
            Rule::GuardBand => self.say(
                "With U the combined uncertainty, it passes if |Δ| is at most the limit less U, and fails if |Δ| is over \
                 the limit plus U. Between those, it is a conditional pass up to the limit, and a conditional fail past it.",
                "При суммарной неопределённости U результат соответствует, если |Δ| не больше предела за вычетом U, и не \
                 соответствует, если |Δ| больше предела плюс U. Между ними он условно соответствует до предела и условно \
                 не соответствует за ним.",
            ),
        };
        let has_own = self.account.columns.iter().any(|column| column.role == gssd_lab::form::Role::Uncertainty);
        let of_own = self.say(
            "An uncertainty or an error such as ±0.5 is taken to be of a normal distribution, with k = 2 unless another is \
             stated; it is not taken for the bound of a rectangular one.",
            "Для неопределённости или погрешности вида ±0,5 принято нормальное распределение с k = 2, если не указано \
             иное; границей равномерного распределения она не считается.",
        );
        let has_repeats = self.comparison.series.iter().any(|series| series.repeats.all().next().is_some());
        let of_repeats = self.say(
            "Every reading is judged on its own. For repeats, s is the standard deviation of one reading.",
            "Каждое показание оценивается отдельно. Для повторных показаний s — среднее квадратическое отклонение одного показания.",
        );
        let of_inferred = self.say(
            "* The standard states no uncertainty at this point, so it is inferred from its control tables.",
            "* Для этой точки неопределённость в стандарте не задана и выведена из его контрольных таблиц.",
        );
        let sentences = [
            Some(always),
            has_limit.then_some(of_limit),
            has_own.then_some(of_own),
            has_repeats.then_some(of_repeats),
            is_inferred.then_some(of_inferred),
        ];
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
        let measured_by = (field_title("operator", self.language), self.account.fields.get("operator"));
        let roles = [measured_by, (self.say("Checked by", "Проверил"), None)];
        html! {
            table.signatures.wide {
                @for (role, name) in roles {
                    tr { th { (role) } td.blank {} td.blank { (name.map_or("", String::as_str)) } td.blank {} }
                    tr { th {} @for caption in captions { td.note { (caption) } } }
                }
            }
        }
    }
}

/// What a protocol calls the field `name`, which is one of [`FIELDS`].
pub fn field_title(name: &str, language: Language) -> &'static str {
    let [english, russian] = match name {
        "number" => ["Protocol no.", "Протокол №"],
        "date" => ["Date", "Дата"],
        "instrument" => ["Instrument", "Средство измерений"],
        "serial" => ["Serial number", "Заводской номер"],
        "customer" => ["Customer", "Заказчик"],
        "procedure" => ["Procedure", "Методика"],
        "equipment" => ["Equipment", "Эталоны и оборудование"],
        "sample" => ["Sample: lot and purity", "Образец: партия, чистота"],
        "conditions" => ["Conditions", "Условия измерений"],
        _ => ["Measured by", "Измерения выполнил"],
    };
    language.say(english, russian)
}
