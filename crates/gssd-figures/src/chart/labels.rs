//! Where a label can go: clear of other labels, and over as little else as possible.

use super::curve::{self, Xy};
use super::{BOTTOM, HEIGHT, LEFT, RIGHT, TOP, WIDTH};

/// The weight of what no label may cover.
pub const TAKEN: u8 = u8::MAX;
/// The space kept round a label.
const CLEARANCE: f64 = 2.5;
/// Other lines this near a label make it less clear which one it names.
const ELBOW_ROOM: f64 = 8.0;
/// The distance between the places that are tried along a curve.
const STRIDE: f64 = 4.0;
/// A curve may stray this far from the middle of a label that lies along it.
const BEND: f64 = 1.5;
/// Being a whole curve away from the wanted place costs as much as this much covered ink.
const ASTRAY: f64 = 60.0;

/// The rectangle of a label.
#[derive(Clone, Copy)]
pub struct Spot {
    pub centre: Xy,
    pub size: Xy,
    /// Clockwise, in radians.
    pub angle: f64,
}

impl Spot {
    /// The place at `along` and `across` from the centre.
    pub fn at(&self, along: f64, across: f64) -> Xy {
        let (sin, cos) = self.angle.sin_cos();
        [self.centre[0] + along * cos - across * sin, self.centre[1] + along * sin + across * cos]
    }

    /// Places all over the rectangle and `margin` round it, about `step` apart.
    fn places(self, margin: f64, step: f64) -> impl Iterator<Item = Xy> {
        let offsets = move |side: f64| {
            let (side, count) = (side + 2.0 * margin, ((side + 2.0 * margin) / step).ceil());
            (0..=count as u32).map(move |index| side * (f64::from(index) / count - 0.5))
        };
        offsets(self.size[0]).flat_map(move |along| offsets(self.size[1]).map(move |across| self.at(along, across)))
    }
}

/// How much it matters that each pixel of the page stays in sight.
pub struct Ink(Vec<u8>);

impl Ink {
    pub fn new() -> Self {
        Self(vec![0; (WIDTH * HEIGHT) as usize])
    }

    fn index([x, y]: Xy) -> Option<usize> {
        ((LEFT..RIGHT).contains(&x) && (TOP..BOTTOM).contains(&y)).then(|| y as usize * WIDTH as usize + x as usize)
    }

    fn mark(&mut self, places: impl Iterator<Item = Xy>, weight: u8) {
        let mut pixels: Vec<_> = places.filter_map(Self::index).collect();
        pixels.sort_unstable();
        pixels.dedup();
        // Weights add up, so that a label avoids where two lines run together; but only `TAKEN` takes a pixel.
        for index in pixels {
            let old = self.0[index];
            self.0[index] = old.saturating_add(weight).min(TAKEN - 1).max(old).max(weight);
        }
    }

    pub fn cover(&mut self, spot: Spot, weight: u8) {
        self.mark(spot.places(0.0, 0.7), weight);
    }

    pub fn stroke(&mut self, pieces: &[Vec<Xy>], weight: u8) {
        let places = pieces.iter().flat_map(|piece| curve::walk(piece, 1.0));
        let corners = |[x, y]: Xy| [[x - 0.5, y - 0.5], [x + 0.5, y - 0.5], [x - 0.5, y + 0.5], [x + 0.5, y + 0.5]];
        self.mark(places.flat_map(corners), weight);
    }

    /// The ink under `spot`; `None` if it leaves the plot or covers what is taken.
    fn cost(&self, spot: Spot) -> Option<u32> {
        let weight = |place| Some(self.0[Self::index(place)?]).filter(|&weight| weight != TAKEN).map(u32::from);
        let covered: u32 = spot.places(CLEARANCE, 1.9).map(weight).sum::<Option<_>>()?;
        let beside: u32 = spot.places(ELBOW_ROOM, 2.7).map(|place| weight(place).unwrap_or(0)).sum();
        Some(covered + beside)
    }

    /// Takes the cheapest of `spots`, each with a cost of its own.
    pub fn take(&mut self, spots: impl Iterator<Item = (Spot, u32)>) -> Option<Spot> {
        let costs = spots.filter_map(|(spot, cost)| Some((spot, cost + self.cost(spot)?)));
        let (spot, _) = costs.min_by_key(|entry| entry.1)?;
        self.cover(spot, TAKEN);
        Some(spot)
    }

    /// Takes a spot of `size` that lies along `pieces`, if it can near the share `wanted` of their visible length.
    pub fn take_along(&mut self, pieces: &[Vec<Xy>], size: Xy, wanted: f64) -> Option<Spot> {
        let reach = (size[0] / 2.0 / STRIDE).ceil() as usize + 1;
        let walks: Vec<_> = pieces.iter().map(|piece| curve::walk(piece, STRIDE)).collect();
        let stretches = walks.iter().flat_map(|places| places.windows(2 * reach + 1));
        let stretches: Vec<_> = stretches.filter(|stretch| Self::index(stretch[reach]).is_some()).collect();
        let spots = stretches.iter().enumerate().filter_map(|(index, stretch)| {
            let (a, centre, b) = (stretch[0], stretch[reach], stretch[2 * reach]);
            let slope = ((b[1] - a[1]) / (b[0] - a[0])).atan();
            // Upright labels all read from the bottom.
            let angle = if slope > 1.48 { slope - std::f64::consts::PI } else { slope };
            let astray = (index as f64 / stretches.len() as f64 - wanted).abs();
            let straight = curve::distance(centre, [(a[0] + b[0]) / 2.0, (a[1] + b[1]) / 2.0]) < 2.0 * BEND;
            straight.then_some((Spot { centre, size, angle }, (ASTRAY * astray) as u32))
        });
        self.take(spots)
    }
}
