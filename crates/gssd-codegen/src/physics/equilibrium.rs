//! Phase equilibrium: the standards' (6) and (7), and Newton's method for them.
//!
//! (6) says that the liquid and the vapour have the same pressure, π(τ, ω′) = π(τ, ω″), and the same Gibbs energy,
//! φr(τ, ω′) = φr(τ, ω″). At one temperature, the pressure (5) is proportional to ω·(1 + A0).

use crate::wide::Scalar;

/// What (6) needs to know of one phase.
pub struct Phase<N> {
    /// ω, or any fixed multiple of it.
    pub density: N,
    /// 1 + A0.
    pub z: N,
    /// g/RT. A term that both phases share may be left out, as it is in [`gibbs`].
    pub gibbs: N,
    /// 1 + A1.
    pub one_plus_a1: N,
}

/// One value for each phase.
#[derive(Clone, Copy, Debug)]
pub struct Phases<T> {
    pub liquid: T,
    pub vapour: T,
}

impl<T> Phases<T> {
    pub fn map<U>(self, mut convert: impl FnMut(T) -> U) -> Phases<U> {
        Phases { liquid: convert(self.liquid), vapour: convert(self.vapour) }
    }
}

/// (7): φr = fr + A0 + ln ω.
pub fn gibbs<N: Scalar>(fr: N, a0: N, omega: N) -> N {
    fr + a0 + omega.ln()
}

/// Newton's step for (6), in ln ω′ and ln ω″.
///
/// Along an isotherm, d[ω·(1 + A0)] = ω·(1 + A1)·d ln ω and dφr = (1 + A1)·d ln ω. So the step solves two linear
/// equations in (1 + A1′)·Δln ω′ and (1 + A1″)·Δln ω″.
pub fn newton_step<N: Scalar>(liquid: &Phase<N>, vapour: &Phase<N>) -> Phases<N> {
    let pressure = vapour.density * vapour.z - liquid.density * liquid.z;
    let gibbs = vapour.gibbs - liquid.gibbs;
    let of_liquid = (pressure - vapour.density * gibbs) / (liquid.density - vapour.density);
    Phases { liquid: of_liquid / liquid.one_plus_a1, vapour: (of_liquid - gibbs) / vapour.one_plus_a1 }
}
