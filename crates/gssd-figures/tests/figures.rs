//! What the figures show, read back from their SVG as a person reads them: against the axes' numbers.

use gssd_figures::{Diagram, Figure, Measurement, Point, Style, deviations, diagram, uncertainty_map};
use gssd_substances::{Benzene, Parahydrogen, Property, Substance, Toluene};
use resvg::tiny_skia::Pixmap;
use resvg::usvg::roxmltree::{Document, Node};

fn coordinate(node: Node<'_, '_>, name: &str) -> f64 {
    node.attribute(name).unwrap().parse().unwrap()
}

/// Where each marker of colour `fill` is, leaving out the legend's, which is the last.
fn markers(svg: &Document<'_>, fill: &str) -> Vec<[f64; 2]> {
    let paths = svg.descendants().filter(|node| node.has_tag_name("path") && node.attribute("fill") == Some(fill));
    let mut places: Vec<_> = paths
        .map(|path| path.attribute("d").unwrap()[1..].split_once('m').unwrap().0.split_once(' ').unwrap())
        .map(|(x, y)| [x.parse().unwrap(), y.parse().unwrap()])
        .collect();
    places.pop();
    places
}

/// The values at `place`, by the first and last numbers on each axis.
fn read_off(svg: &Document<'_>, place: [f64; 2], log: [bool; 2]) -> [f64; 2] {
    [(0, "x", "middle", 0.0), (1, "y", "end", 4.7)].map(|(axis, name, anchor, baseline)| {
        let ticks: Vec<(f64, f64)> = svg
            .descendants()
            .filter(|node| node.attribute("text-anchor") == Some(anchor))
            .filter_map(|node| Some((coordinate(node, name) - baseline, node.text()?.replace('−', "-").parse().ok()?)))
            .collect();
        let [(from, low), (to, high)] = [ticks[0], ticks[ticks.len() - 1]];
        let share = (place[axis] - from) / (to - from);
        if log[axis] { low * (high / low).powf(share) } else { low + (high - low) * share }
    })
}

fn assert_near(found: [f64; 2], wanted: [f64; 2]) {
    assert!((0..2).all(|axis| (found[axis] / wanted[axis] - 1.0).abs() < 0.005), "{found:?} for {wanted:?}");
}

fn texts(figure: &Figure) -> Vec<String> {
    let svg = Document::parse(figure.svg()).unwrap();
    svg.descendants().filter(|node| node.has_tag_name("text")).map(|node| node.text().unwrap().to_owned()).collect()
}

#[test]
fn a_control_state_is_drawn_at_its_printed_values() {
    let point = Point::from(Benzene.at_t_p(400.0, 5e6).unwrap());
    for (kind, printed, log) in [
        (Diagram::Ph, [229.6, 5.0], true),
        (Diagram::Ts, [2.7593, 400.0], false),
        (Diagram::Pt, [400.0, 5.0], true),
        (Diagram::TRho, [766.99, 400.0], false),
    ] {
        let figure = diagram(Benzene.fluid(), kind, &[point], &Style::default()).unwrap();
        let svg = Document::parse(figure.svg()).unwrap();
        assert_near(read_off(&svg, markers(&svg, "#ffb000")[0], [false, log]), printed);
    }
}

#[test]
fn the_axes_can_be_in_the_laboratorys_units() {
    let style = Style {
        units: ["T=C", "p=bar"].map(|text| gssd_lab::notation::unit::Unit::assigned(text).unwrap()).into(),
        ..Style::default()
    };
    let figure = diagram(Benzene.fluid(), Diagram::Pt, &[Benzene.at_t_p(400.0, 5e6).unwrap().into()], &style).unwrap();
    let svg = Document::parse(figure.svg()).unwrap();
    assert_near(read_off(&svg, markers(&svg, "#ffb000")[0], [false, true]), [126.85, 50.0]);
}

#[test]
fn a_label_sits_on_its_own_isoline() {
    let figure = diagram(Toluene.fluid(), Diagram::Ph, &[], &Style::default()).unwrap();
    let (svg, mut count) = (Document::parse(figure.svg()).unwrap(), 0);
    for label in svg.descendants().filter(|node| node.attribute("font-size") == Some("12")) {
        let [h, p] = read_off(&svg, [coordinate(label, "x"), coordinate(label, "y") - 4.3], [false, true]);
        let (state, text) = (Toluene.at_p_h(p * 1e6, h * 1e3).unwrap(), label.text().unwrap());
        let (found, named) = match text.split(' ').collect::<Vec<_>>()[..] {
            [t, "K"] => (state.t(), t),
            ["s", "=", s] => (state.s() / 1e3, s),
            ["q", "=", q] => (state.q().unwrap(), q),
            _ => continue,
        };
        assert!((found / named.parse::<f64>().unwrap() - 1.0).abs() < 0.005, "`{text}` is at {found}");
        count += 1;
    }
    assert!(count > 15);
}

#[test]
fn the_axes_grow_to_hold_a_far_point() {
    let state = Parahydrogen.at_t_p(900.0, 200.0).unwrap();
    let figure = diagram(Parahydrogen.fluid(), Diagram::Ph, &[state.into()], &Style::default()).unwrap();
    let svg = Document::parse(figure.svg()).unwrap();
    let [x, y] = markers(&svg, "#ffb000")[0];
    assert!(x < 864.0 && y < 584.0, "{x}, {y} is off the plot");
    assert_near(read_off(&svg, [x, y], [false, true]), [state.h() / 1e3, 2e-4]);
}

fn measurement(t: f64, p: f64, measured: f64) -> Measurement {
    let (reference, reference_uncertainty) = (800.0, Some(0.8));
    Measurement {
        t,
        p,
        measured,
        measured_uncertainty: None,
        reference,
        reference_uncertainty,
        inferred: false,
        within: Some(false),
        ..Measurement::default()
    }
}

#[test]
fn deviations_run_across_whatever_was_varied() {
    for (t, p, title, across) in [
        (350.0, 1e6, "Temperature T, K", 350.0),
        (300.01, 9e6, "Pressure p, MPa", 9.0),
        (300.0, 1e6, "Measurement", 2.0),
    ] {
        let rows = [measurement(300.0, 1e6, 799.0), measurement(t, p, 802.0)];
        let figure = deviations(Toluene.fluid(), Property::Rho, &rows, false, &Style::default()).unwrap();
        assert!(texts(&figure).contains(&title.to_owned()));
        let svg = Document::parse(figure.svg()).unwrap();
        assert_near(read_off(&svg, markers(&svg, "#d1391f")[1], [false; 2]), [across, 0.25]);
    }
}

#[test]
fn many_measurements_make_a_small_file() {
    let rows: Vec<_> = (0..100_000).map(|n| measurement(300.0 + f64::from(n % 50), 1e6, 801.0)).collect();
    assert!(deviations(Toluene.fluid(), Property::Rho, &rows, false, &Style::default()).unwrap().svg().len() < 50_000);
}

#[test]
fn a_map_names_the_standards_own_steps() {
    let legend = texts(&uncertainty_map(Parahydrogen.fluid(), Property::Rho, &[], &Style::default()).unwrap());
    for name in ["0.04 %", "0.1 %", "0.5 %", "over 1 %"] {
        assert!(legend.contains(&name.to_owned()), "no {name} in {legend:?}");
    }
}

#[test]
fn what_cannot_be_drawn_is_refused_with_a_cure() {
    let message = |result: Result<Figure, gssd_figures::Error>| result.unwrap_err().to_string();
    assert!(
        message(uncertainty_map(Toluene.fluid(), Property::Mu, &[], &Style::default()))
            .contains("choose one of rho, h,")
    );
    assert!(
        message(deviations(Toluene.fluid(), Property::Rho, &[], false, &Style::default())).contains("nothing to plot")
    );
    for bad in [f64::NAN, f64::INFINITY, f64::MAX] {
        let rows = [measurement(300.0, 1e6, 800.0), measurement(310.0, 1e6, bad)];
        assert!(
            message(deviations(Toluene.fluid(), Property::Rho, &rows, false, &Style::default()))
                .contains("measurement 2")
        );
    }
}

#[test]
fn a_files_text_stays_text() {
    let standard = r#"standard = "</text><script>alert(1)</script> & \uFFFF ]]>""#;
    let source = Toluene.fluid().source().replace(&format!("standard = \"{}\"", Toluene.fluid().standard()), standard);
    let figure =
        diagram(&gssd_codegen::parse("x.toml", &source).unwrap(), Diagram::Pt, &[], &Style::default()).unwrap();
    assert!(!figure.svg().contains("<script"));
    assert!(texts(&figure)[1].starts_with("</text><script>alert(1)</script> &"));
}

#[test]
fn a_png_has_its_title_without_the_machines_fonts() {
    let png = deviations(Toluene.fluid(), Property::Rho, &[measurement(300.0, 1e6, 801.0)], false, &Style::default())
        .unwrap()
        .png()
        .unwrap();
    let image = Pixmap::decode_png(&png).unwrap();
    let title_rows = &image.pixels()[..100 * image.width() as usize];
    assert!(title_rows.iter().filter(|pixel| pixel.red() < 100).count() > 3000);
}

#[test]
fn the_readmes_diagram_is_current() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/images/toluene-ph.svg");
    let figure = diagram(Toluene.fluid(), Diagram::Ph, &[], &Style::default()).unwrap();
    let saved = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(saved == figure.svg(), "run `cargo run -- plot toluene ph -o docs/images/toluene-ph.svg`");
}
