//! The pairs that more than one state can fit.
//!
//! These are (T, h), (T, u), (ρ, q), (h, q) and (s, q) for any fluid, and (T, s) and (ρ, p) for a liquid that shrinks
//! on heating, such as water. So is (p, u) at very high pressures. Each is solved by scanning a line for all its roots.
//! The state given is the one with the lowest pressure, or of those the hottest. It has [`Warning::Ambiguous`] if there
//! is another.

use super::isotherm::Branch;
use crate::error::{Cause, End};
use crate::lanes::{Arithmetic, Real};
use crate::pair::Pair;
use crate::property::Property;
use crate::root_scan::Scan;
use crate::solve::coexistence::{CALORIC_ON_LINE, DENSITY_ON_LINE, Phases, additive, caloric_scale};
use crate::solve::method::Input;
use crate::solve::root::{Root, Solved};
use crate::solve::{LIMIT_SLACK, Solver};
use crate::status::{Phase, Warning};

/// Two roots are one state, found twice, if their temperatures agree to this fraction,
const SAME_T: f64 = 1e-10;
/// and their densities to this.
const SAME_DENSITY: f64 = 1e-9;
/// The scan of an isotherm starts at this fraction of its vapour's highest density. There the gas is ideal to rounding.
const IDEAL_GAS: f64 = 1e-16;
/// Where |A0| is under this, h and u are so near the ideal gas's that they leave the pressure under three digits.
const NEARLY_IDEAL: f64 = 1e-9;
/// In some equations a cold liquid's terms cancel so far that rounding leaves this much of h/RT uncertain. If no state fits,
/// a value that is this near the saturated liquid's stands for it.
const COLD_LIQUID_NOISE: f64 = 3e-10;
/// Steps of the scan along the vapour's part of an isotherm.
const VAPOUR_STEPS: u32 = 3;
/// Steps of the scan along the liquid's part of an isotherm, or along a whole supercritical one.
const DENSE_STEPS: u32 = 12;
/// Where u turns along isobars, it can turn several times along an isotherm too. A scan for such a u takes at least this
/// many steps for each critical density.
const WAVY_STEPS: f64 = 4.0;
/// Steps of the scan along the saturation line. They are equal in (1 − T/Tc)^(1/8), and so crowd towards the critical
/// point, where some equations turn several times within 10⁻⁴ of Tc.
const SATURATION_STEPS: u32 = 40;
/// A root whose √(1 − T/Tc) is under this stands for the critical point too.
const NEXT_TO_CRITICAL: f64 = 1e-4;
/// Steps of the scan along the cold end of an isochore.
const ISOCHORE_STEPS: u32 = 8;
/// Steps of the scan along an isobar, in ln T.
const ISOBAR_STEPS: u32 = 16;
/// The same, for a u that the build has found to turn along isobars in range. It can turn twice within 20 % of T.
const WAVY_ISOBAR_STEPS: u32 = 128;

/// The states found so far for one call.
#[derive(Clone, Copy)]
pub(super) struct Candidates {
    pair: Pair,
    /// The inputs as the caller gave them.
    given: [f64; 2],
    /// The preferred state among those in the phase that the caller named, or among all if none is named.
    best: Option<Solved<f64>>,
    /// Whether another state competes with `best`.
    ambiguous: bool,
    /// A state that is not in the named phase.
    in_other_phase: Option<Solved<f64>>,
    /// Why the first root that is no state in range was refused.
    refusal: Option<Cause>,
}

impl Candidates {
    pub fn new(pair: Pair, a: f64, b: f64) -> Self {
        Self { pair, given: [a, b], best: None, ambiguous: false, in_other_phase: None, refusal: None }
    }

    /// The state to give, or why there is none. `otherwise` is the reason if no root was found at all.
    pub fn choose(self, otherwise: Cause) -> Result<Solved<f64>, Cause> {
        let mut solved = self.best.or(self.in_other_phase).ok_or(self.refusal.unwrap_or(otherwise))?;
        if self.ambiguous {
            solved.status += f64::from(Warning::Ambiguous.bit());
        }
        Ok(solved)
    }
}

impl Solver<'_, f64> {
    /// Holds `root` against the range, and against the candidates so far.
    fn offer(&mut self, candidates: &mut Candidates, root: Root<f64>) {
        let [a, b] = candidates.given;
        let solved = self.finish(root, candidates.pair, a, b);
        if !solved.done {
            candidates.refusal.get_or_insert(self.why_refused(root.point.t, root.point.p));
        } else if self.options.phase.is_some_and(|named| !solved.in_phase(named)) {
            candidates.in_other_phase.get_or_insert(solved);
        } else if let Some(best) = &mut candidates.best {
            let (old, new) = (&best.point, &solved.point);
            if (new.t / old.t - 1.0).abs() > SAME_T || (new.rho / old.rho - 1.0).abs() > SAME_DENSITY {
                candidates.ambiguous = true;
                if (new.p, -new.t) < (old.p, -old.t) {
                    *best = solved;
                }
            }
        } else {
            candidates.best = Some(solved);
        }
    }

    /// The states on the isotherm `t` that have `sought`, which is h, u or s. With a `named` liquid or vapour,
    /// only that phase's metastable states are looked for.
    pub(super) fn scan_isotherm(
        &mut self,
        mut candidates: Candidates,
        t: f64,
        sought: Input<f64>,
        named: Option<Phase>,
    ) -> Result<Solved<f64>, Cause> {
        let (line, densest) = (self.saturation_at_t(t), self.model.max_density.at(t));
        if let Some(phase) = named {
            let liquid = phase == Phase::Liquid;
            if line.exists {
                let between = [line.rho.of(liquid), self.spinodal(&line, liquid)];
                self.scan_densities(&mut candidates, t, sought, between, DENSE_STEPS, Branch::Extended(phase));
            }
            return candidates.choose(Cause::PastSpinodal(phase));
        }
        let place = line.locate(self.r, sought);
        if place.has_quality() {
            let saturated = self.with_quality(&line, place.q, true);
            self.offer(&mut candidates, saturated);
        }
        let thinnest = IDEAL_GAS * line.rho.vapour;
        if line.exists {
            let (vapour, liquid) = ([thinnest, line.rho.vapour], [line.rho.liquid, densest]);
            self.scan_densities(&mut candidates, t, sought, vapour, VAPOUR_STEPS, Branch::Side(Phase::Vapour));
            self.scan_densities(&mut candidates, t, sought, liquid, DENSE_STEPS, Branch::Side(Phase::Liquid));
        } else {
            self.scan_densities(&mut candidates, t, sought, [thinnest, densest], DENSE_STEPS, Branch::Stable);
        }
        if line.exists && candidates.best.or(candidates.in_other_phase).is_none() {
            let liquid = self.with_quality(&line, 0.0, true);
            if self.excess(&liquid.point, sought).abs() <= COLD_LIQUID_NOISE * caloric_scale(sought.property, self.r, t)
            {
                self.offer(&mut candidates, liquid);
            }
        }
        if let (Some(phase @ (Phase::Liquid | Phase::Vapour)), Some(_)) = (self.options.phase, candidates.best) {
            let metastable = self.scan_isotherm(
                Candidates { best: None, in_other_phase: None, ..candidates },
                t,
                sought,
                Some(phase),
            );
            candidates.ambiguous |= metastable.is_ok_and(|other| other.q.is_nan());
        }

        // With no root, the pressure is to blame only if the isotherm is heading for the value at its dense end.
        let end = self.evaluate(t, densest);
        let heading = end.gradient(self.r, sought.property).map_or(0.0, |gradient| gradient.by_rho);
        let approaches = self.excess(&end, sought) * heading < 0.0 && end.p > self.limits.p_max;
        candidates.choose(if approaches { self.past(Property::P, End::Upper) } else { Cause::NothingFits })
    }

    /// Offers each state of `branch` between two densities on the isotherm `t` that has `sought`.
    fn scan_densities(
        &mut self,
        candidates: &mut Candidates,
        t: f64,
        sought: Input<f64>,
        [from, to]: [f64; 2],
        steps: u32,
        branch: Branch,
    ) {
        let tolerance = CALORIC_ON_LINE * caloric_scale(sought.property, self.r, t);
        let is_wavy = sought.property == Property::U && sought.value < self.model.cold_corner.energy_falls_under_u;
        let wavy_steps = steps.max((WAVY_STEPS * (to - from) / self.model.critical.rho) as u32);
        let mut excess = |rho| {
            let point = self.evaluate(t, rho);
            self.excess(&point, sought)
        };
        let roots = match is_wavy {
            true => Scan { from, to, steps: wavy_steps, tolerance }.roots_of_smooth(&mut excess),
            false => Scan { from, to, steps, tolerance }.roots(&mut |rho| Some(excess(rho))),
        };
        for rho in roots.iter() {
            let Ok(root) = self.on_isotherm(t, Input { property: Property::Rho, value: rho }, branch) else { continue };
            self.offer(candidates, root);
            candidates.ambiguous |= root.point.a0.abs().max(root.point.a1.abs()) < NEARLY_IDEAL && root.q.is_nan();
        }
    }

    /// The states of quality `q` that have `sought`, which is ρ, h or s.
    pub(super) fn scan_saturation_line(
        &mut self,
        mut candidates: Candidates,
        sought: Input<f64>,
        q: f64,
    ) -> Result<Solved<f64>, Cause> {
        let (critical, r) = (&self.model.critical, self.r);
        // The scan is in x = √(1 − T/Tc), in which both phases are smooth up to the critical point. It goes on past the
        // range as far as the series does, to tell a state that is too cold from one that doesn't exist.
        let t_at = |x: f64| critical.t * (1.0 - x * x);
        let coldest = Arithmetic::sqrt(critical.distance_below(self.model.reach.t_min));
        let wanted = additive(sought.property, sought.value);
        let tolerance = if sought.property == Property::Rho { DENSITY_ON_LINE } else { CALORIC_ON_LINE };
        let is_monotonic = sought.property == Property::Rho && self.has_monotonic_density(q);
        let series = &self.model.by_temperature;
        let mut excess = |x: f64| {
            // The scan takes over a hundred samples, so for h and s it computes nothing else of the line.
            let [liquid, vapour] = match sought.property {
                Property::H => series.part_at(x * x, |row| [row.liquid_h, row.vapour_h]),
                Property::S => series.part_at(x * x, |row| [row.liquid_s, row.vapour_s]),
                _ => {
                    // A volume spans many decades, and its logarithm is the better function to interpolate.
                    let line = self.saturation_at_distance(t_at(x), x * x);
                    return Real::ln(line.additive(Property::Rho).mixed(q) / wanted) / line.slope;
                }
            };
            self.steps += 1;
            (Phases { liquid, vapour }.mixed(q) - wanted) / caloric_scale(sought.property, r, t_at(x))
        };
        let heads_for_value = excess(coldest).abs() < excess(coldest * (1.0 - 1e-3)).abs();
        let roots = if is_monotonic {
            Scan { from: coldest, to: 0.0, steps: 1, tolerance }.roots(&mut |x| Some(excess(x)))
        } else {
            let (from, fourth_power) = (Arithmetic::sqrt(Arithmetic::sqrt(coldest)), |y: f64| (y * y) * (y * y));
            let scan = Scan { from, to: 0.0, steps: SATURATION_STEPS, tolerance };
            scan.roots_of_smooth(&mut |y| excess(fourth_power(y).min(coldest))).map(fourth_power)
        };
        // The critical point itself is known less exactly than the line, if the equation is not analytic there.
        let at_critical_point =
            (roots.iter().all(|x| x > NEXT_TO_CRITICAL) && excess(0.0).abs() <= LIMIT_SLACK).then_some(0.0);
        for x in roots.iter().chain(at_critical_point) {
            // Rounding must not put a state at the cold end of the range out of it.
            let (t, t_min) = (t_at(x), self.limits.t_min);
            let line = self.saturation_at_t(if t > t_min * (1.0 - LIMIT_SLACK) { t.max(t_min) } else { t });
            let root = self.with_quality(&line, q, true);
            self.offer(&mut candidates, root);
        }
        candidates.choose(if heads_for_value { self.past(Property::T, End::Lower) } else { Cause::NothingFits })
    }

    /// Whether a liquid that shrinks on heating may have `entropy` more than once on the isotherm `t`. Its entropy
    /// rises with pressure before it falls, and so it also repeats that of a mixture.
    pub(super) fn entropy_may_repeat(&mut self, t: f64, entropy: Input<f64>) -> bool {
        self.model.density_maximum.is_some_and(|maximum| t < maximum.t_max)
            && self.saturation_at_t(t).locate(self.r, entropy).dense
    }

    /// The state of density `rho` and pressure `p`, if there is one near the density maximum of a liquid that has one.
    /// With `superheated`, only a metastable liquid is looked for.
    pub(super) fn near_density_maximum(
        &mut self,
        mut candidates: Candidates,
        rho: f64,
        p: f64,
        superheated: bool,
    ) -> Option<Solved<f64>> {
        let maximum = self.model.density_maximum.filter(|maximum| rho > maximum.rho_min)?;
        let hottest = Some(self.hottest_twin(&maximum)).filter(|&hottest| hottest > self.limits.t_min)?;
        let density = Input { property: Property::Rho, value: rho };
        let line = self.saturation_at_p(p);
        let place = line.locate(self.r, density);
        if place.has_quality() && !superheated {
            let saturated = self.with_quality(&line, place.q, true);
            self.offer(&mut candidates, saturated);
        }
        // Just under the range, so that rounding loses no state at its limit.
        let coldest = self.limits.t_min * (1.0 - LIMIT_SLACK / 2.0);
        let tolerance = DENSITY_ON_LINE * rho * self.r * hottest;
        let scan = Scan { from: coldest, to: hottest, steps: ISOCHORE_STEPS, tolerance };
        let mut has_superheated_twin = false;
        for t in scan.roots(&mut |t| Some(self.evaluate(t, rho).p - p)).iter() {
            // A root under the saturation pressure is a superheated liquid, and the stable state there is a mixture.
            let line = self.saturation_at_t(t);
            if line.has_pressure(p) {
                continue;
            } else if (p < line.p) == superheated {
                let point = self.evaluate(t, rho);
                self.offer(&mut candidates, Root { point, q: f64::NAN, liquid: line.exists, found: true });
            } else {
                has_superheated_twin |= !superheated;
            }
        }
        candidates.ambiguous |= has_superheated_twin && self.options.phase == Some(Phase::Liquid);
        candidates.choose(Cause::NothingFits).ok()
    }

    /// The state of pressure `p` and internal energy `u`, if there is one. This is for a very high pressure. There
    /// the work of expansion can exceed the heat, and u can fall with temperature before it rises.
    pub(super) fn scan_isobar(
        &mut self,
        mut candidates: Candidates,
        p: Input<f64>,
        u: Input<f64>,
    ) -> Option<Solved<f64>> {
        let (from, to) = (Real::ln(self.limits.t_min), Real::ln(self.limits.t_max));
        let tolerance = CALORIC_ON_LINE * caloric_scale(u.property, self.r, self.limits.t_min);
        let is_wavy = u.value < self.model.cold_corner.energy_falls_under_u;
        let steps = if is_wavy { WAVY_ISOBAR_STEPS } else { ISOBAR_STEPS };
        let roots = Scan { from, to, steps, tolerance }.roots(&mut |ln_t| {
            let root = self.on_isotherm(Real::exp(ln_t), p, Branch::Stable).ok()?;
            Some(self.excess(&root.point, u))
        });
        for ln_t in roots.iter() {
            let root = self.on_isotherm(Real::exp(ln_t), p, Branch::Stable).ok()?;
            self.offer(&mut candidates, root);
        }
        candidates.choose(Cause::NothingFits).ok()
    }
}
