//! The results as Markdown tables.

use std::fmt;

use gssd_core::internal::InstructionSet;
use gssd_substances::Pair;

use crate::compare::{TABLES, Timing};
use crate::jobs::Job;

/// A table that reads as text and as Markdown.
pub struct Table {
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines = || [&self.header].into_iter().chain(&self.rows);
        let widths: Vec<usize> = (0..self.header.len())
            .map(|column| lines().map(|line| line[column].chars().count()).fold(3, usize::max))
            .collect();
        let rule: Vec<String> = widths.iter().map(|&width| "-".repeat(width)).collect();
        for line in [&self.header, &rule].into_iter().chain(&self.rows) {
            line.iter().zip(&widths).try_for_each(|(cell, &width)| write!(f, "| {cell:width$} "))?;
            writeln!(f, "|")?;
        }
        Ok(())
    }
}

/// The geometric mean and the least of a job's ratios, over the substances.
pub fn ratios(timings: &[Timing], job: Job, ratio: impl Fn(&Timing) -> Option<f64>) -> Option<(f64, f64)> {
    let ratios: Vec<f64> = timings.iter().filter(|timing| timing.job.name() == job.name()).filter_map(ratio).collect();
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    ratios.into_iter().reduce(f64::min).map(|least| (mean, least))
}

/// Times as fast as CoolProp's exact back end, for arrays (`mode` 0) or single calls (1).
pub fn summary(timings: &[Timing], mode: usize) -> Table {
    let sets: Vec<_> =
        InstructionSet::available().take(timings.first().map_or(0, |timing| timing.ours.len())).collect();
    let mut header = vec![["Arrays", "Single call"][mode].to_owned()];
    header.extend(sets.iter().copied().map(name_of));
    header.insert(2, "Weakest substance".to_owned());
    let row = |job: Job| {
        let on = |set: usize| ratios(timings, job, |timing| Some(timing.peer? / timing.ours[set][mode]));
        let (mean, least) = on(0)?;
        let others = (1..sets.len()).filter_map(on).map(|(mean, _)| mean);
        Some(
            [job.name()]
                .into_iter()
                .chain(
                    [mean, least]
                        .into_iter()
                        .chain(others)
                        .map(|ratio| format!("{ratio:.*}×", usize::from(ratio < 9.5))),
                )
                .collect(),
        )
    };
    Table { header, rows: Job::all().into_iter().filter_map(row).collect() }
}

/// How many times as fast our arrays are as each of CoolProp's [`TABLES`]: the mean, and the weakest substance's.
fn against_tables(timings: &[Timing], job: Job) -> Option<Vec<(f64, f64)>> {
    let against = |table: usize| ratios(timings, job, |timing| Some(timing.tables.get(table)? / timing.ours[0][0]));
    (0..TABLES.len()).map(against).collect()
}

/// Our arrays against CoolProp's lookup tables.
pub fn tables(timings: &[Timing]) -> Table {
    let row = |job: Job| {
        let cells = against_tables(timings, job)?.into_iter().map(|(mean, least)| format!("{mean:.1}× ({least:.1}×)"));
        Some([job.name()].into_iter().chain(cells).collect())
    };
    let header = ["Arrays against tables (weakest substance)"].iter().chain(&TABLES).map(ToString::to_string).collect();
    Table { header, rows: Job::all().into_iter().filter_map(row).collect() }
}

/// The README's figures, as a paragraph and a table. `processor` is the one that they were measured on.
pub fn headline(timings: &[Timing], processor: &str) -> String {
    let row = |pair: Pair| {
        let job = Job { pair, transport: false };
        let exact = |mode: usize| Some(ratios(timings, job, |timing| Some(timing.peer? / timing.ours[0][mode]))?.0);
        let fastest_table = against_tables(timings, job)?.into_iter().map(|(mean, _)| mean).reduce(f64::min)?;
        Some(vec![
            job.name(),
            format!("{:.0}×", exact(0)?),
            format!("{:.0}×", exact(1)?),
            format!("{fastest_table:.1}×"),
        ])
    };
    let header = ["Inputs", "Arrays", "Single call", "Arrays, against its fastest lookup tables"].map(String::from);
    let table = Table { header: header.to_vec(), rows: [Pair::TP, Pair::PH].into_iter().filter_map(row).collect() };
    let set = InstructionSet::available().next().map_or(String::new(), name_of);
    format!("Times as fast as CoolProp's exact answers, on one core ({processor}, {set}):\n\n{table}")
}

fn name_of(set: InstructionSet) -> String {
    format!("{set:?}").replace("Avx512", "AVX-512").replace("Avx2", "AVX2").replace("Neon", "NEON")
}

/// Nanoseconds for each state: arrays, single call, CoolProp.
pub fn nanoseconds(timings: &[Timing]) -> Table {
    let names = || gssd_substances::all().map(|fluid| fluid.name());
    let cell = |job: Job, name: &str| {
        let timing = timings.iter().find(|timing| timing.job.name() == job.name() && timing.substance == name);
        timing.map_or(String::new(), |timing| {
            let peer = timing.peer.map_or("none".to_owned(), |peer| format!("{peer:.0}"));
            format!("{:.1} / {:.0} / {peer}", timing.ours[0][0], timing.ours[0][1])
        })
    };
    let row = |job: Job| [job.name()].into_iter().chain(names().map(|name| cell(job, name))).collect();
    let header = ["ns: arrays / single / CoolProp"].into_iter().chain(names()).map(String::from).collect();
    Table { header, rows: Job::all().into_iter().map(row).collect() }
}

/// How many states were left out, and how well the two sides agree.
pub fn agreement(timings: &[Timing]) -> String {
    let least = |share: fn(&Timing) -> f64| {
        let timing = timings.iter().filter(|timing| timing.peer.is_some()).min_by(|a, b| share(a).total_cmp(&share(b)));
        timing.map_or(String::new(), |timing| {
            format!("{:.1} % ({}, {})", 100.0 * share(timing), timing.substance, timing.job.name())
        })
    };
    format!(
        "In the worst job, CoolProp solved {} of the states.\nIn the worst job, the two sides agree at {} of those.\n",
        least(|timing| timing.solved),
        least(|timing| timing.agreeing)
    )
}
