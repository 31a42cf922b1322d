//! A figure as a PNG file.

use std::fmt;

use resvg::{tiny_skia, usvg};

use crate::outlines::outlined;
use crate::{Error, Figure};

/// Pixels of a PNG to one unit of the SVG: about 300 dpi across the text of an A4 page.
const PNG_SCALE: f32 = 2.4;

impl Figure {
    /// The figure as a PNG file. Its font is built in, so it is the same on every machine.
    ///
    /// # Errors
    /// The renderer fails, which is a fault in this crate.
    pub fn png(&self) -> Result<Vec<u8>, Error> {
        let failure = |cause: &dyn fmt::Display| Error(format!("can't render the PNG ({cause}): write SVG instead"));
        let tree = self.tree().ok_or_else(|| failure(&"its SVG is malformed"))?;
        let [width, height] = [tree.size().width(), tree.size().height()].map(|side| (side * PNG_SCALE).round() as u32);
        let mut pixels = tiny_skia::Pixmap::new(width, height).ok_or_else(|| failure(&"it has no size"))?;
        resvg::render(&tree, tiny_skia::Transform::from_scale(PNG_SCALE, PNG_SCALE), &mut pixels.as_mut());
        pixels.encode_png().map_err(|error| failure(&error))
    }

    /// The figure as the renderer takes it, with its text as outlines.
    pub(crate) fn tree(&self) -> Option<usvg::Tree> {
        usvg::Tree::from_str(&outlined(&self.0)?, &usvg::Options::default(), &usvg::Resolvers::default()).ok()
    }
}
