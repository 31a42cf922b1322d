//! The table of one measured property, as rounded text. The protocol prints it, and the web page shows it.

use gssd_lab::compare::{Decision, Measurement, Point, Series};
use gssd_lab::rounding::significant;
use gssd_lab::sink::Cell;
use maud::{Markup, html};

use super::subject::Protocol;

/// A row for each measurement of one series.
pub struct ResultsTable {
    /// What stands above the columns.
    pub headings: Vec<Heading>,
    /// Each has a cell for every column.
    pub rows: Vec<Vec<Entry>>,
}

/// The title of one column, or of a group of them.
pub struct Heading {
    /// With the unit.
    pub title: String,
    /// For a group, the title of each of its columns.
    pub parts: Vec<&'static str>,
}

/// One cell.
pub enum Entry {
    /// A rounded number in the protocol's language, or a dash.
    Number(String),
    /// Yes, no, a decision or a dash.
    Word {
        /// In the protocol's language.
        text: &'static str,
        /// Whether it says that the measurement is outside.
        is_miss: bool,
    },
}

impl ResultsTable {
    pub(super) fn markup(&self) -> Markup {
        html! {
            table.numbers.results {
                thead {
                    tr {
                        @for Heading { title, parts } in &self.headings {
                            @if parts.is_empty() { th rowspan="2" { (title) } }
                            @else { th colspan=(parts.len()) { (title) } }
                        }
                    }
                    tr { @for part in self.headings.iter().flat_map(|heading| &heading.parts) { th { (part) } } }
                }
                @for row in &self.rows {
                    tr {
                        @for entry in row {
                            @match entry {
                                Entry::Number(text) => td { (text) },
                                Entry::Word { text, is_miss } => td.word.miss[*is_miss] { (text) },
                            }
                        }
                    }
                }
            }
        }
    }
}

impl Protocol<'_> {
    /// The measurements of `series` beside the standard's values.
    pub fn table(&self, series: &Series) -> ResultsTable {
        let (style, rows, property) = (self.style(), &series.points, series.property());
        let heading = |name: &str, unit: &str, parts| Heading {
            title: format!("{name}, {unit}").trim_end_matches([',', ' ']).to_owned(),
            parts,
        };
        let single = |name: &str| heading(name, "", Vec::new());
        let (mut headings, mut typed) = (vec![single(self.say("Line", "Стро\u{ad}ка"))], Vec::new());
        let numbers: Vec<_> = series.columns.iter().filter_map(|measured| Some(measured.field.column()? + 1)).collect();
        if numbers.len() > 1 {
            headings.push(single(self.say("Column", "Стол\u{ad}бец")));
            typed.push(rows.iter().map(|row| numbers[row.repeat].to_string()).collect());
        }
        let inputs = self.comparison.input_units.into_iter().enumerate();
        for (index, (input, unit)) in inputs.take(if self.comparison.is_saturation_table { 1 } else { 2 }) {
            headings.push(heading(&style.symbol(input), &style.unit(input), Vec::new()));
            typed.push(self.aligned(rows.iter().map(|row| unit.express(row.inputs[index]))));
        }
        typed.push(self.aligned(rows.iter().map(|row| series.unit.express(row.measured))));

        let has_own = rows.iter().any(|row| row.measured_uncertainty.is_some());
        let values = vec![self.say("measured", "изме\u{ad}рено"), self.say("standard", "по стан\u{ad}дарту")];
        let mut spreads = vec![self.say("standard", "стан\u{ad}дарта")];
        if has_own {
            spreads.extend([self.say("measured", "изме\u{ad}рения"), self.say("combined", "сум\u{ad}марная")]);
        }
        let of_deviation = self.language.unit(series.deviation_unit());
        headings.extend([
            heading(&style.symbol(property), &style.unit(property), values),
            heading("Δ", &of_deviation, Vec::new()),
            heading("U", &of_deviation, spreads),
        ]);
        headings.extend(has_own.then(|| single("Eₙ")));
        headings.push(single(self.say("Agrees", "Согла\u{ad}суется")));
        let by_limit = if series.has_guard_band() {
            self.say("Decision", "Решение")
        } else {
            self.say("Within limit", "В пре\u{ad}деле")
        };
        headings.extend(series.limit.map(|_| single(by_limit)));

        let entries = |(index, row): (usize, &Measurement)| {
            let given = [row.line.to_string()].into_iter().chain(typed.iter().map(|column| column[index].clone()));
            given.map(Entry::Number).chain(self.computed(series, row, has_own)).collect()
        };
        ResultsTable { headings, rows: rows.iter().enumerate().map(entries).collect() }
    }

    /// The number, the mean and the scatter of the readings at each point that has several.
    pub fn repeats(&self, series: &Series) -> Option<ResultsTable> {
        let (style, language, points) = (self.style(), self.language, series.repeats.all().collect::<Vec<_>>());
        let heading = |name: &str, unit: &str| Heading {
            title: format!("{name}, {unit}").trim_end_matches([',', ' ']).into(),
            parts: Vec::new(),
        };
        let inputs = self
            .comparison
            .inputs_of(points.first()?)
            .map(|(input, ..)| heading(&style.symbol(input), &style.unit(input)));
        let unit = style.unit(series.property());
        let computed = [
            heading("n", ""),
            heading(self.say("Mean", "Среднее"), &unit),
            heading("s", &unit),
            heading(self.say("Δ of the mean", "Δ среднего"), &language.unit(series.deviation_unit())),
        ];
        let row = |point: &&Point| {
            let [mean, spread, deviation] = series.shown(point);
            let inputs = self.comparison.inputs_of(point).map(|(.., value)| significant(value, 7));
            let mean = significant(mean, 7);
            let numbers =
                inputs.chain([point.count.to_string(), mean, significant(spread, 2), significant(deviation, 3)]);
            numbers.map(|text| Entry::Number(language.digits(&text))).collect()
        };
        Some(ResultsTable { headings: inputs.chain(computed).collect(), rows: points.iter().map(row).collect() })
    }

    /// The user's own numbers, all to the decimal place of the finest.
    fn aligned(&self, values: impl Iterator<Item = f64>) -> Vec<String> {
        const MOST_DIGITS: i32 = 8;
        let texts: Vec<_> = values.map(|value| significant(value, MOST_DIGITS)).collect();
        let decimals = |text: &String| text.split_once('.').map_or(0, |parts| parts.1.len());
        let finest = texts.iter().filter(|text| !text.contains('e')).map(decimals).max().unwrap_or(0);
        // A figure space is as wide as a digit, so the decimal marks line up, and no digit is made up.
        let padded = |text: &String| {
            let mark = if decimals(text) == 0 && finest > 0 { "\u{2008}" } else { "" };
            format!("{}{mark}{}", self.language.digits(text), "\u{2007}".repeat(finest.saturating_sub(decimals(text))))
        };
        texts.iter().map(padded).collect()
    }

    fn computed(&self, series: &Series, row: &Measurement, has_own: bool) -> Vec<Entry> {
        let cells = series.cells(row);
        let own = row.measured_uncertainty.map_or(Cell::Empty, |own| Cell::Rough(own / series.scale(row.reference)));
        let number = |cell: Cell<'_>| cell.rounded().map_or("–".into(), |text| self.language.digits(&text));
        let verdict = |within: Option<bool>| Entry::Word {
            text: within.map_or("–", |within| if within { self.say("yes", "да") } else { self.say("no", "нет") }),
            is_miss: within == Some(false),
        };
        let of_standard = number(cells.reference_uncertainty) + if row.inferred { "*" } else { "" };
        let mut numbers = vec![number(cells.reference), number(cells.deviation), of_standard];
        if has_own {
            numbers.extend([own, cells.combined, cells.en].map(number));
        }
        let by_limit = match row.decision(series.rule).filter(|_| series.has_guard_band()) {
            Some(decision) => Entry::Word { text: decision.words(self.language), is_miss: decision == Decision::Fail },
            None => verdict(row.is_within_limit().filter(|_| !series.has_guard_band())),
        };
        numbers
            .into_iter()
            .map(Entry::Number)
            .chain([verdict(row.within)])
            .chain(series.limit.map(|_| by_limit))
            .collect()
    }
}
