//! Text in a figure, and its width.

use std::sync::LazyLock;

use maud::{Markup, html};
use ttf_parser::Face;

use super::Xy;

pub const FAMILY: &str = "'DejaVu Sans', Verdana, Arial, sans-serif";
/// How far the baseline is under the middle of the digits, over the font's size.
const DROP: f64 = 0.36;

/// The font of every figure. Its usual substitutes are narrower, so labels stay apart in them too.
pub static FACE: LazyLock<Option<Face<'static>>> = LazyLock::new(|| Face::parse(dejavu::sans::regular(), 0).ok());

pub fn width(text: &str, size: f64) -> f64 {
    let advance = |c: char| {
        let face = FACE.as_ref()?;
        Some(f64::from(face.glyph_hor_advance(face.glyph_index(c)?)?) / f64::from(face.units_per_em()))
    };
    size * text.chars().map(|c| advance(c).unwrap_or(1.0)).sum::<f64>()
}

/// `text`, cut short if it is wider than `room`, and without the characters that XML forbids.
pub fn fitted(text: &str, size: f64, room: f64) -> String {
    let mut text = text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
    if width(&text, size) > room {
        while width(&text, size) + size > room && text.pop().is_some() {}
        text.push('…');
    }
    text
}

/// How a line of text is set.
#[derive(Clone, Copy)]
pub struct Type {
    pub size: f64,
    pub colour: &'static str,
    /// `start`, `middle` or `end`.
    pub anchor: &'static str,
    /// Clockwise, in degrees.
    pub angle: f64,
}

impl Type {
    pub const fn new(size: f64, anchor: &'static str) -> Self {
        Self { size, colour: super::BLACK, anchor, angle: 0.0 }
    }

    /// `text`, with the middle of its height at `[x, y]`.
    pub fn set(self, text: &str, [x, y]: Xy) -> Markup {
        let turn = (self.angle != 0.0).then(|| format!("rotate({:.1} {x:.1} {y:.1})", self.angle));
        html! {
            text x=(format!("{x:.1}")) y=(format!("{:.1}", y + DROP * self.size)) font-size=(self.size)
                fill=(self.colour) text-anchor=(self.anchor) transform=[turn] { (text) }
        }
    }
}
