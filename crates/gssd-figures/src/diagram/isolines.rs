//! Which isolines each diagram has, and at which values.

use gssd_core::{Phase, Property, Substance};

use super::Diagram;
use super::plane::{Plane, at_t_p, between};
use super::range::VACUUM;
use crate::chart::axis::{extent, series, steps};
use crate::chart::{Pen, Sample, Xy};

const MAIN: Pen = Pen::solid("#b2331f", 0.9);
const SECOND: Pen = Pen { colour: "#1c62a8", width: 0.8, dashes: Some("6 3") };
const QUALITY: Pen = Pen { colour: "#4d6b45", width: 0.9, dashes: Some("1.5 2.5") };

/// The lines of one property.
pub struct Family {
    property: Property,
    pen: Pen,
    /// Where along a line its label looks best, from 0 to 1.
    label_at: f64,
    /// Each line's value in the unit that is shown, and its pieces.
    lines: Vec<(f64, Vec<Vec<Xy>>)>,
}

fn families(kind: Diagram) -> &'static [(Property, Pen, f64)] {
    use Property::*;
    match kind {
        Diagram::Ph => &[(T, MAIN, 0.03), (Q, QUALITY, 0.3), (S, SECOND, 0.85)],
        Diagram::Ts => &[(H, SECOND, 0.05), (P, MAIN, 0.95), (Q, QUALITY, 0.3)],
        Diagram::Pt => &[(Rho, MAIN, 0.85)],
        Diagram::TRho => &[(P, MAIN, 0.6)],
    }
}

/// Round values of `property` that spread its lines over the diagram.
fn values(plane: &Plane<'_>, property: Property) -> Vec<f64> {
    let (fluid, style) = (plane.fluid, plane.style);
    let corners = plane.t.into_iter().flat_map(|t| [0.0, 0.5, 0.7, 1.0].map(|share| (t, between(plane.p, share))));
    let states = corners.filter_map(|(t, p)| at_t_p(fluid, t, p)?.get(property).ok());
    let ends @ [low, high] = extent(states.map(|value| style.shown(property, value)));
    let p_c = style.shown(Property::P, fluid.critical_p());
    let mut values = match property {
        Property::Q => [0.2, 0.4, 0.6, 0.8].into_iter().map(|q| style.shown(property, q)).collect(),
        Property::T => steps(ends, 18)
            .into_iter()
            .filter(|&t| t > low && t < style.shown(property, *fluid.t_range().end()))
            .collect(),
        Property::P => [series([low, p_c / 5.0], &[1.0]), series([p_c / 5.0, high * 0.99], &[1.0, 2.0, 5.0])].concat(),
        Property::Rho => {
            let dense = steps([0.0, high], 12).into_iter().filter(|&rho| rho > 0.0).collect::<Vec<_>>();
            [series([low, dense.first().map_or(high, |first| first * 0.6)], &[1.0, 3.0]), dense].concat()
        }
        Property::H if plane.chart.y.log => series([high / 200.0, high], &[1.0, 2.0, 5.0]),
        _ => steps(ends, 16),
    };
    values.dedup();
    values
}

fn line(plane: &Plane<'_>, property: Property, value: f64) -> Vec<Vec<Xy>> {
    let (fluid, value) = (plane.fluid, plane.style.si(property, value));
    // Lines of h run on to the right-hand edge, far under the lowest isobar.
    let low = if property == Property::H { plane.p[0] * VACUUM } else { plane.p[0] };
    let (t, p) = (|share| between(plane.t, share), |share| between([low, plane.p[1]], share));
    match property {
        Property::Q => plane.quality(value),
        Property::T => plane.trace(|share| at_t_p(fluid, value, p(share))),
        Property::P => plane.trace(|share| at_t_p(fluid, t(share), value)),
        Property::H => plane.trace(|share| fluid.at_p_h(p(share), value).ok()),
        Property::S => plane.trace(|share| fluid.at_p_s(p(share), value).ok()),
        _ => plane.trace(|share| fluid.at_t_rho(t(share), value).ok().filter(|state| state.phase() != Phase::TwoPhase)),
    }
}

/// Finds every line before any is labelled, so that labels can keep off them all.
pub fn trace(plane: &mut Plane<'_>) -> Vec<Family> {
    let family = |&(property, pen, label_at): &(Property, Pen, f64)| {
        let lines = values(plane, property).into_iter().map(|value| (value, line(plane, property, value))).collect();
        Family { property, pen, label_at, lines }
    };
    let families: Vec<_> = families(plane.kind).iter().map(family).collect();
    for (_, pieces) in families.iter().flat_map(|family| &family.lines) {
        plane.chart.expect_line(pieces);
    }
    families
}

pub fn draw(plane: &mut Plane<'_>, families: Vec<Family>) {
    for Family { property, pen, label_at, lines } in families {
        let (style, mut any) = (plane.style, false);
        for (value, pieces) in lines {
            let text = match property {
                Property::T | Property::P | Property::Rho => {
                    format!("{} {}", style.number(value), style.unit(property))
                }
                _ => format!("{property} = {}", style.number(value)),
            };
            any |= plane.chart.labelled_line(&pieces, pen, &text, label_at);
        }
        if any {
            plane.chart.explain(Sample::Line(pen), style.name(property));
        }
    }
}
