//! The text of a figure as the outlines of its letters, which is how it goes into a PNG.
//!
//! A figure has single lines of one font, so each letter only has to be set after the one before it. That needs no
//! text-shaping engine, which would be a quarter of the program's build.

use std::fmt::Write;

use maud::html;
use resvg::usvg::roxmltree::{Document, Node};
use ttf_parser::{Face, GlyphId, OutlineBuilder};

use crate::chart::FACE;

/// The glyph that a font shows for a character that it lacks.
const MISSING: GlyphId = GlyphId(0);

/// The `<text>` elements of `document`, in order.
pub fn texts<'a, 'input>(document: &'a Document<'input>) -> impl Iterator<Item = Node<'a, 'input>> {
    document.descendants().filter(|node| node.has_tag_name("text"))
}

/// The `id` of the path that takes the place of the text at `index` among [`texts`].
pub fn path_id(index: usize) -> String {
    format!("outline{index}")
}

/// `svg` with a `<path>` in place of each `<text>`. It is `None` if `svg` is not a figure of this crate.
pub fn outlined(svg: &str) -> Option<String> {
    let (document, face) = (Document::parse(svg).ok()?, FACE.as_ref()?);
    let (mut result, mut copied_up_to) = (String::new(), 0);
    for (index, text) in texts(&document).enumerate() {
        let (data, fill, transform) = (path_data(text, face)?, text.attribute("fill"), text.attribute("transform"));
        result += &svg[copied_up_to..text.range().start];
        result += &html!(path id=(path_id(index)) d=(data) fill=[fill] transform=[transform] {}).into_string();
        copied_up_to = text.range().end;
    }
    Some(result + &svg[copied_up_to..])
}

/// The outlines of one `<text>` element, as the data of an SVG path.
fn path_data(text: Node<'_, '_>, face: &Face<'_>) -> Option<String> {
    let number = |name: &str| text.attribute(name)?.parse::<f32>().ok();
    // SVG takes a run of spaces as one, and drops those at either end.
    let line = text.text().unwrap_or("").split_ascii_whitespace().collect::<Vec<_>>().join(" ");
    let glyphs: Vec<GlyphId> = line.chars().map(|letter| face.glyph_index(letter).unwrap_or(MISSING)).collect();
    let scale = number("font-size")? / f32::from(face.units_per_em());
    let advances: Vec<f32> = (0..glyphs.len()).map(|index| scale * advance(face, &glyphs[index..])).collect();
    let share_before_anchor = match text.attribute("text-anchor")? {
        "middle" => 0.5,
        "end" => 1.0,
        _ => 0.0,
    };
    let x = number("x")? - share_before_anchor * advances.iter().sum::<f32>();
    let mut pen = Pen { data: String::new(), x, y: number("y")?, scale };
    for (glyph, advance) in glyphs.into_iter().zip(advances) {
        face.outline_glyph(glyph, &mut pen);
        pen.x += advance;
    }
    Some(pen.data)
}

/// The distance from the first of `glyphs` to the next, with kerning, in the font's units.
fn advance(face: &Face<'_>, glyphs: &[GlyphId]) -> f32 {
    let kerning = glyphs.get(1).zip(face.tables().kern).and_then(|(&next, kern)| {
        kern.subtables
            .into_iter()
            .filter(|table| table.horizontal)
            .find_map(|table| table.glyphs_kerning(glyphs[0], next))
    });
    f32::from(face.glyph_hor_advance(glyphs[0]).unwrap_or(0)) + f32::from(kerning.unwrap_or(0))
}

/// Writes glyphs as path data.
struct Pen {
    data: String,
    /// Where on the page the next glyph starts, on its baseline.
    x: f32,
    y: f32,
    /// Units of the page in one unit of the font.
    scale: f32,
}

impl Pen {
    /// Adds one command. Its `points` are the font's, whose y goes up where the page's goes down.
    fn draw(&mut self, command: char, points: &[[f32; 2]]) {
        self.data.push(command);
        for [x, y] in points {
            _ = write!(self.data, "{:.3} {:.3} ", self.x + self.scale * x, self.y - self.scale * y);
        }
    }
}

impl OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.draw('M', &[[x, y]]);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.draw('L', &[[x, y]]);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.draw('Q', &[[x1, y1], [x, y]]);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.draw('C', &[[x1, y1], [x2, y2], [x, y]]);
    }

    fn close(&mut self) {
        self.draw('Z', &[]);
    }
}
