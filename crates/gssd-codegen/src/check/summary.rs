//! A verification in words, as `gssd check` prints it. The record and the page's editor take their sentences from here.

use std::fmt;

use gssd_core::internal::Verdict;
use gssd_core::{Error, ErrorKind};
use gssd_text::{Language, Sentence, Worded, say, why_no_two_phases};

use super::control::{Comparison, Outcome};
use super::findings::{Findings, Verification};
use super::grid::rounded;
use super::suspect::Suspect;
use crate::read::{Change, Erratum, RestoredColumn};

/// A computed value is shown with this many digits more than the printed one.
const MORE_DIGITS: i32 = 3;

/// A list of the check's remarks, under its title.
pub struct Remarks {
    /// What they are, in lower case.
    pub title: Sentence,
    /// The remarks.
    pub items: Vec<Sentence>,
}

impl Suspect {
    /// The suspect, its mend, and what that mend would leave.
    pub fn in_words(&self) -> Sentence {
        let Self { label, typed, slip, .. } = self;
        match (&self.fitted, self.misses_left) {
            (Some(fitted), None | Some(0)) => say!(
                "{label} is {typed}; {fitted} would fit ({slip}), and then all values match",
                "{label}: в файле {typed}, подошло бы {fitted} ({slip}), и тогда совпадут все значения";
                label, slip, fitted = Sentence::decimal(fitted)
            ),
            (Some(fitted), Some(left)) => say!(
                "{label} is {typed}; {fitted} would fit best ({slip}), leaving {left} missed",
                "{label}: в файле {typed}, лучше всего подошло бы {fitted} ({slip}); останется расхождений: {left}";
                label, slip, fitted = Sentence::decimal(fitted)
            ),
            (None, None) => say!("{label}: {slip}", "{label}: {slip}"; label, slip),
            (None, Some(0)) => {
                say!("{label}: {slip} (then all values match)", "{label}: {slip} (тогда совпадут все значения)"; label, slip)
            }
            (None, Some(left)) => {
                say!("{label}: {slip} (that leaves {left} missed)", "{label}: {slip} (останется расхождений: {left})"; label, slip)
            }
        }
    }
}

impl Comparison {
    /// The printed value beside the computed one.
    pub fn in_words(&self) -> Sentence {
        let computed = match self.computed {
            Ok(value) => Sentence::decimal(self.printed.show(value, MORE_DIGITS)),
            Err(error) => say!("nothing ({why})", "ничего ({why})"; why = why_absent(error)),
        };
        say!("printed {printed}, computed {computed}", "напечатано {printed}, рассчитано {computed}"; printed = self.printed.text, computed)
    }
}

/// Why the substance gives no value for a cell.
fn why_absent(error: Error) -> Sentence {
    let russian = match (error.kind(), error.limit()) {
        (_, Some((property, limit))) => {
            let (russian, limit) =
                (Language::Russian, rounded(property.to_standard(limit), 8).worded(Language::Russian));
            &format!("{} за пределом {limit} {}", russian.property(property), russian.unit(property.standard_unit()))
        }
        _ if let Some(sentence) = why_no_two_phases(error) => return sentence,
        (ErrorKind::BadInput, _) => "недопустимое значение входной величины",
        (ErrorKind::OnSaturationLine, _) => "точка лежит на линии насыщения, и фаза не определена",
        (ErrorKind::NotAvailable, _) => "в этом состоянии значение не определено",
        (ErrorKind::NoConvergence, _) => "расчёт не сошёлся",
        _ => "такого состояния не существует",
    };
    Sentence::new(error.in_standard_units().to_string(), russian)
}

impl Findings {
    /// How many control values, and how many printed uncertainties, are reproduced.
    pub fn counts_in_words(&self) -> Vec<Sentence> {
        let kinds = [
            (false, say!("control values", "контрольные значения")),
            (true, say!("printed uncertainties", "напечатанные неопределённости")),
        ];
        let sentence = |(of_uncertainties, what): (bool, Sentence)| {
            let [matches, errata, misses] = self.counts(of_uncertainties);
            let (total, noun) = (matches + errata + misses, if errata == 1 { "erratum" } else { "errata" });
            (total > 0).then(|| {
                say!(
                    "{matches} of {total} {what} match, {errata} recorded {noun}, {misses} missed",
                    "{what}: совпало {matches} из {total}, отступлений {errata}, не совпало {misses}";
                    what
                )
            })
        };
        kinds.into_iter().filter_map(sentence).collect()
    }

    /// The lists that every form of the check shows. Some may be empty.
    pub fn remarks(&self) -> [Remarks; 6] {
        let restored = |RestoredColumn { span, typed, name }: &RestoredColumn| {
            let place = self.file.source.place(span);
            say!("{place}: `{typed}` is read as `{name}`", "{place}: `{typed}` прочитано как `{name}`")
        };
        [
            (say!("errata that fail the check", "записи об опечатках, не прошедшие проверку"), self.stale_errata.clone()),
            (
                say!(
                    "not verified, since a slip that the control values would miss could move these by more than their uncertainty",
                    "не подтверждено: опечатка, незаметная по контрольным значениям, могла бы изменить эти свойства больше чем на их неопределённость"
                ),
                self.gaps.regions_in_words(),
            ),
            (say!("control values that would close the gap", "контрольные значения, которые закрыли бы пробел"), self.gaps.wanted_in_words()),
            (say!("columns that are read by their place", "столбцы, прочитанные по их месту"), self.file.restored_columns.iter().map(restored).collect()),
            (say!("not vouched for", "что контрольные значения не проверяют"), self.unvouched.clone()),
            (say!("warnings", "предупреждения"), self.warnings.clone()),
        ]
        .map(|(title, items)| Remarks { title, items })
    }

    /// The comparisons that have `outcome`, each at its place.
    fn cells(&self, outcome: Outcome) -> Vec<Sentence> {
        let line = |cell: &Comparison| {
            let (place, name) = (self.file.source.place(&cell.printed.span), cell.name());
            say!("{place}: {name} at {state}: {values}", "{place}: {name} при {state}: {values}"; state = self.file.control[cell.point].title(), values = cell.in_words())
        };
        self.comparisons.iter().filter(|cell| cell.outcome == outcome).map(line).collect()
    }

    /// The errata that are not of control values.
    fn departures(&self) -> Vec<Sentence> {
        let departure = |erratum: &Erratum| {
            let (place, printed, used) = match &erratum.change {
                Change::Coefficient { label, printed, used, .. } => {
                    (format!("{}: {label}", erratum.source), &printed.text, &used.text)
                }
                Change::Reading { printed, used } => (erratum.source.clone(), printed, used),
                Change::Cells(_) => return None,
            };
            let [place, printed, used] = [&place, printed, used].map(|text| self.file.translated(text));
            Some(
                say!("{place}: printed {printed}; used {used}", "{place}: напечатано {printed}; принято {used}"; place, printed, used),
            )
        };
        self.file.errata.iter().filter_map(departure).collect()
    }

    /// All that `gssd check` prints.
    pub fn summary(&self) -> Sentence {
        let verdict = match self.verdict() {
            Verdict::Verified => say!("verified", "проверка пройдена"),
            Verdict::VerifiedInPart => say!("verified in part", "проверка пройдена частично"),
            Verdict::NoControlValues => {
                say!("NOT VERIFIED: the file has no control values", "НЕ ПРОВЕРЕНО: в файле нет контрольных значений")
            }
            Verdict::Failed => say!("FAILED", "ПРОВЕРКА НЕ ПРОЙДЕНА"),
        };
        let (name, standard) = (&self.file.name, Sentence::from_fn(|language| language.standard(&self.file.standard)));
        let mut lines =
            vec![say!("{name} ({standard}): {verdict}", "{name} ({standard}): {verdict}"; standard, verdict)];

        let placed = |suspect: &Suspect| {
            Sentence::joined([Sentence::verbatim(self.file.source.place(&suspect.span)), suspect.in_words()], ": ")
        };
        lines.extend(list(
            say!("suspects, best first", "вероятные ошибки, начиная с самой вероятной"),
            self.suspects.iter().map(placed).collect(),
        ));
        let is_explained = self.suspects.first().is_some_and(|best| best.misses_left.is_none_or(|left| left == 0));
        if self.misses().any(|miss| !miss.is_uncertainty) && !is_explained {
            lines.push(indented(&say!(
                "no one change explains every miss: there may be two slips, or one in a formula",
                "одним исправлением все расхождения не объяснить: возможно, опечаток две или ошибка в формуле"
            )));
        }
        if self.matches_unbuilt {
            lines.push(indented(&say!(
                "the equation can't be built, but it reproduces the control values: no coefficient is suspected",
                "уравнение не удаётся построить, но контрольные значения оно воспроизводит: коэффициенты вне подозрений"
            )));
        }
        lines.extend(self.counts_in_words().iter().map(indented));

        let [stale, gaps, wanted, others @ ..] = self.remarks().map(|Remarks { title, items }| list(title, items));
        lines.extend([stale, list(say!("misses", "расхождения"), self.cells(Outcome::Miss)), gaps, wanted].concat());
        lines.extend(list(say!("recorded errata", "записанные опечатки"), self.cells(Outcome::Erratum)));
        lines.extend(list(
            say!("the equations depart from the printed text", "уравнения отступают от напечатанного текста"),
            self.departures(),
        ));
        lines.extend(others.concat());
        if let Err(error) = &self.fluid {
            lines.extend([Sentence::default(), error.message.clone()]);
        }
        Sentence::joined(lines.into_iter().chain([Sentence::default()]), "\n")
    }
}

fn indented(line: &Sentence) -> Sentence {
    say!("  {line}", "  {line}"; line)
}

/// The lines of `items` under `title`, or none if there are no items.
fn list(title: Sentence, items: Vec<Sentence>) -> Vec<Sentence> {
    let title = (!items.is_empty()).then(|| say!("  {title}:", "  {title}:"; title));
    title.into_iter().chain(items.into_iter().map(|item| indented(&indented(&item)))).collect()
}

impl fmt::Display for Verification {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.summary().english())
    }
}
