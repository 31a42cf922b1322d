//! The last word on a state of an unusual substance: a pseudo-pure fluid refuses two phases, and a [`Zone`] adds its warning.
//!
//! A pseudo-pure fluid is a mixture, such as air, with an equation of the same form as a pure fluid's. That equation has
//! a saturation line, which the solvers use to tell liquid from gas, but the real mixture has none. It has two phases
//! between its dew and bubble lines, and the equation says nothing of those states.
//!
//! Few substances need any of this, so it takes one state at a time, out of line.

use super::root::Solved;
use super::{LIMIT_SLACK, Solver};
use crate::error::Cause;
use crate::kernel::{KernelLanes, ScalarKernel, register};
use crate::lanes::Mask;
use crate::model::{Model, PhaseLines, Zone};
use crate::options::Options;
use crate::pair::Pair;
use crate::point::Point;
use crate::property::Property;
use crate::status::{Phase, Status, Warning};

/// The dew and bubble lines at `t`; `None` for a pure fluid, and above the end of the lines.
pub fn phase_lines(model: &Model, t: f64) -> Option<PhaseLines> {
    model.pseudo_pure.filter(|&t_max| t <= t_max)?;
    let solver = Solver::new(model, &Options::DEFAULT, 0.0);
    let registers = solver.run_scalar(ScalarKernel::PhaseLines, &Point { t, ..Point::filled(1.0) }, &[]);
    let [dew, bubble] = [0, 1].map(|line| Property::P.to_si(registers[register::OUTPUT + line]));
    Some(PhaseLines { t, dew, bubble })
}

impl Zone {
    fn holds(&self, t: f64, p: f64, phase: Phase, is_subcritical: bool) -> bool {
        let is_of_phase = match (phase, self.liquid) {
            // A mixture has no transport properties, and its others come from both phases.
            (Phase::TwoPhase, _) => self.warning != Warning::TransportDoubtful,
            (_, Some(liquid)) if is_subcritical => liquid == (phase == Phase::Liquid),
            _ => true,
        };
        is_of_phase && (self.t[0]..=self.t[1]).contains(&t) && (self.p[0]..=self.p[1]).contains(&p)
    }
}

/// The `status` of the state at `t` and `p`, with the warnings of its zones; or why the state is refused.
#[cold]
#[inline(never)]
fn final_status(model: &Model, t: f64, p: f64, q: f64, status: f64) -> Result<f64, Cause> {
    let mut status = Status(status as u16);
    let (phase, is_subcritical) = (status.phase().ok_or(Cause::NoConvergence)?, t < model.critical.t_threshold());
    if let Some(lines) = phase_lines(model, t) {
        let is_gas = phase != Phase::Liquid && p <= lines.dew * (1.0 + LIMIT_SLACK);
        let is_liquid = (phase == Phase::Liquid || !is_subcritical) && p >= lines.bubble * (1.0 - LIMIT_SLACK);
        if !(q.is_nan() && (is_gas || is_liquid)) {
            return Err(Cause::BetweenLines(lines));
        }
    }
    for zone in model.zones.iter().filter(|zone| zone.holds(t, p, phase, is_subcritical)) {
        status.add(zone.warning);
    }
    Ok(status.0.into())
}

impl<L: KernelLanes> Solver<'_, L> {
    /// For the fast path: adds the warnings, and leaves a refused lane to the bracketed path, which says why.
    #[inline(always)]
    pub(super) fn apply_zones(&self, solved: &mut Solved<L>) {
        if self.model.pseudo_pure.is_none() && self.model.zones.is_empty() {
            return;
        }
        let (mut statuses, done) = (solved.status.to_array(), solved.done.bits());
        let (t, p, q) = (solved.point.t.to_array(), solved.point.p.to_array(), solved.q.to_array());
        for (lane, status) in statuses[..L::WIDTH].iter_mut().enumerate() {
            if done >> lane & 1 == 1 {
                *status = final_status(self.model, t[lane], p[lane], q[lane], *status).unwrap_or(0.0);
            }
        }
        solved.status = solved.status.load(&statuses);
        solved.done = solved.done & solved.status.above(0.0);
    }
}

/// The same for the bracketed path's `result`. `first` is the first input of `pair`.
pub(super) fn apply(
    model: &Model,
    pair: Pair,
    first: f64,
    result: Result<Solved<f64>, Cause>,
) -> Result<Solved<f64>, Cause> {
    match result {
        _ if model.pseudo_pure.is_some() && pair.has(Property::Q) => Err(Cause::NoSaturationLine),
        Err(cause @ Cause::OnSaturationLine) => Err(phase_lines(model, first).map_or(cause, Cause::BetweenLines)),
        Ok(solved) if model.pseudo_pure.is_some() || !model.zones.is_empty() => Ok(Solved {
            status: final_status(model, solved.point.t, solved.point.p, solved.q, solved.status)?,
            ..solved
        }),
        _ => result,
    }
}
