//! The account that the user is given of how a file was read.

use std::collections::BTreeMap;

use gssd_core::{Phase, Property};
use gssd_text::{Language, Sentence, Worded, say};

use super::reading::{ColumnReading, Job, Reading, Role};
use super::rows::{Form, Lines, SetAside, USUAL_COVERAGE};
use super::rules::{Assumption, Objection, is_error_found, objection};
use super::survey::Survey;
use crate::message::{Note, Spelling, quoted};
use crate::notation::figure::split_concise;
use crate::notation::label::Nature;
use crate::notation::unit::Unit;
use crate::notation::vocabulary::Word;
use crate::rounding::given;

/// What one column or constant ended as. A column of values with their uncertainties has two.
#[derive(Clone, Debug)]
pub struct ColumnAccount {
    /// Counted from 1. A constant has none.
    pub number: Option<usize>,
    /// For a constant, its value.
    pub header: String,
    pub role: Role,
    pub property: Option<Property>,
    pub unit: &'static str,
    /// Of an uncertainty, unless each row has its own.
    pub coverage: Option<f64>,
    pub remark: Option<Sentence>,
    /// It holds values of a property that could be compared, and is not.
    pub is_unjudged: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Account {
    pub file: String,
    pub sheet: Option<String>,
    /// The form's own lines above its header.
    pub titles: Vec<String>,
    /// The first and the last line of the header and of the data.
    pub header: Option<[u64; 2]>,
    pub data: Option<[u64; 2]>,
    /// In the order of their roles.
    pub columns: Vec<ColumnAccount>,
    pub left_out: Vec<SetAside>,
    pub notes: Vec<Note>,
    /// While there is any, the result is provisional.
    pub assumed: Vec<Assumption>,
    /// What the user chose or confirmed.
    pub chosen: Vec<Sentence>,
    /// The protocol's fields that the user filled.
    pub fields: BTreeMap<String, String>,
}

impl Role {
    /// What the program's output calls it.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Input => "input",
            Self::Atmosphere => "atmosphere",
            Self::Phase => "phase",
            Self::Measured => "measured",
            Self::Uncertainty => "uncertainty",
            Self::Coverage => "coverage",
            Self::Carried | Self::Ignored => "carried",
        }
    }
}

impl ColumnAccount {
    /// `` `t, °C` (1) ``.
    pub fn name(&self) -> String {
        let header = if self.header.is_empty() { "column".into() } else { quoted(&self.header) };
        self.number.map_or(self.header.clone(), |number| format!("{header} ({number})"))
    }

    fn sentence(&self) -> String {
        let (name, property) = (self.name(), self.property.map_or("", Property::name));
        let unit = if self.unit.is_empty() { String::new() } else { format!(" in {}", self.unit) };
        let coverage = self.coverage.map(|k| format!(", k = {k}")).unwrap_or_default();
        let remark = self.remark.as_ref().map(|remark| format!(": {}", remark.english())).unwrap_or_default();
        match self.role {
            Role::Input if self.number.is_none() => {
                format!("input: {property} = {name} {}", self.unit).trim_end().to_owned() + &remark
            }
            Role::Input | Role::Measured => format!("{}: {name} is read as {property}{unit}{remark}", self.role.name()),
            Role::Atmosphere => format!("input: {name} is read as the atmosphere's pressure{unit}"),
            Role::Phase => format!("input: {name} settles the phase on the saturation line"),
            Role::Uncertainty => format!("uncertainty: {name} is that of {property}{unit}{coverage}{remark}"),
            Role::Coverage => format!("uncertainty: {name} is each row's coverage factor"),
            Role::Carried | Role::Ignored => name + &remark,
        }
    }
}

impl Account {
    /// The account as far as it is known before the rows are read.
    pub(super) fn of_columns(file: &str, survey: &Survey<'_>, reading: &Reading, form: &Form) -> Self {
        let of_constants = survey.constants.iter().flat_map(|constant| {
            let (property, unit) = (Some(constant.property), constant.unit.name);
            let remark = remark(survey, None, constant.unit.gauge, constant.bare && constant.property != Property::Q);
            let own = ColumnAccount {
                number: None,
                header: given(constant.number),
                role: Role::Input,
                property,
                unit,
                coverage: None,
                remark,
                is_unjudged: false,
            };
            let size = constant.uncertainty.filter(|_| *survey.job != Job::States { with_uncertainty: false });
            let header = size.map(|size| format!("±{}", given(size / constant.unit.size())));
            let spread = header.map(|header| ColumnAccount {
                header,
                role: Role::Uncertainty,
                coverage: Some(USUAL_COVERAGE),
                remark: None,
                ..own.clone()
            });
            [own].into_iter().chain(spread)
        });
        let mut columns: Vec<_> =
            reading.columns.iter().flat_map(|column| of_column(survey, form, column)).chain(of_constants).collect();
        columns.sort_by_key(|column| {
            (
                column.role.min(Role::Carried),
                column.role == Role::Input && column.property != Some(form.inputs[0].property),
            )
        });
        let mut notes = survey.file.notes.clone();
        if let Some(line) = survey.header().numbering {
            notes.push(Note::plain(say!(
                "line {line} is taken for the columns' numbers, and is skipped",
                "строка {line} принята за нумерацию столбцов и пропущена"
            )));
        }
        if form
            .measured
            .iter()
            .any(|measured| matches!(measured.field.property, Property::H | Property::S | Property::U))
        {
            notes.push(Note::plain(say!(
                "h, s and u agree only if the file counts them from the same zero",
                "энтальпия, энтропия и внутренняя энергия сопоставимы только при одинаковом начале отсчёта"
            )));
        }
        let titles = survey.file.table.above.iter().map(crate::sheet::row::Row::joined).collect();
        let (file, sheet, fields) = (file.into(), survey.file.sheet.clone(), reading.fields.clone());
        Self {
            file,
            sheet,
            titles,
            header: survey.header().lines(),
            columns,
            notes,
            chosen: chosen(survey),
            fields,
            ..Self::default()
        }
    }

    /// Where the table is: `` sheet `Data`; the header is line 1; the data are lines 2–9 ``.
    pub fn place(&self) -> Sentence {
        let sheet = self.sheet.as_deref().map(quoted).map(|name| say!("sheet {name}", "лист {name}"));
        let header =
            self.header.map(Lines::between).map(|lines| say!("the header is {lines}", "заголовок — {lines}"; lines));
        let data = self.data.map(Lines::between).map(|lines| say!("the data are {lines}", "данные — {lines}"; lines));
        Sentence::joined([sheet, header, data].into_iter().flatten(), "; ")
    }

    /// The account in a few lines of English, then its notes, and then its assumptions with how to confirm each.
    pub fn lines(&self, spelling: Spelling) -> Vec<String> {
        /// A wide log would bury the rest. Columns that have a remark are always named.
        const MOST_CARRIED: usize = 12;
        let (carried, used): (Vec<_>, Vec<_>) = self.columns.iter().partition(|column| column.role >= Role::Carried);
        let named =
            carried.iter().enumerate().filter(|(index, column)| *index < MOST_CARRIED || column.remark.is_some());
        let mut named: Vec<_> = named.map(|(_, column)| column.sentence()).collect();
        named.extend((named.len() < carried.len()).then(|| format!("and {} more", carried.len() - named.len())));
        let left_out = |rows: &SetAside| {
            let example =
                if rows.example.is_empty() { String::new() } else { format!(", from {}", quoted(&rows.example)) };
            format!("left out: {}: {}{example}", rows.lines.worded(Language::English), rows.reason().english())
        };
        let details = used
            .iter()
            .map(|column| column.sentence())
            .chain((!named.is_empty()).then(|| format!("carried along: {}", named.join("; "))));
        let details = details.chain(self.left_out.iter().map(left_out)).map(|line| format!("  {line}"));
        let notes = self.notes.iter().map(|note| note.worded(spelling));
        let assumed =
            self.assumed.iter().map(|assumption| format!("warning: assumed: {}", assumption.worded(spelling)));
        [format!("read {}: {}", self.file, self.place().english())]
            .into_iter()
            .chain(details)
            .chain(notes)
            .chain(assumed)
            .collect()
    }
}

impl Assumption {
    /// Its text in English, and any answer that would settle it.
    pub fn worded(&self, spelling: Spelling) -> String {
        let answer = self.message.answers.last().map(|answer| format!("; to confirm that, give {}", spelling(answer)));
        format!("{}{}", self.message.text, answer.unwrap_or_default())
    }
}

/// The account of one column, and of the uncertainty in its header or its cells.
fn of_column(survey: &Survey<'_>, form: &Form, own: &ColumnReading) -> Vec<ColumnAccount> {
    let (column, role, name) =
        (own.number.unwrap_or(1) - 1, own.role.unwrap_or(Role::Carried), own.unit.as_deref().unwrap_or_default());
    let unit = if name == "%" {
        "%"
    } else {
        own.property.and_then(|property| Unit::find(property, name)).map_or("", |unit| unit.name)
    };
    let (header, label) = (survey.key(column).into(), survey.label(column));
    let mut account = ColumnAccount {
        number: own.number,
        header,
        role,
        property: own.property,
        unit,
        coverage: None,
        remark: None,
        is_unjudged: false,
    };
    match role {
        Role::Input | Role::Measured => {
            account.remark = remark(survey, Some((form, own)), own.gauge == Some(true), own.is_bare && !unit.is_empty())
        }
        Role::Uncertainty => {
            let of_error = say!(
                "taken as an expanded uncertainty of a normal distribution",
                "принята за расширенную неопределённость при нормальном распределении"
            );
            let remarks = [
                (own.is_bare, say!("its header has no unit", "единица в заголовке не указана")),
                (label.has(Word::Error), of_error),
            ];
            (account.coverage, account.remark) = (own.k, joined(remarks));
        }
        Role::Carried | Role::Ignored => {
            let is_open = |property: &Property| *property != Property::Q && !form.pair.properties().contains(property);
            let is_measurement = objection(survey, column, Role::Measured).is_none_or(|against| {
                matches!(
                    against,
                    Objection::Uncorrected | Objection::Reference | Objection::Hidden | Objection::Converted
                )
            });
            account.is_unjudged =
                survey.job.compares() && label.is_value() && label.properties.iter().any(is_open) && is_measurement;
            account.remark = why_carried(survey, form, column, role);
        }
        _ => {}
    }
    let spread = ColumnAccount { role: Role::Uncertainty, coverage: own.k, remark: None, ..account.clone() };
    let of_header = own.tolerance.map(|tolerance| {
        let unit = if tolerance.percent { "%" } else { unit };
        ColumnAccount { number: None, header: format!("±{}", given(tolerance.size)), unit, ..spread.clone() }
    });
    let of_cells =
        (role != Role::Uncertainty && own.k.is_some() && survey.has_uncertainties_in_cells(column)).then(|| {
            let is_concise = survey.sample.iter().any(|row| split_concise(row.text(column)).is_some());
            let remark = if is_concise {
                say!("in brackets in each cell", "в скобках в ячейке")
            } else {
                say!("after the ± in each cell", "после знака ± в ячейке")
            };
            ColumnAccount { remark: Some(remark), ..spread }
        });
    [account].into_iter().chain(of_header).chain(of_cells).collect()
}

/// Those of `remarks` that apply, as one.
fn joined(remarks: impl IntoIterator<Item = (bool, Sentence)>) -> Option<Sentence> {
    let all: Vec<_> = remarks.into_iter().filter(|remark| remark.0).map(|remark| remark.1).collect();
    (!all.is_empty()).then(|| Sentence::joined(all, ", "))
}

/// What a reader of the output must know about an input or a measurement, besides its unit. A constant has no `column`.
fn remark(
    survey: &Survey<'_>,
    column: Option<(&Form, &ColumnReading)>,
    is_gauge: bool,
    is_bare: bool,
) -> Option<Sentence> {
    let kilopascals = survey.surroundings.atmosphere.and_then(|pressure| given(pressure / 1e3).parse::<f64>().ok());
    let (phase, kpa) = (column.and_then(|found| found.1.phase), kilopascals.unwrap_or_default());
    let is_by_unit = column.and_then(|found| found.1.number).is_some_and(|number| !survey.label(number - 1).is_named());
    joined([
        (is_gauge && kilopascals.is_some(), say!("gauge, plus {kpa} kPa", "избыточное, плюс {kpa} кПа"; kpa)),
        (is_gauge && kilopascals.is_none(), say!("gauge, plus the atmosphere's", "избыточное, плюс атмосферное")),
        (phase == Some(Phase::Liquid), say!("the saturated liquid's", "насыщенная жидкость")),
        (phase == Some(Phase::Vapour), say!("the saturated vapour's", "насыщенный пар")),
        (
            phase.is_none() && column.is_some_and(|found| found.0.is_saturation_table),
            say!("on the saturation line", "на линии насыщения"),
        ),
        (is_by_unit, say!("known by its unit alone", "распознано только по единице")),
        (is_bare, say!("no unit is given", "единица не указана")),
    ])
}

/// Why a column that is about some property is not used. Other columns need no reason.
fn why_carried(survey: &Survey<'_>, form: &Form, column: usize, role: Role) -> Option<Sentence> {
    let label = survey.label(column);
    let is_input = |property: Property| form.pair.properties().contains(&property);
    let sought = match label.property() {
        _ if label.nature != Nature::Value => Role::Uncertainty,
        Some(property) if is_input(property) || !survey.job.compares() => Role::Input,
        _ => Role::Measured,
    };
    let is_used =
        |property| is_input(property) || form.measured.iter().any(|measured| measured.field.property == property);
    Some(match (label.nature, label.properties.first(), objection(survey, column, sought)) {
        _ if role == Role::Ignored => say!("ignored on request", "исключён пользователем"),
        (.., Some(Objection::EarlierResult)) => Objection::EarlierResult.sentence(),
        (Nature::Value, None, _) => return None,
        (Nature::Deviation, ..) => {
            say!("a deviation or a correction, which is not used", "отклонение или поправка; не используется")
        }
        (Nature::Limit, ..) => {
            say!("a limit of error, not an uncertainty", "предел погрешности, а не неопределённость")
        }
        (.., Some(against)) => against.sentence(),
        (Nature::Value, Some(&property), _) if is_used(property) => say!("another {property}", "выбран другой столбец"),
        (Nature::Value, ..) if survey.job.compares() => say!("not compared", "не сравнивается"),
        (Nature::Value, ..) => say!("not an input", "не входная величина"),
        _ if is_error_found(survey, form, column) => {
            say!("the error that was found, not an uncertainty", "найденная погрешность, а не неопределённость")
        }
        _ => say!("not used", "не используется"),
    })
}

/// What the user has said of the form, where the program would otherwise have chosen.
fn chosen(survey: &Survey<'_>) -> Vec<Sentence> {
    let given = survey.given;
    let columns =
        Some(survey.list(survey.columns().filter(|&column| !survey.is_free(column)))).filter(|all| !all.is_empty());
    let list = |items: &[String]| (!items.is_empty()).then(|| items.join(", "));
    let of_columns = match given.format {
        Some(_) => Some(say!(
            "every column's role and unit, by confirming the whole reading",
            "роли и единицы всех столбцов, подтвердив разметку целиком"
        )),
        None => columns.map(|all| say!("the roles of {all}", "роли столбцов {all}")),
    };
    let all = [
        of_columns,
        given.sheet.as_deref().map(quoted).map(|name| say!("sheet {name}", "лист {name}")),
        given.rows.as_ref().map(|lines| say!("lines {lines}", "строки {lines}")),
        list(&given.inputs).map(|names| say!("the inputs {names}", "входные величины {names}")),
        list(&given.constants).map(|all| say!("the constant {all}", "постоянная {all}")),
        list(&given.units).map(|all| say!("the units {all}", "единицы {all}")),
        given
            .atmosphere
            .as_ref()
            .map(|pressure| say!("the atmosphere's pressure, {pressure}", "атмосферное давление {pressure}")),
        given.factor().map(|k| say!("k = {k}", "k = {k}"; k)),
        given.decimal.as_deref().map(|mark| {
            if mark == "comma" {
                say!("a decimal comma", "десятичная запятая")
            } else {
                say!("a decimal point", "десятичная точка")
            }
        }),
    ];
    all.into_iter().flatten().collect()
}
