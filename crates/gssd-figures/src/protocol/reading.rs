//! The protocol's account of the input file: its columns, and the rows that were left out or failed.

use gssd_lab::form::{ColumnAccount, Lines, Role, SetAside};
use gssd_lab::language::Sentence;
use gssd_lab::results::warning_sentence;
use gssd_lab::rounding::given;
use maud::{Markup, html};

use super::subject::Protocol;
use crate::notation::capital;

impl Protocol<'_> {
    pub(super) fn how_it_was_read(&self) -> Markup {
        let (reading, language) = (self.account, self.language);
        let headings = [
            ("Column", "Столбец"),
            ("Header", "Заголовок"),
            ("Read as", "Прочитан как"),
            ("Unit", "Единица"),
            ("Remark", "Примечание"),
        ];
        html! {
            h2 { (self.say("How the file was read", "Как прочитан файл")) }
            p { (capital(&self.worded(&reading.place()))) "." }
            table.wide {
                thead { tr { @for (english, russian) in headings { th { (self.say(english, russian)) } } } }
                @for column in &reading.columns {
                    tr {
                        @if let Some(number) = column.number { td { (number) } td { (column.header) } }
                        @else { td { "–" } td { (self.say("constant", "постоянная")) " " (language.digits(&column.header)) } }
                        td { (self.role(column)) }
                        td { (language.unit(column.unit)) }
                        td { @if let Some(remark) = &column.remark { (self.worded(remark)) } }
                    }
                }
            }
            @if let Some(chosen) = self.chosen() { p { (chosen) } }
            @if !reading.left_out.is_empty() || !reading.notes.is_empty() {
                ul {
                    @for rows in &reading.left_out {
                        li { (self.left_out(rows)) }
                    }
                    @for note in &reading.notes {
                        li {
                            @if note.is_warning { strong { (self.say("Warning: ", "Внимание: ")) } }
                            @else { (self.say("Note: ", "Примечание: ")) }
                            (self.language.quotation_marks(note.message.text_in(language))) "."
                        }
                    }
                }
            }
        }
    }

    /// The sentence on `rows` of the file that are not in the result.
    pub fn left_out(&self, rows: &SetAside) -> String {
        let (lines, reason) = (self.worded(&rows.lines), self.worded(&rows.reason()));
        format!("{}: {lines} ({reason}).", self.say("Left out", "Пропущено"))
    }

    /// The sentence on what the user chose or confirmed, if anything.
    pub fn chosen(&self) -> Option<String> {
        let all = Some(&self.account.chosen).filter(|all| !all.is_empty())?;
        Some(format!(
            "{}: {}.",
            self.say("The user chose", "Пользователь выбрал"),
            self.worded(&Sentence::joined(all, "; "))
        ))
    }

    /// What a column was read as, in words.
    pub fn role(&self, column: &ColumnAccount) -> String {
        let language = self.language;
        let [name, of] =
            column.property.map_or([""; 2], |property| [language.property(property), language.of_property(property)]);
        match column.role {
            Role::Input => format!("{name} ({})", self.say("input", "входная величина")),
            Role::Atmosphere => self.say("the atmosphere's pressure", "атмосферное давление").into(),
            Role::Phase => self.say("phase", "фаза").into(),
            Role::Measured => format!("{name} ({})", self.say("measured", "результат измерения")),
            Role::Uncertainty => {
                let k = column.coverage.map(|k| format!(", k\u{a0}=\u{a0}{}", language.digits(&given(k))));
                format!("{} {of}{}", self.say("uncertainty of", "неопределённость"), k.unwrap_or_default())
            }
            Role::Coverage => self.say("coverage factor", "коэффициент охвата").into(),
            Role::Carried | Role::Ignored => self.say("not used", "не используется").into(),
        }
    }

    pub(super) fn remarks(&self) -> Markup {
        let sentences = self.row_remarks();
        html! {
            @if !sentences.is_empty() {
                h2 { (self.say("Rows with remarks", "Строки с замечаниями")) }
                ul { @for sentence in &sentences { li { (sentence) } } }
            }
        }
    }

    /// Sentences on the rows that failed or have a warning. Rows with the same remark are listed together.
    pub fn row_remarks(&self) -> Vec<String> {
        let mut groups: Vec<(String, Lines)> = Vec::new();
        let mut places = std::collections::HashMap::new();
        for remark in &self.comparison.remarks {
            let failure = remark.failure.iter().map(|cause| {
                format!(
                    "{}: {}",
                    self.say("not compared", "не сравнено"),
                    self.language.quotation_marks(cause.text_in(self.language))
                )
            });
            for text in failure.chain(remark.warnings.iter().map(|warning| self.warning(warning))) {
                let place = *places.entry(text.clone()).or_insert(groups.len());
                groups.extend((place == groups.len()).then(|| (text, Lines::default())));
                groups[place].1.add(remark.line);
            }
        }
        groups.iter().map(|(text, lines)| format!("{} — {text}.", capital(&self.worded(lines)))).collect()
    }

    /// A row's warning, which is the name of one of the library's, or else a sentence in English.
    fn warning(&self, warning: &str) -> String {
        if let Some(phase) = warning.strip_prefix("fits-").and_then(gssd_core::Phase::from_name) {
            let name = self.language.phase(phase);
            return self
                .language
                .pick(format!("the value fits the {name}"), format!("значение отвечает фазе «{name}»"));
        }
        let russian = match warning.starts_with("the file says") {
            true => "в файле указана другая фаза",
            false => "неопределённость значения по стандарту здесь неизвестна",
        };
        warning_sentence(warning, self.language).unwrap_or_else(|| self.say(warning, russian).into())
    }
}
