//! The parts of the range that a file's control values don't vouch for: in words, and as zones that warn.

use gssd_core::internal::Zone;
use gssd_core::{Fluid, Property, Warning};
use gssd_text::{Sentence, say};

use super::control::Inputs;
use super::coverage::{Coverage, MissedSlip};
use super::grid::{Site, rounded};
use crate::notation::Dimension;
use crate::read::{Column, File, Label, Quantity, Side, TableKind};

/// A control value at one state closes the gap that a slip leaves, if the slip has at least this share of its largest
/// effect there. A value's printed digits are far finer than its uncertainty.
const SHARE_OF_LARGEST: f64 = 0.1;
/// An effect larger than this many uncertainties counts as this large. Beyond it, the straight line of the estimate fails.
const LARGEST_EFFECT: f64 = 100.0;
/// The most states, and the most numbers, that are named.
const MOST_NAMED: usize = 8;
/// A δ with no unit that is larger than this may be in kelvins.
const LARGE_DELTA: f64 = 50.0;

/// One or more quantities that are not verified in one part of the range.
#[derive(Clone, Debug)]
pub struct Gap {
    /// The quantities.
    pub quantities: Vec<Quantity>,
    /// The lowest and highest temperatures, K.
    pub t: [f64; 2],
    /// The lowest and highest pressures, MPa.
    pub p: [f64; 2],
}

/// Control values that would close a gap.
#[derive(Clone, Debug)]
pub struct Wanted {
    /// The columns.
    pub columns: Vec<Column>,
    /// The temperature, K.
    pub t: f64,
    /// The pressure, MPa; `None` on the saturation line.
    pub p: Option<f64>,
}

/// What keeps a file from being verified over its whole range. It is empty if nothing does.
#[derive(Clone, Debug, Default)]
pub struct Gaps {
    /// The quantities that are not verified, and where.
    pub regions: Vec<Gap>,
    /// The numbers in which a slip would be missed, and would matter.
    pub numbers: Vec<Label>,
    /// The control values that would show such a slip, the most useful first.
    pub wanted: Vec<Wanted>,
    /// The quantities that have no control values at all.
    pub without_controls: Vec<Quantity>,
    /// Whether one of `numbers` is a δ that may be in kelvins.
    delta_may_be_in_kelvins: bool,
    pub(super) zones: Vec<Zone>,
}

impl Gaps {
    pub(super) fn new(coverage: &Coverage, file: &File, fluid: &Fluid) -> Self {
        let (mut gaps, mut quantities) = (Self::default(), Vec::new());
        for (column, _) in coverage.grid.rows.iter().flat_map(|row| &row.cells) {
            if !quantities.contains(&column.quantity) {
                quantities.push(column.quantity);
            }
        }
        quantities.iter().for_each(|&quantity| gaps.add_region(coverage, quantity, fluid));
        for warning in [Warning::Unverified, Warning::TransportDoubtful] {
            gaps.zones.extend(zones(coverage, warning, |quantity| warning_for(quantity) == Some(warning)));
        }
        gaps.without_controls =
            quantities.into_iter().filter(|quantity| coverage.without_controls.contains(quantity)).collect();
        gaps.numbers = coverage.missed.iter().map(|slip| slip.label.clone()).collect();
        gaps.numbers.dedup();
        gaps.wanted = wanted(coverage);
        gaps.delta_may_be_in_kelvins = file.coefficients().iter().any(|(label, number)| {
            number.unit == Dimension::Vibration.default_unit(false)
                && number.value > LARGE_DELTA
                && gaps.numbers.contains(label)
        });
        gaps
    }

    /// Adds the rectangle that holds every state at which `quantity` is in doubt, if there is any.
    fn add_region(&mut self, coverage: &Coverage, quantity: Quantity, fluid: &Fluid) {
        let zones = zones(coverage, Warning::Unverified, |other| other == quantity);
        let ends = |of: fn(&Zone) -> [f64; 2]| zones.iter().map(of).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]);
        let (Some(t), Some(p)) = (ends(|zone| zone.t), ends(|zone| zone.p)) else { return };
        let (t_min, t_max) = fluid.t_range().into_inner();
        let t_max = if is_of_line(quantity) { t_max.min(rounded(fluid.critical_t(), 5)) } else { t_max };
        let t = t.map(|t| rounded(t.min(t_max).max(t_min), 7));
        let p = p.map(|p| rounded(Property::P.to_standard(p.min(fluid.p_max())), 3));
        let p = if is_of_line(quantity) { [0.0, f64::MAX] } else { p };
        match self.regions.iter_mut().find(|gap| (gap.t, gap.p) == (t, p)) {
            Some(gap) => gap.quantities.push(quantity),
            None => self.regions.push(Gap { quantities: vec![quantity], t, p }),
        }
    }

    /// A sentence for each region, and then the numbers that are in doubt.
    pub fn regions_in_words(&self) -> Vec<Sentence> {
        let mut sentences: Vec<_> = self.regions.iter().map(Gap::in_words).collect();
        if !self.numbers.is_empty() {
            let numbers = Sentence::joined(
                abridged(self.numbers.iter().map(|label| say!("{label}", "{label}"; label)).collect()),
                ", ",
            );
            sentences.push(say!("proofread {numbers}", "сверьте с источником: {numbers}"; numbers));
        }
        if self.delta_may_be_in_kelvins {
            sentences.push(say!(
                "if δ is in K, write `delta/K` in its header",
                "если δ дано в К, напишите в шапке `delta/K`"
            ));
        }
        sentences
    }

    /// The control values that would close the gaps.
    pub fn wanted_in_words(&self) -> Vec<Sentence> {
        let at_state = |Wanted { columns, t, p }: &Wanted| {
            let names = Sentence::joined(columns.iter().map(|column| column.name()), ", ");
            match p {
                Some(p) => say!("{names} at T = {t} K, p = {p} MPa", "{names} при T = {t} К, p = {p} МПа"; names, t, p),
                None => say!("{names} at T = {t} K, saturated", "{names} при T = {t} К, насыщение"; names, t),
            }
        };
        let anywhere = self.without_controls.iter().map(|quantity| quantity.name()).map(|name| {
            say!(
                "{name}, which has none: at states across its range",
                "{name}, для которой их нет: в состояниях по всей её области"
            )
        });
        anywhere.chain(abridged(self.wanted.iter().map(at_state).collect())).collect()
    }
}

impl Gap {
    /// `cv, cp: from 41 to 1000 K, up to 100 MPa`.
    pub fn in_words(&self) -> Sentence {
        let name =
            |quantity: &Quantity| if *quantity == Quantity::Property(Property::P) { "ps" } else { quantity.name() };
        let (names, [coldest, hottest]) = (Sentence::joined(self.quantities.iter().map(name), ", "), self.t);
        let pressures = match self.p {
            [_, f64::MAX] => Sentence::default(),
            [0.0, high] => say!(", up to {high} MPa", ", до {high} МПа"; high),
            [low, high] => say!(", from {low} to {high} MPa", ", от {low} до {high} МПа"; low, high),
        };
        say!("{names}: from {coldest} to {hottest} K{pressures}", "{names}: от {coldest} до {hottest} К{pressures}"; names, coldest, hottest, pressures)
    }
}

/// The first few of `items`, and how many more there are.
fn abridged(mut items: Vec<Sentence>) -> Vec<Sentence> {
    if let Some(more @ 2..) = items.len().checked_sub(MOST_NAMED) {
        items.truncate(MOST_NAMED);
        items.push(say!("and {more} more", "и ещё {more}"));
    }
    items
}

/// Whether `quantity` belongs to the saturation line, or to a dew or bubble line, and not to a state.
fn is_of_line(quantity: Quantity) -> bool {
    !matches!(quantity, Quantity::Property(property) if property != Property::P)
}

/// The warning that a state gets if `quantity` is in doubt there. The surface tension is no property of a state.
fn warning_for(quantity: Quantity) -> Option<Warning> {
    match quantity {
        Quantity::SurfaceTension => None,
        Quantity::Property(Property::Mu | Property::Lambda) => Some(Warning::TransportDoubtful),
        _ => Some(Warning::Unverified),
    }
}

/// Zones that cover every site at which a `chosen` quantity is in doubt. Each reaches to the neighbouring sites, since
/// nothing is known of the states in between.
fn zones(coverage: &Coverage, warning: Warning, chosen: impl Fn(Quantity) -> bool) -> Vec<Zone> {
    let is_in_doubt = |site: &&Site| {
        let mut cells = coverage.grid.rows[site.row].cells.iter().zip(&coverage.in_doubt[site.row]);
        cells.any(|((column, _), &in_doubt)| {
            in_doubt
                && chosen(column.quantity)
                && (column.side == site.side || (site.side != Side::Single && is_of_line(column.quantity)))
        })
    };
    let isotherms: Vec<&[Site]> = coverage.grid.sites.chunk_by(|a, b| a.t == b.t).collect();
    let mut zones: Vec<Zone> = Vec::new();
    for liquid in [Some(true), Some(false), None] {
        for (index, isotherm) in isotherms.iter().enumerate() {
            let sites: Vec<&Site> = isotherm.iter().filter(|site| site.liquid == liquid).collect();
            let (Some(first), Some(last)) = (sites.iter().position(is_in_doubt), sites.iter().rposition(is_in_doubt))
            else {
                continue;
            };
            let p = between(&sites, [first, last], |site| site.p);
            let t = between(&isotherms, [index, index], |isotherm| isotherm[0].t);
            match zones.last_mut() {
                Some(zone) if (zone.liquid, zone.p) == (liquid, p) && zone.t[1] >= t[0] => zone.t[1] = t[1],
                _ => zones.push(Zone { t, p, liquid, warning }),
            }
        }
    }
    zones
}

/// The `value`s strictly between those of the item before `first` and the item after `last`. An end of `items` is open.
fn between<T>(items: &[T], [first, last]: [usize; 2], value: impl Fn(&T) -> f64) -> [f64; 2] {
    [
        items[..first].last().map_or(0.0, |item| value(item).next_up()),
        items.get(last + 1).map_or(f64::MAX, |item| value(item).next_down()),
    ]
}

/// A few states whose control values would show every missed slip. Each is the one that shows most of those that remain.
fn wanted(coverage: &Coverage) -> Vec<Wanted> {
    let needed = |slip: &MissedSlip| {
        let largest = slip.effects.iter().map(|effect| effect.0).fold(0.0, f64::max);
        (SHARE_OF_LARGEST * largest.min(LARGEST_EFFECT)).max(1.0)
    };
    let (mut remaining, mut wanted): (Vec<_>, _) =
        (coverage.missed.iter().map(|slip| (slip, needed(slip))).collect(), Vec::new());
    let shown_at = |remaining: &[(&MissedSlip, f64)], row: usize| {
        remaining.iter().filter(|(slip, needed)| slip.effects[row].0 >= *needed).count()
    };
    while let Some(row) =
        (0..coverage.grid.rows.len()).max_by_key(|&row| shown_at(&remaining, row)).filter(|_| !remaining.is_empty())
    {
        let shown = remaining.extract_if(.., |(slip, needed)| slip.effects[row].0 >= *needed);
        let cells: std::collections::BTreeSet<usize> = shown.map(|(slip, _)| slip.effects[row].1).collect();
        let (Inputs { table, t, second }, all) = (coverage.grid.rows[row].inputs, &coverage.grid.rows[row].cells);
        wanted.push(Wanted {
            columns: cells.into_iter().map(|cell| all[cell].0).collect(),
            t,
            p: (table != TableKind::Saturation).then_some(second),
        });
    }
    wanted
}
