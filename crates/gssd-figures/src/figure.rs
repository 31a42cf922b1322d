//! A finished figure, as SVG or PNG.

use std::fmt;

use resvg::{tiny_skia, usvg};

use crate::chart::FONT;

/// Pixels of a PNG to one unit of the SVG: about 300 dpi across the text of an A4 page.
const PNG_SCALE: f32 = 2.4;

/// A finished figure.
#[derive(Clone, Debug)]
pub struct Figure(pub(crate) String);

impl Figure {
    /// The figure as a self-contained SVG document.
    pub fn svg(&self) -> &str {
        &self.0
    }

    /// The figure as a PNG file. Its font is built in, so it is the same on every machine.
    ///
    /// # Errors
    /// The renderer fails, which is a fault in this crate.
    pub fn png(&self) -> Result<Vec<u8>, Error> {
        let failure = |cause: &dyn fmt::Display| Error(format!("can't render the PNG ({cause}): write SVG instead"));
        let tree = self.tree().map_err(|error| failure(&error))?;
        let [width, height] = [tree.size().width(), tree.size().height()].map(|side| (side * PNG_SCALE).round() as u32);
        let mut pixels = tiny_skia::Pixmap::new(width, height).ok_or_else(|| failure(&"it has no size"))?;
        resvg::render(&tree, tiny_skia::Transform::from_scale(PNG_SCALE, PNG_SCALE), &mut pixels.as_mut());
        pixels.encode_png().map_err(|error| failure(&error))
    }

    pub(crate) fn tree(&self) -> Result<usvg::Tree, usvg::Error> {
        let resolvers = usvg::Resolvers { font: &BuiltInFont, ..usvg::Resolvers::default() };
        usvg::Tree::from_str(&self.0, &usvg::Options::default(), &resolvers)
    }
}

/// Sets all text in [`FONT`], without a look at the machine's fonts.
struct BuiltInFont;

impl usvg::FontResolver for BuiltInFont {
    fn select_font(&self, _: &usvg::Font) -> Option<usvg::FontKey> {
        Some(usvg::FontKey(0))
    }

    fn select_fallback(&self, _: char, _: &usvg::Font, _: &[usvg::FontKey]) -> Option<usvg::FontKey> {
        None
    }

    fn load(&self, _: usvg::FontKey) -> Option<usvg::FontData> {
        Some(usvg::FontData { data: std::sync::Arc::new(FONT()), index: 0 })
    }
}

/// Why a figure can't be drawn. `Display` gives the cause and the cure.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(pub(crate) String);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
