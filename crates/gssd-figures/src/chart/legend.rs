//! Pens, markers and fills, and the legend that explains them.

use maud::{Markup, html};

use super::curve::{self, Xy};
use super::text::{self, Type};
use super::{LEFT, RIGHT};

const TYPE: Type = Type::new(12.5, "start");
const SAMPLE: f64 = 26.0;
pub const LINE_HEIGHT: f64 = 21.0;

/// How a line is drawn. Kinds of line differ in dashes as well as colour, for a black-and-white printer.
#[derive(Clone, Copy)]
pub struct Pen {
    pub colour: &'static str,
    pub width: f64,
    pub dashes: Option<&'static str>,
}

impl Pen {
    pub const fn solid(colour: &'static str, width: f64) -> Self {
        Self { colour, width, dashes: None }
    }

    pub fn draw(self, data: &str) -> Markup {
        html! {
            path d=(data) fill="none" stroke=(self.colour) stroke-width=(self.width) stroke-dasharray=[self.dashes] {}
        }
    }
}

/// How a point is drawn.
#[derive(Clone, Copy)]
pub struct Marker {
    /// A path from the point's own place.
    pub outline: &'static str,
    pub fill: &'static str,
    pub stroke: &'static str,
}

impl Marker {
    pub const CIRCLE: &str = "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z";
    pub const DIAMOND: &str = "m-5.5 0l5.5-5.5 5.5 5.5-5.5 5.5z";
    pub const SQUARE: &str = "m-3.7-3.7h7.4v7.4h-7.4z";
    pub const TRIANGLE: &str = "m0-5.6l5.2 9h-10.4z";
    /// It goes round any of the others.
    pub const RING: &str = "m-8 0a8 8 0 1 0 16 0a8 8 0 1 0-16 0zm.6 0a7.4 7.4 0 1 0 14.8 0a7.4 7.4 0 1 0-14.8 0z";

    pub fn draw(self, [x, y]: Xy) -> Markup {
        html! { path d=(format!("M{x:.1} {y:.1}{}", self.outline)) fill=(self.fill) stroke=(self.stroke) {} }
    }
}

pub fn fill(data: &str, paint: &str) -> Markup {
    html! { path d=(data) fill=(paint) {} }
}

/// What an entry of the legend shows.
#[derive(Clone, Copy)]
pub enum Sample {
    Line(Pen),
    Point(Marker),
    Area(&'static str),
}

/// The legend, from `top` down, and the middle of its last line.
pub fn legend(entries: &[(Sample, String)], top: f64) -> (Vec<Markup>, f64) {
    let (mut marks, mut x, mut y) = (Vec::new(), LEFT, top);
    for (sample, name) in entries {
        let width = SAMPLE + 6.0 + text::width(name, TYPE.size);
        if x + width > RIGHT && x > LEFT {
            (x, y) = (LEFT, y + LINE_HEIGHT);
        }
        match *sample {
            Sample::Line(pen) => marks.push(pen.draw(&curve::path(&[vec![[x, y], [x + SAMPLE, y]]]))),
            Sample::Point(marker) => marks.push(marker.draw([x + SAMPLE / 2.0, y])),
            Sample::Area(paint) => {
                let outline = curve::rectangle([x, y - 7.0], [x + SAMPLE, y + 7.0]);
                marks.extend([fill(&outline, paint), Pen::solid("#888", 0.5).draw(&outline)]);
            }
        }
        marks.push(TYPE.set(name, [x + SAMPLE + 6.0, y]));
        x += width + 22.0;
    }
    (marks, y)
}
