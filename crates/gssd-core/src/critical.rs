//! The equation's own critical point.

use crate::lanes::Arithmetic;

/// The point where the equation's two phases merge, in SI. It differs a little from the printed Tc, pc and ρc.
#[derive(Clone, Copy, Debug)]
pub struct Critical {
    /// Temperature.
    pub t: f64,
    /// 1/`t`.
    pub per_t: f64,
    /// Pressure.
    pub p: f64,
    /// Density.
    pub rho: f64,
    /// d ln ps / d ln T at the end of the saturation line.
    pub slope: f64,
}

/// A temperature within this fraction of Tc is at it. The critical point's own T comes back from other pairs of inputs
/// with an error under this, and must have the same phase from all of them.
const AT_CRITICAL: f64 = 1e-13;

impl Critical {
    /// Only a state under this temperature is liquid or two-phase, unless its quality is an input.
    #[inline(always)]
    pub fn t_threshold(&self) -> f64 {
        self.t * (1.0 - AT_CRITICAL)
    }

    /// The saturation pressure at [`Self::t_threshold`].
    #[inline(always)]
    pub fn p_threshold(&self) -> f64 {
        self.p * (1.0 - AT_CRITICAL * self.slope)
    }

    /// 1 − T/Tc: how far `t` is under the critical temperature.
    #[inline(always)]
    pub fn distance_below<A: Arithmetic>(&self, t: A) -> A {
        (t.constant(self.t) - t) * self.per_t
    }
}
