//! A reading as a TOML file that a person can read and edit.

use gssd_core::{Phase, Property};
use gssd_text::say;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::reading::{ColumnReading, Job, Reading};
use crate::message::{Message, Result};

/// The version of the format that is written. Every earlier one must still be read.
pub const FORMAT: u32 = 1;

/// The job that a reading was made for. It serves that job and those before it.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Purpose {
    States,
    StatesWithUncertainty,
    Comparison,
}

impl Purpose {
    pub fn of(job: &Job) -> Self {
        match job {
            Job::States { with_uncertainty: false } => Self::States,
            Job::States { with_uncertainty: true } => Self::StatesWithUncertainty,
            Job::Comparison { .. } => Self::Comparison,
        }
    }
}

const PREFACE: &str = "\
# How gssd reads one kind of form. Giving this file to gssd confirms all that it says, so check it first.
# Columns are found by their headers. A role is input, atmosphere, phase, measured, uncertainty, coverage, carried or ignored.
#
# Как gssd читает бланки одного вида. Передавая этот файл программе, вы подтверждаете всё, что в нём сказано: проверьте его.
# Столбцы ищутся по заголовкам. Роли: input — входная величина, atmosphere — барометр, phase — фаза, measured — результат
# измерения, uncertainty — неопределённость, coverage — коэффициент охвата, carried — только пометки, ignored — не читается.
";

impl Reading {
    /// The largest saved reading that is read.
    pub const MOST_BYTES: usize = 1_000_000;

    /// Reads a saved reading, in any encoding that a substance file may have.
    pub fn from_file(bytes: &[u8]) -> Result<Self> {
        /// A later format may have keys that are not known here, so its version is read first.
        #[derive(Deserialize)]
        struct Version {
            format: Option<u32>,
        }
        if bytes.len() > Self::MOST_BYTES {
            return Err(say!(
                "a saved reading is at most 1 MB, and this is larger",
                "файл разметки больше предела в 1 МБ"
            )
            .into());
        }
        let is_utf8 = str::from_utf8(bytes).is_ok();
        let text = &if is_utf8 { encoding_rs::UTF_8 } else { encoding_rs::WINDOWS_1251 }.decode(bytes).0;
        let mistake = |error: toml::de::Error| {
            let line =
                text.as_bytes().iter().take(error.span().map_or(0, |span| span.start)).filter(|&&byte| byte == b'\n');
            let (line, cause) = (line.count() + 1, error.message());
            say!(
                "line {line} is not as a saved reading has it: correct it, or save the reading again ({cause})",
                "строка {line} не такая, как в файле разметки: исправьте её или сохраните разметку заново ({cause})"
            )
        };
        let reading: Self = match toml::from_str::<Version>(text).map_err(mistake)?.format {
            Some(FORMAT) => toml::from_str(text).map_err(mistake)?,
            Some(later) => Err(say!(
                "it has format {later}, and this version of gssd reads format {FORMAT}: use a later one",
                "у файла формат {later}, а эта версия gssd читает формат {FORMAT}: возьмите более новую"
            ))?,
            None => Err(say!(
                "it is no saved reading, since it has no line `format = {FORMAT}`",
                "это не файл разметки: в нём нет строки `format = {FORMAT}`"
            ))?,
        };
        reading.check().map(|()| reading)
    }

    /// Refuses a saved reading that was made for a job which reads less of the form than `job` does.
    pub(super) fn check_purpose(&self, job: &Job) -> Result<()> {
        if self.purpose.is_some_and(|purpose| purpose < Purpose::of(job)) {
            return Err(Message::bilingual(
                "the saved reading is for a job that reads fewer columns: save one from this job",
                "разметка сохранена для расчёта, который читает меньше столбцов: сохраните её из этого расчёта",
            ));
        }
        Ok(())
    }

    pub fn to_toml(&self) -> String {
        let text = |value: &Option<String>| value.as_deref().map(quoted);
        let list = |items: &[String]| {
            (!items.is_empty()).then(|| {
                format!("[\n{}]", items.iter().map(|item| format!("    {},\n", quoted(item))).collect::<String>())
            })
        };
        let top = lines([
            ("format", Some(FORMAT.to_string())),
            ("purpose", self.purpose.as_ref().map(name)),
            ("sheet", text(&self.sheet)),
            ("rows", text(&self.rows)),
            ("separator", text(&self.separator)),
            ("decimal", text(&self.decimal)),
            ("encoding", text(&self.encoding)),
            ("constants", list(&self.constants)),
            ("atmosphere", text(&self.atmosphere)),
            ("saturation", self.saturation.then(|| "true".into())),
            ("confirmed", list(&self.confirmed)),
        ]);
        let fields = lines(self.fields.iter().map(|(name, value)| (name.as_str(), Some(quoted(value)))));
        let column = |column: &ColumnReading| {
            let tolerance =
                column.tolerance.map(|own| format!("{{ size = {:?}, percent = {} }}", own.size, own.percent));
            let keys = lines([
                ("number", column.number.map(|number| number.to_string())),
                ("header", text(&column.header)),
                ("role", column.role.as_ref().map(name)),
                ("property", column.property.map(|property| quoted(property.name()))),
                ("unit", text(&column.unit)),
                ("gauge", column.gauge.map(|gauge| gauge.to_string())),
                ("phase", column.phase.map(|phase| quoted(phase.name()))),
                ("k", column.k.map(|k| k.to_string())),
                ("tolerance", tolerance),
                ("of", (!column.of.is_empty()).then(|| format!("{:?}", column.of))),
            ]);
            format!("\n[[column]]\n{keys}")
        };
        let fields = if fields.is_empty() { fields } else { format!("\n[fields]\n{fields}") };
        format!("{PREFACE}\n{top}{fields}{}", self.columns.iter().map(column).collect::<String>())
    }
}

/// A line for each key that has a value.
fn lines<'a>(keys: impl IntoIterator<Item = (&'a str, Option<String>)>) -> String {
    keys.into_iter().filter_map(|(key, value)| Some(format!("{key} = {}\n", value?))).collect()
}

/// The name of an enum's variant, in quotes.
fn name(variant: &impl Serialize) -> String {
    quoted(&std::fmt::from_fn(|formatter| variant.serialize(formatter)).to_string())
}

/// `text` as a TOML string.
fn quoted(text: &str) -> String {
    let escaped = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control() => format!("\\u{:04X}", u32::from(c)),
        _ => c.into(),
    };
    format!("\"{}\"", text.chars().map(escaped).collect::<String>())
}

/// A type of the library's that a reading holds by its name.
pub trait Named: Copy + 'static {
    const ALL: &[Self];
    fn name(self) -> &'static str;
}

impl Named for Property {
    const ALL: &[Self] = &crate::notation::names::MEASURABLE;

    fn name(self) -> &'static str {
        self.name()
    }
}

impl Named for Phase {
    const ALL: &[Self] = &[Self::Liquid, Self::Vapour];

    fn name(self) -> &'static str {
        self.name()
    }
}

/// For `#[serde(with)]`.
pub mod by_name {
    use super::*;

    pub fn serialize<T: Named, S: Serializer>(value: &Option<T>, serializer: S) -> Result<S::Ok, S::Error> {
        value.map(T::name).serialize(serializer)
    }

    pub fn deserialize<'de, T: Named, D: Deserializer<'de>>(deserializer: D) -> Result<Option<T>, D::Error> {
        let find = |name: String| {
            let all = || T::ALL.iter().map(|known| known.name()).collect::<Vec<_>>().join(", ");
            let found = T::ALL.iter().copied().find(|known| known.name() == name);
            found.ok_or_else(|| serde::de::Error::custom(format!("{name} ∉ {{{}}}", all())))
        };
        Option::<String>::deserialize(deserializer)?.map(find).transpose()
    }
}
