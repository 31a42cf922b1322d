//! Sending states out and back through every input pair.

use gssd_core::internal::{self, Steps};
use gssd_substances::{Error, ErrorKind, Fluid, Pair, Phase, Property, State, Substance};

use crate::states::{Kind, Sampler};

/// The states of a sweep, in turn: half of them crowd the saturation line, the critical point and the edges.
const KINDS: [Kind; 6] =
    [Kind::Typical, Kind::NearSaturation, Kind::Anywhere, Kind::NearCritical, Kind::Wet, Kind::Edge];
/// A state has come back if its T, p and ρ are within this.
pub const FORWARD: f64 = 1e-7;
/// Two states are the same to their inputs if those differ by less than this. That is all that can
/// be asked where the inputs' last digits are worth more than [`FORWARD`], as at the critical point.
pub const BACKWARD: f64 = 1e-10;
/// Failures kept to be shown.
const EXAMPLES: usize = 3;

/// How one pair did.
#[derive(Clone, Debug, Default)]
pub struct Tally {
    /// Round trips made.
    pub trips: u64,
    /// Those that gave an error or another state.
    pub failures: u64,
    /// Those that gave a phase that is not the stable one.
    pub wrong_phase: u64,
    /// Those whose inputs can't tell the state that came back from the one sent.
    pub indistinguishable: u64,
    /// The worst error in T, p or ρ among the others.
    pub worst_forward: f64,
    /// The worst difference between the inputs and what the state that came back gives for them.
    pub worst_backward: f64,
    /// The most evaluations that any took.
    pub most_steps: Steps,
    /// The round trips that needed the bracketed path.
    pub bracketed: u64,
    /// The first few failures.
    pub examples: Vec<String>,
}

impl Tally {
    /// Adds `other` to this.
    pub fn merge(&mut self, other: Self) {
        self.trips += other.trips;
        self.failures += other.failures;
        self.wrong_phase += other.wrong_phase;
        self.indistinguishable += other.indistinguishable;
        self.bracketed += other.bracketed;
        self.worst_forward = self.worst_forward.max(other.worst_forward);
        self.worst_backward = self.worst_backward.max(other.worst_backward);
        self.most_steps = self.most_steps.max(other.most_steps);
        self.examples.extend(other.examples);
        self.examples.truncate(EXAMPLES);
    }

    fn note(&mut self, example: impl FnOnce() -> String) {
        if self.examples.len() < EXAMPLES {
            self.examples.push(example());
        }
    }
}

/// The difference in `property`, against its natural size: a liquid's p against ρRT, h and u against RT, s against R.
pub fn difference(fluid: &Fluid, property: Property, reference: &State<&Fluid>, value: f64) -> f64 {
    let (r, expected) = (fluid.gas_constant(), reference.get(property).unwrap_or(f64::NAN));
    let scale = match property {
        Property::P if reference.phase() == Phase::Liquid => expected.max(reference.rho() * r * reference.t()),
        Property::H | Property::U => r * reference.t(),
        Property::S => r,
        Property::Q => 1.0,
        _ => expected,
    };
    Some(((value - expected) / scale).abs()).filter(|difference| !difference.is_nan()).unwrap_or(f64::INFINITY)
}

/// Whether the phase agrees with the saturation pressure at the state's own temperature.
fn is_stable(fluid: &Fluid, state: &State<&Fluid>) -> bool {
    let (p, phase) = (state.p(), state.phase());
    if state.t() > fluid.critical_t() {
        return phase == if p >= fluid.critical_p() { Phase::Supercritical } else { Phase::Vapour };
    }
    let excess = fluid.at_t_q(state.t(), 1.0).map_or(f64::NAN, |line| p / line.p() - 1.0);
    match phase {
        Phase::Liquid => excess > -BACKWARD,
        Phase::Vapour => excess < BACKWARD,
        Phase::TwoPhase => excess.abs() < BACKWARD,
        _ => state.t() == fluid.critical_t() && excess > -BACKWARD,
    }
}

fn judge(fluid: &Fluid, pair: Pair, sent: &State<&Fluid>, back: Result<State<&Fluid>, Error>, tally: &mut Tally) {
    let inputs = pair.properties().map(|property| (property, sent.get(property).unwrap_or(f64::NAN)));
    let describe = |what: &str| format!("{what}: {inputs:?} from {sent:?} gave {back:?}");
    tally.trips += 1;
    let back = match back {
        Ok(back) => back,
        // Near the critical point a whole stretch of an isotherm has the saturation pressure, to rounding.
        Err(error)
            if error.kind() == ErrorKind::OnSaturationLine
                && fluid.at_t_q(sent.t(), 1.0).is_ok_and(|line| (sent.p() / line.p() - 1.0).abs() < BACKWARD) =>
        {
            return tally.indistinguishable += 1;
        }
        Err(_) => {
            tally.failures += 1;
            return tally.note(|| describe("failed"));
        }
    };
    let forward = [(Property::T, back.t()), (Property::P, back.p()), (Property::Rho, back.rho())];
    let forward =
        forward.into_iter().map(|(property, value)| difference(fluid, property, sent, value)).fold(0.0, f64::max);
    // The state repeats its inputs, so they are computed afresh, by either route that needs no iteration.
    let backward = |afresh: State<&Fluid>| {
        inputs.map(|(property, value)| difference(fluid, property, &afresh, value)).into_iter().fold(0.0, f64::max)
    };
    let routes = [fluid.at_t_rho(back.t(), back.rho()).ok(), back.q().and_then(|q| fluid.at_t_q(back.t(), q).ok())];
    let backward = routes.into_iter().flatten().map(backward).fold(f64::INFINITY, f64::min);
    if !is_stable(fluid, &back) || (back.phase() != sent.phase() && backward > BACKWARD) {
        tally.wrong_phase += 1;
        tally.note(|| describe(&format!("wrong phase, backward error {backward:.1e}")));
    } else if forward <= FORWARD && back.phase() == sent.phase() {
        tally.worst_forward = tally.worst_forward.max(forward);
    } else if backward <= BACKWARD {
        tally.indistinguishable += 1;
        tally.worst_backward = tally.worst_backward.max(backward);
    } else {
        tally.failures += 1;
        tally.note(|| describe(&format!("off by {forward:.1e}, backward error {backward:.1e}")));
    }
}

/// Draws `count` states and sends each, in an array, through every pair that fixes it. The tallies are in the order of [`Pair::ALL`].
pub fn sweep(fluid: &Fluid, seed: u64, count: usize) -> Vec<Tally> {
    let (mut sampler, mut tallies) = (Sampler::new(fluid, seed), vec![Tally::default(); Pair::ALL.len()]);
    let mut states = Vec::with_capacity(count);
    for kind in KINDS.into_iter().cycle().take(count) {
        match sampler.draw(kind) {
            Ok(state) => states.push(state),
            Err(error) if error.kind() == ErrorKind::OnSaturationLine => {}
            Err(error) => {
                tallies[0].failures += 1;
                tallies[0].note(|| format!("a state of kind {kind:?} was refused: {error}"));
            }
        }
    }
    for (&pair, tally) in Pair::ALL.iter().zip(&mut tallies) {
        let [first, second] = pair.properties();
        let fixed = |state: &&State<&Fluid>| if state.q().is_some() { pair != Pair::TP } else { second != Property::Q };
        let sent: Vec<_> = states.iter().filter(fixed).collect();
        let [a, b] = [first, second]
            .map(|property| sent.iter().map(|state| state.get(property).unwrap_or(f64::NAN)).collect::<Vec<_>>());
        let run = fluid.batch(pair, &a, &b).for_each(|index, back| {
            judge(fluid, pair, sent[index], back, tally);
            let steps = internal::steps(fluid, pair, a[index], b[index]).unwrap_or_default();
            tally.most_steps = tally.most_steps.max(steps);
            tally.bracketed += u64::from(steps.bracketed > 0);
        });
        tally.failures += u64::from(run.is_err());
    }
    tallies
}
