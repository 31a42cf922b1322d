//! How a two-phase mixture changes while it stays in equilibrium.
//!
//! Its variables are T and the mean density, as a single phase's are. All else follows from the Clapeyron equation
//! and from how each saturated phase moves along the saturation line.

use crate::jet::Jet;
use crate::lanes::Arithmetic;
use crate::point::{Gradient, Point};
use crate::property::Property;

/// What a mixture needs to know of one saturated phase.
#[derive(Clone, Copy)]
pub(crate) struct SaturatedPhase<A> {
    pub volume: A,
    /// d ln ρ / d ln T along the saturation line.
    pub density_slope: A,
    /// The phase's part in the mixture's cv: its own cv, and the heat of following the line in place of its isochore.
    pub cv: A,
}

impl<A: Arithmetic> SaturatedPhase<A> {
    /// The phase at `point`, on a saturation line whose slope is `dp_dt`. `r` is the gas constant.
    pub fn new(point: &Point<A>, r: A, dp_dt: A) -> Self {
        let off_isochore = dp_dt / (point.rho * r) - point.one_plus_a2();
        let density_slope = off_isochore / point.one_plus_a1_floored();
        Self { volume: r.constant(1.0) / point.rho, density_slope, cv: point.cv + r * off_isochore * density_slope }
    }
}

/// A mixture, or a saturated phase seen as the limit of mixtures.
#[derive(Clone, Copy)]
pub(crate) struct Mixture<A> {
    pub t: A,
    pub rho: A,
    pub p: A,
    pub s: A,
    pub q: A,
    /// The slope of the saturation line.
    pub dp_dt: A,
    pub liquid: SaturatedPhase<A>,
    pub vapour: SaturatedPhase<A>,
}

impl<A: Arithmetic> Mixture<A> {
    /// The lever rule.
    fn mixed(&self, liquid: A, vapour: A) -> A {
        (-self.q + 1.0) * liquid + self.q * vapour
    }

    /// The gradient of T, p, ρ, h, s, u, q, or the Gibbs or Helmholtz energy; `None` for any other property.
    pub fn gradient(&self, property: Property) -> Option<Gradient<A>> {
        let Self { t, rho, p, s, dp_dt, liquid, vapour, .. } = *self;
        let (cv, zero) = (self.mixed(liquid.cv, vapour.cv), t.constant(0.0));
        // The heat that evaporation takes for each unit of ln v, by the Clapeyron equation.
        let latent = t * dp_dt / rho;
        let (by_t, by_rho) = match property {
            Property::T => (t, zero),
            Property::Rho => (zero, rho),
            Property::P => (t * dp_dt, zero),
            Property::H => (cv * t + latent, -latent),
            Property::S => (cv, -latent / t),
            Property::U => (cv * t, p / rho - latent),
            Property::Gibbs => (latent - t * s, zero),
            Property::Helmholtz => (-t * s, p / rho),
            // q = (v − v′)/(v″ − v′).
            Property::Q => {
                let shrinking = self.mixed(liquid.volume * liquid.density_slope, vapour.volume * vapour.density_slope);
                let gap = vapour.volume - liquid.volume;
                (shrinking / gap, -t.constant(1.0) / (rho * gap))
            }
            _ => return None,
        };
        Some(Gradient { by_t, by_rho })
    }
}

/// A `quantity` of a saturated phase, as a function of temperature alone along the saturation line.
pub(crate) fn along_line(quantity: Jet, phase: &SaturatedPhase<f64>) -> Jet {
    let Gradient { by_t, by_rho } = quantity.gradient();
    Jet::new(1.0, quantity.value(), by_t.value() + by_rho.value() * phase.density_slope, 0.0)
}

impl Mixture<f64> {
    /// This mixture with the derivatives of each field, from those of its two phases. `r` is the gas constant.
    pub fn with_derivatives(&self, liquid: &Point<Jet>, vapour: &Point<Jet>, r: f64) -> Mixture<Jet> {
        let jet = |value: f64, property: Property| {
            let Gradient { by_t, by_rho } =
                self.gradient(property).unwrap_or(Gradient { by_t: f64::NAN, by_rho: f64::NAN });
            Jet::new(1.0, value, by_t, by_rho)
        };
        let liquid = liquid.map(|quantity| along_line(quantity, &self.liquid));
        let vapour = vapour.map(|quantity| along_line(quantity, &self.vapour));
        // The Clapeyron equation gives the curvature of the line. The slope itself is better taken from the series.
        let clapeyron = (vapour.s - liquid.s) * vapour.rho * liquid.rho / (liquid.rho - vapour.rho);
        let dp_dt = Jet::new(1.0, self.dp_dt, clapeyron.gradient().by_t.value(), 0.0);
        Mixture {
            t: jet(self.t, Property::T),
            rho: jet(self.rho, Property::Rho),
            p: jet(self.p, Property::P),
            s: jet(self.s, Property::S),
            q: jet(self.q, Property::Q),
            dp_dt,
            liquid: SaturatedPhase::new(&liquid, dp_dt.constant(r), dp_dt),
            vapour: SaturatedPhase::new(&vapour, dp_dt.constant(r), dp_dt),
        }
    }
}
