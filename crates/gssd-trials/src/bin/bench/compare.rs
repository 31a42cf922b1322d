//! One job on one substance, on both sides.

use anyhow::{Result, ensure};
use gssd_core::internal::{self, InstructionSet};
use gssd_substances::{Fluid, Pair, Property, State, Substance, Warning};
use gssd_trials::states::{Kind, Sampler};
use serde_json::json;

use crate::jobs::{Arrays, Job};
use crate::peer::Peer;
use crate::turns;

/// The two sides agree at a state if no output differs by more than this. They hold the same
/// equations, but with constants rounded differently.
const AGREEMENT: f64 = 2e-3;
/// Their conductivities' critical enhancements, and n-butane's viscosities, are different correlations.
const TRANSPORT_AGREEMENT: f64 = 0.2;
/// The share of states at which they must agree.
const AGREEING: f64 = 0.97;
/// In a turn, CoolProp's exact back end takes one of this many parts of the states.
const PARTS: usize = 12;

/// CoolProp's back ends that look states up in tables.
pub const TABLES: [&str; 2] = ["BICUBIC", "SVDSBTL"];

/// Nanoseconds for each state.
pub struct Timing {
    pub substance: &'static str,
    pub job: Job,
    /// Arrays and single calls, on each instruction set, best first.
    pub ours: Vec<[f64; 2]>,
    /// CoolProp's exact back end, if it has the pair.
    pub peer: Option<f64>,
    /// Each of [`TABLES`], for the jobs that they are timed on.
    pub tables: Vec<f64>,
    /// The share of the states that CoolProp solved, and the share of those at which the two sides agree.
    pub solved: f64,
    pub agreeing: f64,
}

/// `count` states of `kind`, none of them possibly solid.
pub fn states(fluid: &'static Fluid, kind: Kind, count: usize) -> Vec<State<&'static Fluid>> {
    let mut sampler = Sampler::new(fluid, 1);
    std::iter::repeat_with(|| sampler.draw(kind))
        .flatten()
        .filter(|state| !state.status().has(Warning::PossiblySolid))
        .take(count)
        .collect()
}

/// The share of states at which every output agrees. The zeros of h and s differ, by the median difference.
fn agreeing(fluid: &Fluid, arrays: &Arrays, states: &[State<&Fluid>], theirs: &[Vec<f64>]) -> f64 {
    let mut agrees = vec![true; states.len()];
    for (column, (property, ours)) in arrays.outputs.iter().enumerate() {
        let differences: Vec<f64> = theirs.iter().zip(ours).map(|(row, ours)| row[column] - ours).collect();
        let mut sorted = differences.clone();
        sorted.sort_by(f64::total_cmp);
        let offset = if matches!(property, Property::H | Property::S) { sorted[sorted.len() / 2] } else { 0.0 };
        let allowed = if matches!(property, Property::Mu | Property::Lambda) { TRANSPORT_AGREEMENT } else { AGREEMENT };
        for (index, state) in states.iter().enumerate() {
            let value = ours[index] + differences[index] - offset;
            agrees[index] &= gssd_trials::round_trip::difference(fluid, *property, state, value) <= allowed;
        }
    }
    agrees.iter().filter(|&&agrees| agrees).count() as f64 / states.len() as f64
}

pub fn time(peer: &mut Peer, fluid: &'static Fluid, job: Job, quick: bool) -> Result<Timing> {
    let count = if job.is_main() { 20_000 } else { 2_000 } / if quick { 4 } else { 1 };
    let mut sent = states(fluid, if job.is_saturated() { Kind::SaturatedLiquid } else { Kind::Typical }, count);
    let outputs = job.outputs();
    sent.retain(|state| outputs.iter().all(|&output| state.get(output).is_ok()));
    // Where several states fit the inputs, the two sides may give different ones.
    sent.retain(|state| {
        let [a, b] = job.pair.properties().map(|input| state.get(input).unwrap_or(f64::NAN));
        fluid.at(job.pair, a, b).is_ok_and(|back| !back.status().has(Warning::Ambiguous))
    });
    let tabulated = !quick && !job.transport && matches!(job.pair, Pair::TP | Pair::PH);
    let tables: &[&str] = if tabulated { &TABLES } else { &[] };
    let request = json!({
        "fluid": fluid.name().to_uppercase(),
        "pair": job.pair.properties().map(Property::name),
        "outputs": outputs.map(Property::name),
        "states": sent.iter().map(|state| json!([state.t(), state.p(), state.q()])).collect::<Vec<_>>(),
        "tables": tables,
    });
    let answer = peer.ask(&request)?;
    let rows: Vec<Option<Vec<f64>>> = serde_json::from_value(answer["values"].clone())?;
    let (kept, theirs): (Vec<_>, Vec<_>) =
        sent.iter().zip(rows).filter_map(|(state, row)| Some((*state, row?))).unzip();

    // CoolProp doesn't have every pair. Our side is then timed alone.
    let alone = kept.len() < PARTS;
    let timed = if alone { &sent } else { &kept };
    let mut arrays = Arrays::new(job.pair, &outputs, timed, timed.len());
    let substances: Vec<_> = InstructionSet::available()
        .take(if quick { 1 } else { usize::MAX })
        .map(|set| internal::on(fluid, set))
        .collect();
    let mut agreement = 1.0_f64;
    for &substance in substances.iter().filter(|_| !alone) {
        arrays.batch(substance, false);
        agreement = agreement.min(agreeing(fluid, &arrays, &kept, &theirs));
        arrays.single(substance);
        agreement = agreement.min(agreeing(fluid, &arrays, &kept, &theirs));
    }
    ensure!(
        agreement >= AGREEING,
        "{} {}: the two sides agree at only {:.1} % of the states",
        fluid.name(),
        job.name(),
        100.0 * agreement
    );

    let passes = if quick || !job.is_main() { 1 } else { 2 };
    let rounds = (0..passes * PARTS).map(|round| {
        let mut times: Vec<f64> = match alone {
            true => vec![f64::NAN],
            false => serde_json::from_value(peer.ask(&json!({"part": round % PARTS, "parts": PARTS}))?)?,
        };
        times.extend(substances.iter().flat_map(|&on| [arrays.batch(on, false), arrays.single(on)]));
        Ok(times)
    });
    let times = turns::middle_means(&rounds.collect::<Result<Vec<_>>>()?);
    let (theirs, ours) = times.split_at(1 + tables.len());
    Ok(Timing {
        substance: fluid.name(),
        job,
        ours: ours.as_chunks().0.to_vec(),
        peer: (!alone).then_some(theirs[0]),
        tables: theirs[1..].to_vec(),
        solved: kept.len() as f64 / sent.len() as f64,
        agreeing: agreement,
    })
}
