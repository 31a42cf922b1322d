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

impl Critical {
    /// 1 − T/Tc: how far `t` is under the critical temperature.
    #[cfg_attr(optimised, inline(always))]
    pub fn distance_below<A: Arithmetic>(&self, t: A) -> A {
        (t.constant(self.t) - t) * self.per_t
    }
}
