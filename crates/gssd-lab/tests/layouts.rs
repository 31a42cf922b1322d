//! One table of measurements, laid out in random ways, is read rightly, provisionally, or with a question. That holds
//! with unknown words, spare columns and number formats added too: no misreading is ever final.

use gssd_lab::compare::{Comparison, Measurement, Options, Verdict};
use gssd_lab::form::{Input, Job, Reading, Table};
use gssd_lab::message::Error;
use gssd_lab::sink::{Cell, Sink};
use gssd_substances::{Configured, Substance, Toluene};
use rust_xlsxwriter::{Format, Workbook};

/// The truth: t in °C, p in MPa and ρ in kg/m³. Every density has an uncertainty of 0.25 kg/m³ with k = 2.
const ROWS: [[f64; 3]; 5] =
    [[20.0, 0.6, 867.3], [20.0, 5.0, 870.6], [20.0, 10.0, 874.9], [40.0, 0.6, 848.6], [40.0, 5.0, 852.4]];
const UNCERTAINTY: f64 = 0.25;
/// The number of layouts, unless the environment variable `LAYOUTS` asks for more.
const LAYOUTS: u64 = 60;

#[derive(Clone, PartialEq)]
enum Value {
    Empty,
    Text(String),
    Number(f64),
    Percent(f64),
    /// A workbook's number, and the format that shows it.
    Formatted(f64, &'static str),
    /// Merged with the cell to its left, or with the one above it.
    Left,
    Above,
}

fn text(text: &str) -> Value {
    Value::Text(text.into())
}

#[derive(Clone)]
struct Column {
    group: &'static str,
    name: &'static str,
    unit: &'static str,
    cells: Vec<Value>,
}

fn column(
    group: &'static str,
    name: &'static str,
    unit: &'static str,
    cell: impl Fn(usize, [f64; 3]) -> Value,
) -> Column {
    Column { group, name, unit, cells: ROWS.into_iter().enumerate().map(|(index, row)| cell(index, row)).collect() }
}

fn pick<T: Copy>(random: &mut fastrand::Rng, all: &[T]) -> T {
    all[random.usize(..all.len())]
}

/// The table's columns, in runs that stay together.
fn columns(random: &mut fastrand::Rng) -> Vec<Vec<Column>> {
    use Value::Number;
    let (unit, offset) = pick(random, &[("°C", 0.0), ("°С", 0.0), ("K", 273.15)]);
    let name = pick(random, &["t", "T", "tж", "Тобр", "T1", "Температура", "Sample temperature", "Термометр"]);
    let t = column("Условия", name, unit, |_, row| Number(row[0] + offset));
    let (unit, scale) = pick(random, &[("МПа", 1.0), ("kPa", 1e3), ("bar", 10.0)]);
    let p = if random.u8(..4) == 0 {
        let gauge = column("Давление", pick(random, &["Ризб", "Ри", "p gauge"]), unit, |_, row| {
            Number((row[1] - 0.1) * scale)
        });
        vec![
            gauge,
            column("Давление", pick(random, &["Ратм", "Рб", "Barometer"]), "кПа", |_, _| {
                Number(100.0)
            }),
        ]
    } else {
        let name = pick(random, &["p", "Р", "Рраб", "Рабс", "Давление", "Pressure", "Датчик 2"]);
        vec![column("Условия", name, unit, |_, row| Number(row[1] * scale))]
    };
    let (unit, scale) = pick(random, &[("кг/м³", 1.0), ("kg/m3", 1.0), ("г/см3", 1e-3)]);
    let name = pick(random, &["ρ", "ρизм", "ρси", "Плотность", "Density", "Показания"]);
    let mut rho = vec![column("Результат измерения", name, unit, |_, row| Number(row[2] * scale))];
    if random.u8(..4) == 0 {
        rho.push(column(
            "Результат измерения",
            pick(random, &["Δρ", "Отклонение", "Погрешность"]),
            unit,
            |index, _| Number((0.1 * index as f64 - 0.2) * scale),
        ));
    }
    let (name, k) = pick(
        random,
        &[
            ("U", 2.0),
            ("U(ρ)", 2.0),
            ("±", 2.0),
            ("Неопределённость", 2.0),
            ("U (k=1)", 1.0),
            ("U (P=0,99)", 2.576),
            ("U (3σ)", 3.0),
        ],
    );
    let size = UNCERTAINTY * k / 2.0;
    match random.u8(..4) {
        0 => {
            rho[0].cells =
                ROWS.map(|row| text(&format!("{} ± {}", digits(row[2] * scale), digits(UNCERTAINTY * scale)))).into()
        }
        1 => {
            rho.push(column("Результат измерения", name, "%", |_, row| Value::Percent(size / row[2])))
        }
        _ => rho.push(column("Результат измерения", name, unit, |_, _| Number(size * scale))),
    }
    let extras = [
        column("", "Проба", "", |index, _| text(&format!("А-{index}"))),
        column("", "Примечание", "", |index, _| if index == 1 { text("повтор") } else { Value::Empty }),
        column("", "tвозд", "°C", |_, _| Number(21.5)),
        column("", "Tзад", "°C", |_, row| Number(row[0] + 1.0)),
        column("", "t2", "°C", |_, row| Number(row[0] + 3.0)),
        column("", "Влажность", "%", |_, _| Number(45.0)),
        column("", "U", "мВ", |_, _| Number(0.798)),
        column("", "t", "мин", |index, _| Number(10.0 + index as f64)),
        column("", "Перепад давления", "кПа", |_, _| Number(3.0)),
        column("", "ρтабл", "кг/м³", |_, row| Number(row[2] - 2.0)),
        column("", "ρ15", "кг/м³", |_, _| Number(871.5)),
        column("", "Предел допускаемой погрешности", "кг/м³", |_, _| Number(5.0)),
    ];
    let mut runs = vec![vec![t], p, rho];
    runs.extend(extras.into_iter().filter(|_| random.u8(..6) == 0).map(|extra| vec![extra]));
    random.shuffle(&mut runs);
    if random.bool() {
        runs.insert(0, vec![column("", "№", "", |index, _| Number(index as f64 + 1.0))]);
    }
    runs
}

/// Adds what the reader has never heard of. Each trap stands where a careless reader would take it for the real thing.
fn add_traps(random: &mut fastrand::Rng, runs: &mut Vec<Vec<Column>>, is_workbook: bool) {
    use Value::{Formatted, Number};
    let mut unknown = |start: &str| -> &'static str {
        let word: String =
            (0..random.usize(5..9)).map(|_| pick(random, &['ж', 'щ', 'ф', 'ы', 'ю', 'ц', 'q', 'z'])).collect();
        format!("{start} {word}").leak()
    };
    let traps = [
        column("", unknown("t"), "°C", |_, row| Number(row[0] + 0.7)),
        column("", unknown("Давление"), "МПа", |_, row| Number(row[1] + 0.3)),
        column("", unknown("Плотность"), "кг/м³", |_, row| Number(row[2] + 0.2)),
        column("", unknown(""), "кг/м³", |_, row| Number(row[2] - 0.3)),
        column("", unknown(""), "", |_, row| Number(row[2] + 0.1)),
        column("", unknown("Погрешность"), "%", |_, _| Number(0.25)),
        column("", unknown("Неопределённость"), "%", |_, _| Number(0.4)),
    ];
    let renamed = unknown("");
    for trap in traps {
        if random.u8(..5) == 0 {
            runs.insert(random.usize(..=runs.len()), vec![trap]);
        }
    }
    let count = runs.len();
    let own = &mut runs[random.usize(..count)][0];
    match random.u8(..3) {
        0 => own.name = format!("{}{renamed}", own.name).leak(),
        1 if is_workbook => {
            // Each format shows the true number, and stores another.
            let (factor, format) = pick(random, &[(1000.0, "0.000,"), (-1.0, "0.000;0.000"), (1e6, "0.000,,")]);
            for cell in &mut own.cells {
                if let Number(number) = *cell {
                    *cell = Formatted(factor * number, if number < 0.0 && factor < 0.0 { "-0.000" } else { format });
                }
            }
        }
        _ => {}
    }
}

fn digits(value: f64) -> String {
    gssd_lab::rounding::given(value).replace('.', ",")
}

/// The rows of the sheet, each with whether it is hidden.
fn lay_out(random: &mut fastrand::Rng, is_workbook: bool, has_traps: bool) -> Vec<(Vec<Value>, bool)> {
    let mut runs = columns(random);
    if has_traps {
        add_traps(random, &mut runs, is_workbook);
    }
    let columns = runs.concat();
    let (has_groups, has_unit_row, merges_down) = (random.bool(), random.bool(), random.bool());
    let mut header = vec![Vec::new(); 1 + usize::from(has_groups) + usize::from(has_unit_row)];
    for (index, column) in columns.iter().enumerate() {
        let name = if has_unit_row || column.unit.is_empty() {
            text(column.name)
        } else {
            text(&format!("{}, {}", column.name, column.unit))
        };
        let shares = |same: fn(&Column) -> &str| index > 0 && same(&columns[index - 1]) == same(column);
        let mut cells = match (has_groups, column.group) {
            (false, _) => vec![name],
            (true, "") => vec![name, Value::Above],
            (true, group) => vec![if shares(|column| column.group) { Value::Left } else { text(group) }, name],
        };
        cells.extend(has_unit_row.then(|| match column.unit {
            "" => Value::Above,
            _ if is_workbook && shares(|column| column.unit) && random.bool() => Value::Left,
            unit => text(unit),
        }));
        header.iter_mut().zip(cells).for_each(|(row, cell)| row.push(cell));
    }
    if random.u8(..4) == 0 {
        header.push((1..=columns.len()).map(|number| Value::Number(number as f64)).collect());
    }
    let across = |title: &str| [vec![text(title)], vec![Value::Left; columns.len() - 1]].concat();
    let titles = [
        across("Протокол поверки № 14"),
        across("Результаты измерений плотности при заданных температуре и давлении"),
        vec![text("Температура воздуха, °C"), Value::Number(21.5), text("Давление, кПа"), Value::Number(99.8)],
        vec![text("Среда:"), text("толуол")],
        vec![],
    ];
    let mut rows: Vec<_> = titles.into_iter().filter(|_| random.bool()).chain(header).map(|row| (row, false)).collect();
    for index in 0..ROWS.len() {
        let has_break = index == 3 && random.u8(..3) == 0;
        if has_break {
            rows.push(match is_workbook && random.bool() {
                true => (vec![Value::Number(30.0); columns.len()], true),
                false => (across("Серия 2"), false),
            });
        }
        let repeats = |column: &Column| {
            index > 0 && column.cells[index] == column.cells[index - 1] && column.cells[index] != Value::Empty
        };
        let cell = |column: &Column| {
            if is_workbook && merges_down && !has_break && repeats(column) {
                Value::Above
            } else {
                column.cells[index].clone()
            }
        };
        rows.push((columns.iter().map(cell).collect(), false));
    }
    let feet = [
        vec![],
        vec![text("Поверитель"), text("________"), text("Иванов И. И.")],
        vec![text("Дата:"), text("05.03.2024")],
        across("Заключение: годен"),
    ];
    rows.extend(feet.into_iter().filter(|_| random.bool()).map(|row| (row, false)));
    let margin = random.usize(..3);
    rows.iter_mut().for_each(|row| _ = row.0.splice(..0, vec![Value::Empty; margin]));
    rows
}

/// As a spreadsheet saves it: a merged range keeps only its first cell.
fn csv(rows: &[(Vec<Value>, bool)]) -> String {
    let cell = |value: &Value| match value {
        Value::Text(text) => text.clone(),
        Value::Number(number) => digits(*number),
        Value::Percent(share) => digits(100.0 * share) + "%",
        Value::Formatted(..) => "(formatted)".into(),
        Value::Empty | Value::Left | Value::Above => String::new(),
    };
    rows.iter().map(|row| row.0.iter().map(cell).collect::<Vec<_>>().join(";") + "\r\n").collect()
}

fn xlsx(rows: &[(Vec<Value>, bool)]) -> Vec<u8> {
    let (mut book, plain, percent) = (Workbook::new(), Format::new(), Format::new().set_num_format("0.000%"));
    let sheet = book.add_worksheet();
    for (line, (row, hidden)) in rows.iter().enumerate() {
        for (column, value) in
            row.iter().enumerate().filter(|cell| !matches!(cell.1, Value::Empty | Value::Left | Value::Above))
        {
            let right = row[column + 1..].iter().take_while(|&next| *next == Value::Left).count();
            let down = rows[line + 1..].iter().take_while(|next| next.0.get(column) == Some(&Value::Above)).count();
            let (line, column) = (line as u32, column as u16);
            if right + down > 0 {
                sheet.merge_range(line, column, line + down as u32, column + right as u16, "", &plain).unwrap();
            }
            match value {
                Value::Number(number) => sheet.write(line, column, *number).unwrap(),
                Value::Percent(share) => sheet.write_with_format(line, column, *share, &percent).unwrap(),
                Value::Formatted(number, format) => {
                    sheet.write_with_format(line, column, *number, &Format::new().set_num_format(*format)).unwrap()
                }
                Value::Text(text) => sheet.write(line, column, text).unwrap(),
                _ => unreachable!(),
            };
        }
        if *hidden {
            sheet.set_row_hidden(line as u32).unwrap();
        }
    }
    book.save_to_buffer().unwrap()
}

struct Nowhere;

impl Sink for Nowhere {
    fn cell(&mut self, _: Cell<'_>) {}

    fn end_row(&mut self) -> Result<(), Error> {
        Ok(())
    }
}

struct Outcome {
    measurements: Vec<Measurement>,
    verdict: Verdict,
    account: String,
    saved: String,
}

fn compare(bytes: &[u8], given: &Reading) -> Result<Outcome, Error> {
    let (solver, job) = (Configured::new(Toluene.fluid()), Job::Comparison { wanted: Vec::new() });
    let mut table = Table::open("form", Input::Bytes(Box::new(bytes)), solver, given, &job)?;
    let mut comparison = Comparison::new(&table, &Options { keeps_rows: true, ..Options::default() })?;
    comparison.run(&mut table, &mut Nowhere, |_| String::new())?;
    Ok(Outcome {
        verdict: comparison.conclusion(&table.account()).verdict,
        measurements: comparison.series.into_iter().flat_map(|series| series.points).collect(),
        account: table.account().lines(|answer| answer.value.clone()).join("\n"),
        saved: table.reading().to_toml(),
    })
}

impl Outcome {
    fn is_right(&self) -> bool {
        let is_right = |(found, [t, p, rho]): (&Measurement, [f64; 3])| {
            let found = [found.t, found.p, found.measured, found.measured_uncertainty.unwrap_or(0.0)];
            let truth = [t + 273.15, p * 1e6, rho, UNCERTAINTY];
            found.into_iter().zip(truth).all(|(found, truth)| (found / truth - 1.0).abs() < 1e-9)
        };
        self.measurements.len() == ROWS.len() && self.measurements.iter().zip(ROWS).all(is_right)
    }
}

/// Whether the form is read rightly with no question and no assumption, or else what is wrong.
fn try_form(bytes: &[u8]) -> Result<bool, String> {
    match compare(bytes, &Reading::default()) {
        Ok(found) if found.verdict != Verdict::Provisional && !found.is_right() => Err(found.account),
        Ok(found) => {
            let saved = Reading::from_file(found.saved.as_bytes()).map_err(|refusal| refusal.text)?;
            let again = compare(bytes, &saved).map_err(|error| format!("its own reading is refused: {error:?}"))?;
            if again.verdict == Verdict::Provisional || again.is_right() != found.is_right() {
                return Err(format!("its own reading changes or leaves something:\n{}", again.account));
            }
            Ok(found.verdict != Verdict::Provisional)
        }
        Err(Error::Asked(questions)) => {
            // Each answer to the first question, with the likeliest answers to what then remains, must end in a result.
            for first in &questions[0].answers {
                let (mut given, mut answer, mut steps) = (Reading::default(), first.clone(), 0);
                while let Err(error) =
                    given.set(answer.setting, &answer.value).map(|()| compare(bytes, &given)).unwrap()
                {
                    steps += 1;
                    match &error {
                        Error::Asked(next) if steps < 8 && !next[0].answers.is_empty() => {
                            answer = next[0].answers[0].clone()
                        }
                        _ => return Err(format!("`{}` leads to {error:?}", first.value)),
                    }
                }
            }
            if questions[0].answers.is_empty() { Err(format!("no answer to {questions:?}")) } else { Ok(false) }
        }
        Err(error) => Err(format!("{error:?}")),
    }
}

/// The share of the layouts that are read with no question and no assumption.
fn share_of_final(has_traps: bool) -> f64 {
    let (mut finals, mut faults) = (0, Vec::new());
    let layouts = std::env::var("LAYOUTS").map_or(LAYOUTS, |count| count.parse().unwrap());
    for seed in 0..layouts {
        let is_workbook = seed % 2 == 0;
        let rows = lay_out(&mut fastrand::Rng::with_seed(seed), is_workbook, has_traps);
        match try_form(&if is_workbook { xlsx(&rows) } else { csv(&rows).into() }) {
            Ok(is_final) => finals += u32::from(is_final),
            Err(fault) => faults.push(format!("seed {seed}:\n{}{fault}\n", csv(&rows))),
        }
    }
    assert!(
        faults.is_empty(),
        "{} layouts fail; the first are\n{}",
        faults.len(),
        faults[..faults.len().min(4)].join("\n")
    );
    f64::from(finals) / layouts as f64
}

#[test]
fn any_layout_gives_the_right_result_or_says_that_it_may_not() {
    // `t2` and `ρ15` must be asked about, and are in 31 % of the layouts. A reader that asks about all would pass without this.
    let share = share_of_final(false);
    assert!(share > 0.55, "only {share} are final");
}

#[test]
fn unknown_words_spare_columns_and_formats_never_make_a_wrong_result_final() {
    let share = share_of_final(true);
    assert!(share > 0.05, "only {share} are final");
}
