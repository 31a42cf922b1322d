//! Sending states out and back through every input pair.

use gssd_core::internal::{self, Steps};
use gssd_substances::{Configured, Error, ErrorKind, Fluid, Pair, Phase, Property, State, Substance, Warning};

use crate::states::{Kind, Sampler};

/// The states of a sweep, in turn: half of them crowd the saturation line, the critical point and the edges.
const KINDS: [Kind; 6] =
    [Kind::Typical, Kind::NearSaturation, Kind::Anywhere, Kind::NearCritical, Kind::Wet, Kind::Edge];
/// A state has come back if its T, p and ρ are within this.
pub const FORWARD: f64 = 1e-7;
/// Two states are the same to their inputs if those differ by less than this. That is all that can
/// be asked where the inputs' last digits are worth more than [`FORWARD`], as at the critical point.
pub const BACKWARD: f64 = 1e-10;
/// A state that has the same inputs is another solution, and not the same one blurred by rounding, if its T differs by
/// more than this or its p by a hundred times more.
const ANOTHER_STATE: f64 = 1e-4;
/// So is one whose density differs by more than this.
pub const ANOTHER_DENSITY: f64 = 0.01;
/// A T or p within this fraction of the critical point's may count as at it.
const AT_CRITICAL: f64 = 2e-11;
/// For every so many stable states in range, a sweep draws one extrapolated state, and one metastable state of each phase.
const STABLE_PER_OTHER: usize = 10;
/// Failures kept to be shown.
const EXAMPLES: usize = 3;

/// A state, with the options under which it exists.
type Found<'f> = State<Configured<&'f Fluid>>;

/// Whether a sweep fills in [`Tally::most_steps`] and [`Tally::bracketed`]. That solves every state a second time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// It does.
    Counted,
    /// It leaves them at zero.
    Uncounted,
}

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
    /// Those that gave another state that fits too, by the stated rule and with the warning.
    pub ambiguous: u64,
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
        self.ambiguous += other.ambiguous;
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
pub fn difference(fluid: &Fluid, property: Property, reference: &State<impl Substance>, value: f64) -> f64 {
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

/// Whether the phase, and the warning `metastable` or its absence, agree with the saturation pressure at the state's
/// own temperature.
fn has_right_phase(fluid: &Fluid, state: &Found<'_>) -> bool {
    let (p, phase) = (state.p(), state.phase());
    let (t_excess, p_excess) = (state.t() / fluid.critical_t() - 1.0, p / fluid.critical_p() - 1.0);
    if phase == Phase::Supercritical {
        return t_excess > -AT_CRITICAL && p_excess > -AT_CRITICAL;
    } else if t_excess > 0.0 {
        return phase == Phase::Vapour && p_excess < 0.0;
    }
    let excess = fluid.extrapolating().at_t_q(state.t(), 1.0).map_or(f64::NAN, |line| p / line.p() - 1.0);
    let excess = if state.status().has(Warning::Metastable) { -excess } else { excess };
    match phase {
        Phase::Liquid => excess > -BACKWARD,
        Phase::Vapour => excess < BACKWARD,
        _ => excess.abs() < BACKWARD,
    }
}

/// Whether `back` comes before `sent` by the rule for states that have the same inputs.
fn is_preferred(back: &Found<'_>, sent: &Found<'_>) -> bool {
    let [back_is_stable, sent_is_stable] = [back, sent].map(|state| !state.status().has(Warning::Metastable));
    (!back_is_stable, back.p(), -back.t()) <= (!sent_is_stable, sent.p(), -sent.t())
}

/// Whether `state` is so thin that its h and u don't depend on its pressure.
fn is_ideal_gas(state: &Found<'_>) -> bool {
    state.get(Property::Z).is_ok_and(|z| (z - 1.0).abs() < FORWARD)
}

/// Whether `back` is the saturated liquid at the temperature of the mixture `sent`.
fn is_barely_wet(sent: &Found<'_>, back: &Found<'_>) -> bool {
    sent.phase() == Phase::TwoPhase && back.q() == Some(0.0) && (back.t() / sent.t() - 1.0).abs() < ANOTHER_STATE
}

fn judge(
    substance: Configured<&Fluid>,
    pair: Pair,
    sent: &Found<'_>,
    back: Result<Found<'_>, Error>,
    tally: &mut Tally,
) {
    let fluid = substance.fluid();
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
    let [t_error, p_error, rho_error] = [(Property::T, back.t()), (Property::P, back.p()), (Property::Rho, back.rho())]
        .map(|(property, value)| difference(fluid, property, sent, value));
    let forward = t_error.max(p_error).max(rho_error);
    let is_another = t_error.max(p_error / 100.0) > ANOTHER_STATE || rho_error > ANOTHER_DENSITY;
    let is_told = back.status().has(Warning::Ambiguous) && (is_ideal_gas(sent) || is_barely_wet(sent, &back));
    // The state repeats its inputs, so they are computed afresh, by any route that needs no iteration. Next to the
    // critical point, a pressure places a mixture more finely than the last bit of its temperature does.
    let backward = |afresh: Found<'_>| {
        inputs.map(|(property, value)| difference(fluid, property, &afresh, value)).into_iter().fold(0.0, f64::max)
    };
    let routes = [
        substance.at_t_rho(back.t(), back.rho()).ok(),
        back.q().and_then(|q| substance.at_t_q(back.t(), q).ok()),
        back.q().filter(|_| sent.status().has(Warning::Critical)).and_then(|q| substance.at_p_q(back.p(), q).ok()),
    ];
    let backward = routes.into_iter().flatten().map(backward).fold(f64::INFINITY, f64::min);
    if !has_right_phase(fluid, &back) || (back.phase() != sent.phase() && backward > BACKWARD) {
        tally.wrong_phase += 1;
        tally.note(|| describe(&format!("wrong phase, backward error {backward:.1e}")));
    } else if forward <= FORWARD && back.phase() == sent.phase() {
        tally.worst_forward = tally.worst_forward.max(forward);
    } else if backward <= BACKWARD && back.status().has(Warning::Ambiguous) && is_preferred(&back, sent) {
        tally.ambiguous += 1;
    } else if backward <= BACKWARD && (!is_another || is_told) {
        tally.indistinguishable += 1;
        tally.worst_backward = tally.worst_backward.max(backward);
    } else {
        tally.failures += 1;
        tally.note(|| describe(&format!("off by {forward:.1e}, backward error {backward:.1e}")));
    }
}

/// Draws `count` stable states in range, and some extrapolated and metastable ones, and sends each through every pair that
/// fixes it. The tallies are in the order of [`Pair::ALL`].
pub fn sweep(fluid: &Fluid, seed: u64, count: usize, effort: Effort) -> Vec<Tally> {
    let (mut sampler, mut tallies) = (Sampler::new(fluid, seed), vec![Tally::default(); Pair::ALL.len()]);
    let (plain, mut stable) = (Configured::new(fluid), Vec::with_capacity(count));
    for kind in KINDS.into_iter().cycle().take(count) {
        match sampler.draw(kind) {
            Ok(state) => stable.push(internal::moved(&state, plain)),
            Err(error) if error.kind() == ErrorKind::OnSaturationLine => {}
            Err(error) => {
                tallies[0].failures += 1;
                tallies[0].note(|| format!("a state of kind {kind:?} was refused: {error}"));
            }
        }
    }
    send(plain, &stable, effort, &mut tallies);

    let others = 0..count / STABLE_PER_OTHER;
    let extrapolated: Vec<_> = others.clone().filter_map(|_| sampler.extrapolated()).collect();
    send(fluid.extrapolating(), &extrapolated, effort, &mut tallies);
    for phase in [Phase::Liquid, Phase::Vapour] {
        let metastable: Vec<_> = others.clone().filter_map(|_| sampler.metastable(phase)).collect();
        send(fluid.in_phase(phase), &metastable, effort, &mut tallies);
    }
    tallies
}

/// Sends `states` of `substance`, in an array, through every pair that fixes them.
fn send(substance: Configured<&Fluid>, states: &[Found<'_>], effort: Effort, tallies: &mut [Tally]) {
    for (&pair, tally) in Pair::ALL.iter().zip(tallies) {
        let [first, second] = pair.properties();
        let fixed = |state: &&Found<'_>| if state.q().is_some() { pair != Pair::TP } else { second != Property::Q };
        let sent: Vec<_> = states.iter().filter(fixed).collect();
        let [a, b] = [first, second]
            .map(|property| sent.iter().map(|state| state.get(property).unwrap_or(f64::NAN)).collect::<Vec<_>>());
        let run = substance.batch(pair, &a, &b).for_each(|index, back| {
            judge(substance, pair, sent[index], back, tally);
            if effort == Effort::Uncounted {
                return;
            }
            let steps = internal::steps(substance, pair, a[index], b[index]).unwrap_or_default();
            tally.most_steps = tally.most_steps.max(steps);
            tally.bracketed += u64::from(steps.bracketed > 0);
        });
        tally.failures += u64::from(run.is_err());
    }
}
