//! The protocol's account of the input file: its columns, and the rows that were left out or failed.

use gssd_lab::form::{ColumnReading, LeftOut, Role, lines};
use gssd_lab::results::warning_sentence;
use gssd_lab::rounding::given;
use maud::{Markup, html};

use super::subject::Protocol;
use crate::notation::capital;

impl Protocol<'_> {
    pub(super) fn how_it_was_read(&self) -> Markup {
        let (reading, language) = (self.reading, self.language);
        let headings = [
            ("Column", "Столбец"),
            ("Header", "Заголовок"),
            ("Read as", "Прочитан как"),
            ("Unit", "Единица"),
            ("Remark", "Примечание"),
        ];
        html! {
            h2 { (self.say("How the file was read", "Как прочитан файл")) }
            p { (capital(&self.language.quotation_marks(&reading.place(language)))) "." }
            table.wide {
                thead { tr { @for (english, russian) in headings { th { (self.say(english, russian)) } } } }
                @for column in &reading.columns {
                    tr {
                        @if let Some(number) = column.number { td { (number) } td { (column.header) } }
                        @else { td { "–" } td { (self.say("constant", "постоянная")) " " (language.digits(&column.header)) } }
                        td { (self.role(column)) }
                        td { (language.unit(column.unit)) }
                        td { @if let Some(remark) = &column.remark { (remark.text_in(language)) } }
                    }
                }
            }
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
    pub fn left_out(&self, rows: &LeftOut) -> String {
        let (lines, reason) = (rows.lines(self.language), rows.reason.text_in(self.language));
        format!("{}: {lines} ({reason}).", self.say("Left out", "Пропущено"))
    }

    /// What a column was read as, in words.
    pub fn role(&self, column: &ColumnReading) -> String {
        let language = self.language;
        let [name, of] =
            column.property.map_or([""; 2], |property| [language.property(property), language.of_property(property)]);
        match column.role {
            Role::Input => format!("{name} ({})", self.say("input", "входная величина")),
            Role::Atmosphere => self.say("the atmosphere's pressure", "атмосферное давление").into(),
            Role::Phase => self.say("phase", "фаза").into(),
            Role::Measured => format!("{name} ({})", self.say("measured", "результат измерения")),
            Role::Uncertainty => {
                let k = language.digits(&given(column.coverage.unwrap_or_default()));
                format!("{} {of}, k\u{a0}=\u{a0}{k}", self.say("uncertainty of", "неопределённость"))
            }
            Role::Carried => self.say("not used", "не используется").into(),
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
        let mut groups: Vec<(String, Vec<[u64; 2]>)> = Vec::new();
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
                groups.extend((place == groups.len()).then(|| (text, Vec::new())));
                match groups[place].1.last_mut() {
                    Some(run) if run[1] + 1 >= remark.line => run[1] = remark.line,
                    _ => groups[place].1.push([remark.line; 2]),
                }
            }
        }
        groups.iter().map(|(text, runs)| format!("{} — {text}.", capital(&lines(runs, self.language)))).collect()
    }

    /// A row's warning, which is the name of one of the library's, or else a sentence in English.
    fn warning(&self, warning: &str) -> String {
        let russian = match warning.starts_with("the file says") {
            true => "в файле указана другая фаза",
            false => "неопределённость значения по стандарту здесь неизвестна",
        };
        warning_sentence(warning, self.language).unwrap_or_else(|| self.say(warning, russian).into())
    }
}
