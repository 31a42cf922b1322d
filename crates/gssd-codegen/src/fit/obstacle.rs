//! Why a saturation curve can't be continued past some temperature.

use gssd_text::{Sentence, say};

/// What is wrong with the equation at one temperature.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    NoEquilibrium,
    UnstableLiquid,
    UnstableVapour,
    NegativeHeatCapacity,
    NegativeLatentHeat,
    PressureTooLow,
    /// Both phases exist, but no polynomial follows them.
    NotSmooth,
}

/// A place at which the curve can't be solved for or fitted.
#[derive(Clone, Copy, Debug)]
pub struct Obstacle {
    /// The place, as x = √(1 − T/Tc).
    pub x: f64,
    pub reason: Reason,
}

impl Reason {
    pub fn in_words(self) -> Sentence {
        match self {
            Self::NoEquilibrium => say!(
                "no two densities have the same pressure and Gibbs energy",
                "нет двух плотностей с одинаковыми давлением и энергией Гиббса"
            ),
            Self::UnstableLiquid => say!(
                "the saturated liquid becomes unstable (∂p/∂ρ ≤ 0)",
                "насыщенная жидкость теряет устойчивость (∂p/∂ρ ≤ 0)"
            ),
            Self::UnstableVapour => say!(
                "the saturated vapour becomes unstable (∂p/∂ρ ≤ 0)",
                "насыщенный пар теряет устойчивость (∂p/∂ρ ≤ 0)"
            ),
            Self::NegativeHeatCapacity => say!("a saturated phase has cv ≤ 0", "у насыщенной фазы cv ≤ 0"),
            Self::NegativeLatentHeat => {
                say!("the heat of vaporisation falls to zero", "теплота парообразования падает до нуля")
            }
            Self::PressureTooLow => {
                say!("the saturation pressure falls under 1e-80 Pa", "давление насыщения падает ниже 1e-80 Па")
            }
            Self::NotSmooth => {
                say!("the saturated phases have a kink or a jump", "у свойств насыщенных фаз излом или скачок")
            }
        }
    }
}
