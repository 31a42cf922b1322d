//! Density from temperature and pressure: the standards' (5), by Halley's method.

use super::saturation::Coexistence;
use super::{Root, Solver};
use crate::kernel::Kernel;
use crate::kernel::register::OMEGA;
use crate::lanes::{Lanes, Mask};
use crate::point::Point;
use crate::tables::DensityGuess;

/// How near ps a pressure is on the saturation line, as a fraction: the error of a saturation
/// temperature, times the steepest d ln ps / d ln T, with a margin of ten.
const ON_LINE: f64 = 4e-12;
/// One or two steps are usual; the rest are for the critical region and for extrapolation.
const MAX_STEPS: usize = 8;
/// The largest relative step.
const MAX_CHANGE: f64 = 0.3;
/// The relative error in density that the last step may leave.
const TOLERANCE: f64 = 2e-15;

impl<L: Lanes> Solver<'_, L> {
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn is_saturation_pressure(line: &Coexistence<L>, p: L) -> L::Mask {
        line.exists & (p - line.p).abs().le(line.p * ON_LINE)
    }

    /// (T, p). Without `caloric`, the ideal-gas part and the last evaluation are skipped.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn at_t_p(&mut self, t: L, p: L, valid: L::Mask, caloric: bool) -> Root<L> {
        let (model, zero) = (self.model, t.constant(0.0));
        let line = self.saturation_at_t(t);
        let divide = L::select(line.exists, line.p, DensityGuess::tangent(&model.critical, t));
        let mut rho = model.density_guess.at(&model.critical, t, p, divide);
        self.stage(t);
        let ideal = if caloric { Some(self.ideal()) } else { None };

        let ideal_gas = p / (self.r * t);
        let wanted = valid & !Self::is_saturation_pressure(&line, p);
        let (mut open, mut stiffness) = (wanted, zero);
        for _ in 0..MAX_STEPS {
            self.steps += 1;
            self.registers[OMEGA] = self.omega(rho);
            let [d1, d2, d3] = self.call(Kernel::Pressure);
            let (z, curvature) = (d1 + 1.0, d2 + d3);
            let (slope, excess) = (z + d2, rho.fma(-z, ideal_gas));
            let square = slope * slope;
            let change = excess * slope / (excess * 0.5).fma(curvature, square * rho);
            rho = L::select(open, rho.fma(change.limited(-MAX_CHANGE, MAX_CHANGE), rho), rho);
            stiffness = L::select(open, slope, stiffness);
            // The step leaves change³·(1 + (curvature/slope)² + 1/slope), give or take a small factor.
            let left = (change * change * change).abs() * curvature.fma(curvature, square + slope.abs());
            open = open & !left.lt(square * TOLERANCE);
            if !open.any() {
                break;
            }
        }

        let liquid = line.exists & divide.lt(p);
        let outside = (liquid & (line.rho[0] * (1.0 - ON_LINE)).le(rho))
            | (!liquid & rho.le(line.rho[1] * (1.0 + ON_LINE)))
            | !line.exists;
        let found = wanted & !open & outside & zero.lt(stiffness);
        let point = match ideal {
            Some(ideal) => self.on_staged(t, ideal, rho),
            // Under the ceiling the build has seen that cv is positive.
            None => Point { t, rho, stiffness, ..Point::filled(self.r) },
        };
        Root { point, q: t.constant(f64::NAN), liquid, found }
    }
}
