//! The diagrams of state.

mod isolines;
mod plane;
mod range;

use gssd_core::{Fluid, Property, State, Substance};
pub(crate) use plane::Plane;
pub(crate) use range::OUTSIDE;

use crate::notation::capital;
use crate::{Error, Figure, Style};

/// A kind of diagram.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Diagram {
    /// Pressure over enthalpy, with isotherms, isentropes and lines of quality.
    Ph,
    /// Temperature over entropy, with isobars, isenthalps and lines of quality.
    Ts,
    /// Pressure over temperature, with isochores.
    Pt,
    /// Temperature over density, with isobars.
    TRho,
}

impl Diagram {
    /// Every kind.
    pub const ALL: [Self; 4] = [Self::Ph, Self::Ts, Self::Pt, Self::TRho];

    /// `ph`, `ts`, `pt` or `trho`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Ph => "ph",
            Self::Ts => "ts",
            Self::Pt => "pt",
            Self::TRho => "trho",
        }
    }

    /// The properties across and up.
    const fn axes(self) -> [Property; 2] {
        match self {
            Self::Ph => [Property::H, Property::P],
            Self::Ts => [Property::S, Property::T],
            Self::Pt => [Property::T, Property::P],
            Self::TRho => [Property::Rho, Property::T],
        }
    }
}

/// A state to mark on a figure, made with `Point::from(state)`. Its h and s must have the standard's zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    t: f64,
    p: f64,
    rho: f64,
    h: f64,
    s: f64,
}

impl<S: Substance> From<State<S>> for Point {
    fn from(state: State<S>) -> Self {
        Self { t: state.t(), p: state.p(), rho: state.rho(), h: state.h(), s: state.s() }
    }
}

impl Point {
    /// One of T, p, ρ, h and s, in SI.
    fn get(&self, property: Property) -> f64 {
        match property {
            Property::T => self.t,
            Property::P => self.p,
            Property::Rho => self.rho,
            Property::H => self.h,
            _ => self.s,
        }
    }
}

/// The diagram `kind` of `fluid`: the dome, the critical point, labelled isolines and the standard's range, with
/// `points` on top. The axes grow to hold every point.
///
/// # Errors
/// The equation gives no states to draw.
pub fn diagram(fluid: &Fluid, kind: Diagram, points: &[Point], style: &Style) -> Result<Figure, Error> {
    let mut plane = Plane::new(fluid, kind, points, style)?;
    plane.shade_range();
    plane.saturation();
    plane.limits();
    let families = isolines::trace(&mut plane);
    plane.mark(points);
    isolines::draw(&mut plane, families);
    let (language, name) = (style.language, capital(style.language.substance(fluid)));
    let [x, y] = kind.axes().map(|property| language.property(property));
    Ok(plane.finish(&language.pick(format!("{name}: {y}–{x} diagram"), format!("{name}: диаграмма {y} — {x}"))))
}
