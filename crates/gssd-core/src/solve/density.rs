//! (T, p): the standards' (5), solved for the density by Halley's method.
//!
//! The first guess is so good that one step nearly always converges. The equation is not evaluated again after
//! that step: a second-order expansion along the isotherm carries the properties over it.

use super::coexistence::PRESSURE_ON_LINE;
use super::root::Root;
use super::{Needs, Solver};
use crate::helmholtz::{Expansion, Helmholtz, IsothermSlopes};
use crate::kernel::{Kernel, KernelLanes};
use crate::lanes::{Mask, Real};
use crate::point::Point;
use crate::tables::DensityGuess;

/// One step is usual. The rest are for the critical region and for extrapolation.
const MAX_STEPS: usize = 8;
/// No step changes the density by more than this fraction.
const MAX_CHANGE: f64 = 0.3;
/// The relative error in density that the last step may leave.
const TOLERANCE: f64 = 2e-15;
/// The longest relative step over which the properties are carried by their expansion. What the expansion leaves
/// out is then under 10⁻¹⁷ times a fifth derivative, which is less than their rounding.
const SHORT_STEP: f64 = 4e-6;

/// One step of Halley's method for ρ(1 + A0) = p/RT.
struct HalleyStep<L: Real> {
    /// The relative change in density.
    change: L,
    /// A1 before the step.
    a1: L,
    /// The lanes in which this step is the last one needed.
    is_last: L::Mask,
}

impl<L: Real> HalleyStep<L> {
    /// The step from `rho`, where the equation has `slopes`. `ideal_gas` is p/RT.
    #[inline(always)]
    fn new(rho: L, ideal_gas: L, slopes: &IsothermSlopes<L>) -> Self {
        // ρz has the first derivative `slope` = 1 + A1, and the second derivative `curvature`/ρ.
        let z = slopes.fr_d + 1.0;
        let (slope, curvature) = (z + slopes.fr_dd, slopes.fr_dd + slopes.fr_ddd);
        let (shortfall, square) = (rho.fma(-z, ideal_gas), slope * slope);
        let change = shortfall * slope / (shortfall * 0.5).fma(curvature, square * rho);
        // The step leaves an error of about change³·(1 + (curvature/slope)² + 1/slope). This is that times slope².
        let error = (change * change * change).abs() * curvature.fma(curvature, square + slope.abs());
        let is_last = error.lt(square * TOLERANCE) & change.abs().below(SHORT_STEP);
        Self { change, a1: slopes.fr_d + slopes.fr_dd, is_last }
    }
}

/// A quantity after a `step` in ln ρ, from its value and its first two derivatives.
#[inline(always)]
fn taylor<L: Real>(step: L, value: L, first: L, second: L) -> L {
    (step * 0.5).fma(second, first).fma(step, value)
}

/// The Helmholtz energy and its derivatives at a density that is higher by the fraction `change`.
#[inline(always)]
fn carried<L: Real>(at: &Expansion<L>, change: L) -> Helmholtz<L> {
    let step = (change * -0.5).fma(change, change);
    Helmholtz {
        // The 1 is the derivative of the ideal gas's ln ω.
        f: taylor(step, at.f, at.fr_d + 1.0, at.fr_dd),
        f_t: taylor(step, at.f_t, at.fr_dt, at.fr_ddt),
        f_tt: taylor(step, at.f_tt, at.fr_dtt, at.fr_ddtt),
        fr_d: taylor(step, at.fr_d, at.fr_dd, at.fr_ddd),
        fr_dd: taylor(step, at.fr_dd, at.fr_ddd, at.fr_dddd),
        fr_dt: taylor(step, at.fr_dt, at.fr_ddt, at.fr_dddt),
    }
}

impl<L: KernelLanes> Solver<'_, L> {
    /// (T, p).
    #[inline(always)]
    pub(super) fn at_t_p(&mut self, t: L, p: L, valid: L::Mask) -> Root<L> {
        let (model, caloric) = (self.model, self.needs != Needs::Mechanical);
        let line = self.saturated_densities(t);
        let divide = L::select(line.exists, line.p, DensityGuess::tangent(&model.critical, t));
        let mut rho = model.density_guess.at(&model.critical, t, p, divide);
        let (theta, ideal_gas) = (self.theta(t), p / (self.r * t));
        // On the saturation line, T and p don't fix the state. The bracketed path says so.
        let wanted = valid & !line.has_pressure(p);

        // Converged lanes stop updating ρ; their final step is applied after the loop.
        let (mut unsettled, mut steps) = (wanted, 0);
        let (expansion, step) = loop {
            let expansion = self.along_isotherm(theta, rho, caloric);
            let Expansion { fr_d, fr_dd, fr_ddd, .. } = expansion;
            let step = HalleyStep::new(rho, ideal_gas, &IsothermSlopes { fr_d, fr_dd, fr_ddd });
            unsettled = unsettled & !step.is_last;
            steps += 1;
            if !unsettled.any() || steps == MAX_STEPS {
                break (expansion, step);
            }
            rho = L::select(unsettled, rho.fma(step.change.limited(-MAX_CHANGE, MAX_CHANGE), rho), rho);
        };
        let rho = rho.fma(step.change, rho);

        // The pressure settles the phase. A root on the wrong side of that phase's saturated density is false.
        let liquid = line.exists & divide.lt(p);
        let outside_dome = (liquid & (line.rho.liquid * (1.0 - PRESSURE_ON_LINE)).le(rho))
            | (!liquid & rho.le(line.rho.vapour * (1.0 + PRESSURE_ON_LINE)))
            | !line.exists;
        let found = wanted & !unsettled & outside_dome & step.a1.above(-1.0);
        let point = match caloric {
            true => Point::new(self.r, t, rho, &carried(&expansion, step.change)),
            // The stability test also wants a positive cv, for which R stands in. The build has seen that the real
            // one is positive at every density that is accepted.
            false => Point { t, rho, a1: step.a1, ..Point::filled(self.r) },
        };
        Root { point, q: t.constant(f64::NAN), liquid, found }
    }

    /// The expansion at `theta` and `rho`. Without `caloric`, only the fields of [`IsothermSlopes`] are set.
    #[inline(always)]
    fn along_isotherm(&mut self, theta: L, rho: L, caloric: bool) -> Expansion<L> {
        if caloric {
            return Expansion::from_array(self.call_at(Kernel::Expansion, theta, rho, self.needs.entropy()));
        }
        let IsothermSlopes { fr_d, fr_dd, fr_ddd } =
            IsothermSlopes::from_array(self.call_at(Kernel::Pressure, theta, rho, false));
        Expansion { fr_d, fr_dd, fr_ddd, ..Expansion::from_array([rho.constant(0.0); _]) }
    }
}
