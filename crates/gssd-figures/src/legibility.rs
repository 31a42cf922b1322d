//! No two texts of a figure touch, and none leaves the page. The letters' own outlines are the judge.

use gssd_lab::notation::unit::Unit;
use gssd_substances::{Property, Substance};
use resvg::tiny_skia::Point as Corner;
use resvg::usvg::Tree;
use resvg::usvg::roxmltree::Document;

use crate::outlines;
use crate::{Diagram, Figure, Language, Measurement, Point, Style, deviations, diagram, uncertainty_map};

/// Each text, with the corners of its glyphs' box on the page.
fn texts(figure: &Figure, tree: &Tree) -> Vec<(String, [Corner; 4])> {
    let document = Document::parse(figure.svg()).unwrap();
    let placed = outlines::texts(&document).enumerate().filter_map(|(index, text)| {
        let drawn = tree.node_by_id(&outlines::path_id(index))?;
        let ink = drawn.bounding_box()?;
        let (left, top, right, bottom) = (ink.left(), ink.top(), ink.right(), ink.bottom());
        let mut corners = [(left, top), (right, top), (right, bottom), (left, bottom)].map(Corner::from);
        drawn.abs_transform().map_points(&mut corners);
        Some((text.text()?.to_owned(), corners))
    });
    placed.collect()
}

/// Whether all of `b` is outside one side of `a`, whose corners run clockwise.
fn is_beyond(a: &[Corner; 4], b: &[Corner; 4]) -> bool {
    (0..4).any(|side| b.iter().all(|&corner| (a[(side + 1) % 4] - a[side]).cross(corner - a[side]) < 0.0))
}

fn assert_legible(figure: &Figure) {
    let tree = figure.tree().unwrap();
    let found = texts(figure, &tree);
    assert_eq!(found.len(), figure.svg().matches("<text").count(), "every text is set");
    let (title, page) = (&found[0].0, tree.size());
    assert!(found.iter().all(|text| !text.0.ends_with('…')), "{title}: a text is cut short");
    for (index, (text, a)) in found.iter().enumerate() {
        let on_page = |c: &Corner| (0.0..page.width()).contains(&c.x) && (0.0..page.height()).contains(&c.y);
        assert!(a.iter().all(on_page), "{title}: `{text}` leaves the page");
        for (other, b) in &found[..index] {
            assert!(is_beyond(a, b) || is_beyond(b, a), "{title}: `{text}` touches `{other}`");
        }
    }
}

/// The default style, and one with the longest words and a laboratory's units.
fn styles() -> [Style; 2] {
    let units = ["T=C", "p=bar", "rho=g/cm3"].map(|text| Unit::assigned(text).unwrap());
    [Style::default(), Style { language: Language::Russian, units: units.into() }]
}

#[test]
fn diagrams_are_legible() {
    let styles = styles();
    for (fluid, style) in gssd_substances::all().flat_map(|fluid| styles.iter().map(move |style| (fluid, style))) {
        let near_critical = Point::from(fluid.at_t_p(1.02 * fluid.critical_t(), 1.2 * fluid.critical_p()).unwrap());
        for kind in Diagram::ALL {
            let figure = diagram(fluid, kind, &[near_critical], style).unwrap();
            assert_legible(&figure);
            let isolines = figure.svg().lines().filter(|line| line.starts_with("<text") && line.contains("\"12\""));
            assert!(isolines.count() > 8, "{fluid:?} {kind:?} has lost its isolines");
        }
    }
}

#[test]
fn maps_are_legible() {
    for (fluid, style) in
        gssd_substances::all().filter(|fluid| fluid.has_uncertainty(Property::S)).zip(styles().iter().cycle())
    {
        assert_legible(&uncertainty_map(fluid, Property::S, &[], style).unwrap());
    }
}

#[test]
fn deviations_are_legible_at_any_scale() {
    let fluid = gssd_substances::all().next().unwrap();
    for (spread, deviation) in [(0.0, 0.0), (2.0, 1e-13), (1e4, 3e-3), (100.0, 1e40)] {
        let rows = [(0.0, Some(true)), (0.4, Some(false)), (1.0, None)].map(|(share, within)| Measurement {
            inferred: true,
            t: 293.15 + share * spread,
            p: 1e5 * (1.0 + share * spread),
            measured: 1.0 + share * deviation,
            measured_uncertainty: Some(deviation / 7.0),
            reference: 1.0,
            reference_uncertainty: within.map(|_| deviation / 3.0),
            within,
            ..Measurement::default()
        });
        for style in &styles() {
            assert_legible(&deviations(fluid, Property::Lambda, &rows, false, style).unwrap());
        }
    }
}
