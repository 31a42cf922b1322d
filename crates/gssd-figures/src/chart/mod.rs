//! A page with two axes, a title and a legend. Nothing here knows of fluids.

pub mod axis;
pub mod curve;
mod labels;
mod legend;
mod text;

use std::collections::HashSet;

pub use axis::Axis;
pub use curve::Xy;
use gssd_lab::language::Language;
use labels::{Ink, Spot, TAKEN};
pub use legend::{Marker, Pen, Sample};
use maud::{Markup, html};
#[cfg(feature = "png")]
pub use text::FACE;
use text::Type;

use crate::Figure;
use crate::notation::number;

const WIDTH: f64 = 900.0;
/// The page without its legend.
const HEIGHT: f64 = 650.0;
pub const LEFT: f64 = 96.0;
pub const RIGHT: f64 = 864.0;
pub const TOP: f64 = 72.0;
pub const BOTTOM: f64 = 584.0;

pub const BLACK: &str = "#1a1a1a";
const RED: &str = "#b00020";
/// The paint of thin diagonal lines.
pub const HATCH: &str = "url(#hatch)";
const LABEL_SIZE: f64 = 12.0;
const LABEL_HEIGHT: f64 = 13.0;
/// How much worse it is for a label to cover a user's point than an isoline.
const PRECIOUS: u8 = 12;

/// A figure being drawn. Whatever the order of the calls, its layers are areas, lines, labels, then points.
pub struct Chart {
    pub x: Axis,
    pub y: Axis,
    areas: Vec<Markup>,
    lines: Vec<Markup>,
    labels: Vec<Markup>,
    points: Vec<Markup>,
    legend: Vec<(Sample, String)>,
    ink: Ink,
    /// A warning to set under the legend.
    caution: Option<String>,
    /// For the decimal mark on the axes.
    language: Language,
}

impl Chart {
    pub fn new(x: Axis, y: Axis, language: Language) -> Self {
        let [areas, lines, labels, points] = Default::default();
        Self { x, y, areas, lines, labels, points, legend: Vec::new(), ink: Ink::new(), caution: None, language }
    }

    /// Where the values `[x, y]` are on the page.
    pub fn place(&self, [x, y]: [f64; 2]) -> Xy {
        [LEFT + (RIGHT - LEFT) * self.x.share(x), BOTTOM + (TOP - BOTTOM) * self.y.share(y)]
    }

    /// The inverse of [`Self::place`].
    pub fn values(&self, [x, y]: Xy) -> [f64; 2] {
        [self.x.value((x - LEFT) / (RIGHT - LEFT)), self.y.value((y - BOTTOM) / (TOP - BOTTOM))]
    }

    pub fn explain(&mut self, sample: Sample, name: impl Into<String>) {
        self.legend.push((sample, name.into()));
    }

    /// Sets `text`, if there is any, as a warning under the legend. It goes wherever the figure is saved or pasted.
    pub fn warn(&mut self, text: Option<&str>) {
        self.caution = text.map(String::from);
    }

    pub fn area(&mut self, data: &str, paint: &str) {
        self.areas.push(legend::fill(data, paint));
    }

    /// Draws a line that no label covers.
    pub fn line(&mut self, pieces: &[Vec<Xy>], pen: Pen) {
        self.ink.stroke(pieces, TAKEN);
        self.lines.push(pen.draw(&curve::path(pieces)));
    }

    /// Tells the labels placed before [`Self::labelled_line`] is called for `pieces` that they are coming.
    pub fn expect_line(&mut self, pieces: &[Vec<Xy>]) {
        self.ink.stroke(pieces, 1);
    }

    /// Draws a line with `text` on it, near the share `wanted` of its length. A line with no room for its label would
    /// tell the reader nothing, so it is left out. Gives whether it is drawn.
    pub fn labelled_line(&mut self, pieces: &[Vec<Xy>], pen: Pen, text: &str, wanted: f64) -> bool {
        let Some(spot) = self.ink.take_along(pieces, Self::label_size(text), wanted) else { return false };
        self.lines.insert(0, pen.draw(&curve::path(pieces)));
        self.label(spot, text, pen.colour);
        true
    }

    /// Draws one point that no label covers, with `text` beside it if there is room.
    pub fn labelled_point(&mut self, place: Xy, marker: Marker, text: &str) {
        self.points.push(marker.draw(place));
        self.ink.cover(Spot { centre: place, size: [10.0; 2], angle: 0.0 }, TAKEN);
        let size = Self::label_size(text);
        let sides = [[0.0, -1.0], [-1.0, -0.6], [1.0, -0.6], [1.0, 0.0], [-1.0, 0.0], [1.0, 0.8], [0.0, 1.0]];
        let spots = sides.into_iter().zip(0..).map(|(side, rank)| {
            let centre = [0, 1].map(|axis| place[axis] + side[axis] * (size[axis] / 2.0 + 10.0));
            (Spot { centre, size, angle: 0.0 }, 10 * rank)
        });
        if let Some(spot) = self.ink.take(spots) {
            self.label(spot, text, BLACK);
        }
    }

    /// Draws points. Of those on one pixel only the first is drawn, which keeps the figure of a large file small.
    pub fn points(&mut self, places: impl IntoIterator<Item = Xy>, marker: Marker) {
        let mut seen = HashSet::new();
        for place in places.into_iter().filter(|place| seen.insert(place.map(|value| value as i64))) {
            self.points.push(marker.draw(place));
            self.ink.cover(Spot { centre: place, size: [8.0; 2], angle: 0.0 }, PRECIOUS);
        }
    }

    fn label_size(text: &str) -> Xy {
        [text::width(text, LABEL_SIZE) + 4.0, LABEL_HEIGHT]
    }

    fn label(&mut self, spot: Spot, text: &str, colour: &'static str) {
        let corners = [[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]];
        let backing = corners.map(|[along, across]| spot.at(along * spot.size[0], across * spot.size[1]));
        let style = Type { colour, angle: spot.angle.to_degrees(), ..Type::new(LABEL_SIZE, "middle") };
        self.labels.extend([legend::fill(&curve::path(&[backing.to_vec()]), "#fff"), style.set(text, spot.centre)]);
    }

    /// The grid, then the frame with its ticks, numbers and titles.
    fn axes(&self) -> (Markup, Vec<Markup>) {
        let (mut grid, mut ticks, mut marks) = (Vec::new(), Vec::new(), Vec::new());
        let ([x_major, x_minor], [y_major, y_minor]) = (self.x.ticks(), self.y.ticks());
        let across = |value| self.place([value, self.y.low])[0];
        let up = |value| self.place([self.x.low, value])[1];
        ticks.extend(x_minor.into_iter().map(across).map(|x| vec![[x, BOTTOM], [x, BOTTOM + 3.0]]));
        ticks.extend(y_minor.into_iter().map(up).map(|y| vec![[LEFT, y], [LEFT - 3.0, y]]));
        let number = |value| self.language.digits(&number(value));
        let mut free_from = 0.0;
        for (x, text) in x_major.into_iter().map(|value| (across(value), number(value))) {
            grid.push(vec![[x, TOP], [x, BOTTOM]]);
            ticks.push(vec![[x, BOTTOM], [x, BOTTOM + 6.0]]);
            let half = text::width(&text, 13.0) / 2.0;
            if x - half > free_from && x + half < WIDTH {
                marks.push(Type::new(13.0, "middle").set(&text, [x, BOTTOM + 17.0]));
                free_from = x + half + 8.0;
            }
        }
        for (y, text) in y_major.into_iter().map(|value| (up(value), number(value))) {
            grid.push(vec![[LEFT, y], [RIGHT, y]]);
            ticks.push(vec![[LEFT, y], [LEFT - 6.0, y]]);
            let size = (13.0 * (LEFT - 38.0) / text::width(&text, 13.0)).min(13.0).floor();
            marks.push(Type::new(size, "end").set(&text, [LEFT - 9.0, y]));
        }
        let title = Type::new(14.5, "middle");
        marks.extend([
            Pen::solid(BLACK, 1.0).draw(&(curve::path(&ticks) + &Self::frame())),
            title.set(&self.x.title, [(LEFT + RIGHT) / 2.0, BOTTOM + 42.0]),
            Type { angle: -90.0, ..title }.set(&self.y.title, [18.0, (TOP + BOTTOM) / 2.0]),
        ]);
        (Pen::solid("#00000018", 0.7).draw(&curve::path(&grid)), marks)
    }

    /// The outline of the plot.
    pub fn frame() -> String {
        curve::rectangle([LEFT, TOP], [RIGHT, BOTTOM])
    }

    pub fn finish(self, title: &str, subtitle: &str) -> Figure {
        let (grid, axes) = self.axes();
        let (mut legend, mut last_line) = legend::legend(&self.legend, HEIGHT + 8.0);
        if let Some(caution) = &self.caution {
            last_line += legend::LINE_HEIGHT + 4.0;
            legend.push(Type { colour: RED, ..Type::new(12.5, "start") }.set(caution, [LEFT, last_line]));
        }
        let height = last_line + legend::LINE_HEIGHT;
        // A long title is set smaller before it is cut short.
        let title_size = (19.0 * (RIGHT - LEFT) / text::width(title, 19.0)).floor().clamp(14.0, 19.0);
        let [title, subtitle] =
            [(title, title_size), (subtitle, 12.5)].map(|(text, size)| text::fitted(text, size, RIGHT - LEFT));
        let lines = |marks: &[Markup]| html! { @for mark in marks { (mark) "\n" } };
        let page = html! {
            svg xmlns="http://www.w3.org/2000/svg" width=(WIDTH) height=(height)
                viewBox=(format!("0 0 {WIDTH} {height}")) font-family=(text::FAMILY) stroke-linejoin="round" role="img" {
                title { (title) } "\n"
                defs {
                    clipPath #plot { path d=(Self::frame()) {} }
                    pattern #hatch width="10" height="10" patternUnits="userSpaceOnUse" {
                        (Pen::solid("#00000050", 0.6).draw("M-1 6L6-1M4 11L11 4"))
                    }
                } "\n"
                rect width=(WIDTH) height=(height) fill="#fff" {} "\n"
                (Type::new(title_size, "start").set(&title, [LEFT, 26.0])) "\n"
                (Type { colour: "#555", ..Type::new(12.5, "start") }.set(&subtitle, [LEFT, 52.0])) "\n"
                g clip-path="url(#plot)" { (lines(&self.areas)) (grid) (lines(&self.lines)) } "\n"
                (lines(&axes)) (lines(&self.labels)) (lines(&self.points)) (lines(&legend))
            } "\n"
        };
        Figure(page.into_string())
    }
}
