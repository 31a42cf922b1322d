//! Density from temperature and pressure: the standards' (5), by Halley's method.

use super::saturation::Coexistence;
use super::{Root, Solver};
use crate::kernel::Kernel;

use crate::lanes::{Lanes, Mask};
use crate::point::{Helmholtz, Point};
use crate::tables::DensityGuess;

/// How near ps a pressure is on the saturation line, as a fraction: the error of a saturation
/// temperature, times the steepest d ln ps / d ln T, with a margin of ten.
const ON_LINE: f64 = 4e-12;
/// One step is usual; the rest are for the critical region and for extrapolation.
const MAX_STEPS: usize = 8;
/// The largest relative step.
const MAX_CHANGE: f64 = 0.3;
/// The relative error in density that the last step may leave.
const TOLERANCE: f64 = 2e-15;

/// The longest step over which the properties are carried by their expansion. What that leaves
/// out is under 10⁻¹⁷ times a fifth derivative, which is less than their rounding.
const SHORT_STEP: f64 = 4e-6;

/// The Helmholtz derivatives at a density higher by the fraction `change`.
#[cfg_attr(optimised, inline(always))]
fn carried<L: Lanes>(expansion: [L; 12], change: L) -> Helmholtz<L> {
    let [f, t, tt, d, dd, dt, ddd, dddd, ddt, dddt, dtt, ddtt] = expansion;
    let step = (change * -0.5).fma(change, change);
    let half = step * 0.5;
    let mut results = [f; 6];
    let series = [[f, d + 1.0, dd], [t, dt, ddt], [tt, dtt, ddtt], [d, dd, ddd], [dd, ddd, dddd], [dt, ddt, dddt]];
    for (result, [value, first, second]) in results.iter_mut().zip(series) {
        *result = half.fma(second, first).fma(step, value);
    }
    results
}

impl<L: Lanes> Solver<'_, L> {
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn is_saturation_pressure(line: &Coexistence<L>, p: L) -> L::Mask {
        line.exists & (p - line.p).abs().le(line.p * ON_LINE)
    }

    /// (T, p). Without `caloric`, the ideal-gas part and all derivatives in T are skipped.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn at_t_p(&mut self, t: L, p: L, valid: L::Mask, caloric: bool) -> Root<L> {
        let (model, zero) = (self.model, t.constant(0.0));
        let line = self.saturation_at_t(t);
        let divide = L::select(line.exists, line.p, DensityGuess::tangent(&model.critical, t));
        let mut rho = model.density_guess.at(&model.critical, t, p, divide);
        let (theta, ideal_gas) = (self.theta(t), p / (self.r * t));
        let wanted = valid & !Self::is_saturation_pressure(&line, p);
        let (mut open, mut steps) = (wanted, 0);
        // A lane that is done keeps its last density but one, so each further round repeats its result.
        let (expansion, change, stiffness) = loop {
            let mut expansion = [zero; 12];
            match caloric {
                true => expansion = self.call_at(Kernel::Expansion, theta, rho),
                false => [expansion[3], expansion[4], expansion[6]] = self.call_at(Kernel::Pressure, theta, rho),
            }
            let (z, curvature) = (expansion[3] + 1.0, expansion[4] + expansion[6]);
            let (slope, excess) = (z + expansion[4], rho.fma(-z, ideal_gas));
            let square = slope * slope;
            let change = excess * slope / (excess * 0.5).fma(curvature, square * rho);
            // The step leaves change³·(1 + (curvature/slope)² + 1/slope), give or take a small factor.
            let left = (change * change * change).abs() * curvature.fma(curvature, square + slope.abs());
            open = open & !(left.lt(square * TOLERANCE) & change.abs().below(SHORT_STEP));
            steps += 1;
            if !open.any() || steps == MAX_STEPS {
                break (expansion, change, slope);
            }
            rho = L::select(open, rho.fma(change.limited(-MAX_CHANGE, MAX_CHANGE), rho), rho);
        };
        let rho = rho.fma(change, rho);

        let liquid = line.exists & divide.lt(p);
        let outside = (liquid & (line.rho[0] * (1.0 - ON_LINE)).le(rho))
            | (!liquid & rho.le(line.rho[1] * (1.0 + ON_LINE)))
            | !line.exists;
        let found = wanted & !open & outside & zero.lt(stiffness);
        let point = match caloric {
            true => Point::new(self.r, t, rho, &carried(expansion, change)),
            // Under the ceiling the build has seen that cv is positive.
            false => Point { t, rho, stiffness, ..Point::filled(self.r) },
        };
        Root { point, q: t.constant(f64::NAN), liquid, found }
    }
}
