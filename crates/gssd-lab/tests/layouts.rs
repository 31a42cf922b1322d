//! One table of measurements, laid out in random ways, is read rightly or gets a question. It is never misread.

use gssd_lab::compare::{Comparison, Measurement, Options};
use gssd_lab::form::{Input, Job, Reading, Table};
use gssd_lab::message::{Error, Message};
use gssd_lab::sink::{Cell, Sink};
use gssd_substances::{Configured, Substance, Toluene};
use rust_xlsxwriter::{Format, Workbook};

/// The truth: t in °C, p in MPa and ρ in kg/m³. Every density has an uncertainty of 0.25 kg/m³ with k = 2.
const ROWS: [[f64; 3]; 5] =
    [[20.0, 0.6, 867.3], [20.0, 5.0, 870.6], [20.0, 10.0, 874.9], [40.0, 0.6, 848.6], [40.0, 5.0, 852.4]];
const UNCERTAINTY: f64 = 0.25;
/// The number of layouts, unless the environment variable `LAYOUTS` asks for more.
const LAYOUTS: u64 = 200;

#[derive(Clone, PartialEq)]
enum Value {
    Empty,
    Text(String),
    Number(f64),
    Percent(f64),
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

fn digits(value: f64) -> String {
    gssd_lab::rounding::given(value).replace('.', ",")
}

/// The rows of the sheet, each with whether it is hidden.
fn lay_out(random: &mut fastrand::Rng, is_workbook: bool) -> Vec<(Vec<Value>, bool)> {
    let columns = columns(random).concat();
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

/// The measurements, and an account of how they were read.
fn compare(bytes: &[u8]) -> Result<(Vec<Measurement>, String), Message> {
    let (solver, job) = (Configured::new(Toluene.fluid()), Job::Comparison { wanted: Vec::new() });
    let mut table = Table::open("form", Input::Bytes(Box::new(bytes)), solver, &Choice::default(), &job)?;
    let mut comparison = Comparison::new(&table, &Options { keeps_rows: true, ..Options::default() })?;
    let tally = comparison.run(&mut table, &mut Nowhere, |_| String::new()).map_err(|error| format!("{error:?}"))?;
    if let Some(failure) = tally.failures.first() {
        return Err(failure.text.clone().into());
    }
    Ok((comparison.series.into_iter().flat_map(|series| series.points).collect(), table.reading().summary().join("\n")))
}

#[test]
fn any_layout_gives_the_right_result_or_a_question() {
    let (mut questions, mut faults) = (0, Vec::new());
    let layouts = std::env::var("LAYOUTS").map_or(LAYOUTS, |count| count.parse().unwrap());
    for seed in 0..layouts {
        let is_workbook = seed % 2 == 0;
        let rows = lay_out(&mut fastrand::Rng::with_seed(seed), is_workbook);
        let is_right = |(found, [t, p, rho]): (&Measurement, [f64; 3])| {
            let found = [found.t, found.p, found.measured, found.measured_uncertainty.unwrap_or(0.0)];
            found
                .into_iter()
                .zip([t + 273.15, p * 1e6, rho, UNCERTAINTY])
                .all(|(found, truth)| (found / truth - 1.0).abs() < 1e-9)
        };
        let fault = match compare(&if is_workbook { xlsx(&rows) } else { csv(&rows).into() }) {
            Ok((found, _)) if found.len() == ROWS.len() && found.iter().zip(ROWS).all(is_right) => continue,
            Ok((_, reading)) => reading,
            Err(message) if message.answers.is_empty() => message.text,
            Err(_) => {
                questions += 1;
                continue;
            }
        };
        faults.push(format!("seed {seed}:\n{}{fault}\n", csv(&rows)));
    }
    assert!(
        faults.is_empty(),
        "{} layouts are misread; the first are\n{}",
        faults.len(),
        faults[..faults.len().min(4)].join("\n")
    );
    // `t2` and `ρ15` must be asked about, and are in 31 % of the layouts. A reader that asks about all would pass without this.
    assert!(questions < layouts * 9 / 20, "{questions} questions");
}
