//! Curves on the page: sampled until they are smooth, then thinned and written as paths.

use std::fmt::Write;

/// A place on the page.
pub type Xy = [f64; 2];

/// A curve is first cut into this many parts.
const PARTS: u32 = 48;
/// A part is halved until it is this short on the page.
const SHORT: f64 = 4.0;
/// Halvings after which a long part is taken for a jump, as that of an isotherm across the dome.
const MAX_HALVINGS: u32 = 20;
/// Points nearer than this to the line through their neighbours are left out of a path.
const FLATNESS: f64 = 0.1;

pub fn distance(a: Xy, b: Xy) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// The unbroken pieces of the curve `at(0)` to `at(1)`.
pub fn trace(at: impl Fn(f64) -> Option<Xy>) -> Vec<Vec<Xy>> {
    let sample = |share: f64| (share, at(share).filter(|place| place.iter().all(|value| value.is_finite())));
    let mut done = vec![sample(0.0)];
    let mut pending: Vec<_> = (1..=PARTS).rev().map(|part| (sample(f64::from(part) / f64::from(PARTS)), 0)).collect();
    while let Some((next, halvings)) = pending.pop() {
        let last = done[done.len() - 1];
        let coarse = match (last.1, next.1) {
            (Some(a), Some(b)) => distance(a, b) > SHORT,
            (a, b) => a.is_some() != b.is_some(),
        };
        if coarse && halvings < MAX_HALVINGS {
            pending.extend([(next, halvings + 1), (sample((last.0 + next.0) / 2.0), halvings + 1)]);
        } else {
            done.push(next);
        }
    }
    let pieces = done.split(|sample| sample.1.is_none()).filter(|piece| piece.len() > 1);
    pieces.map(|piece| piece.iter().filter_map(|sample| sample.1).collect()).collect()
}

/// Places along `piece`, `step` apart.
pub fn walk(piece: &[Xy], step: f64) -> Vec<Xy> {
    let (mut places, mut ahead) = (Vec::new(), 0.0);
    for pair in piece.windows(2) {
        let length = distance(pair[0], pair[1]);
        while ahead < length {
            places.push([0, 1].map(|axis| pair[0][axis] + (pair[1][axis] - pair[0][axis]) * ahead / length));
            ahead += step;
        }
        ahead -= length;
    }
    places
}

/// Ramer–Douglas–Peucker: adds to `kept` the points after the first that `piece` needs.
fn thin(piece: &[Xy], kept: &mut Vec<Xy>) {
    let (a, b) = (piece[0], piece[piece.len() - 1]);
    let (along, squared) = ([b[0] - a[0], b[1] - a[1]], distance(a, b).powi(2).max(f64::MIN_POSITIVE));
    let offset = |c: Xy| {
        let share = (((c[0] - a[0]) * along[0] + (c[1] - a[1]) * along[1]) / squared).clamp(0.0, 1.0);
        distance(c, [a[0] + share * along[0], a[1] + share * along[1]])
    };
    let farthest = (1..piece.len() - 1).map(|at| (at, offset(piece[at]))).max_by(|a, b| a.1.total_cmp(&b.1));
    match farthest.filter(|farthest| farthest.1 > FLATNESS) {
        Some((at, _)) => [&piece[..=at], &piece[at..]].into_iter().for_each(|half| thin(half, kept)),
        None => kept.push(b),
    }
}

/// The `d` of an SVG path through `pieces`.
pub fn path(pieces: &[Vec<Xy>]) -> String {
    let mut data = String::new();
    for piece in pieces.iter().filter(|piece| piece.len() > 1) {
        let mut kept = vec![piece[0]];
        thin(piece, &mut kept);
        for (index, [x, y]) in kept.into_iter().enumerate() {
            _ = write!(data, "{}{x:.1} {y:.1}", if index == 0 { 'M' } else { 'L' });
        }
    }
    data
}

/// A rectangle as part of a path.
pub fn rectangle([left, top]: Xy, [right, bottom]: Xy) -> String {
    format!("M{left:.1} {top:.1}H{right:.1}V{bottom:.1}H{left:.1}Z")
}
