//! The tables of first guesses. Their errors cost time, never accuracy.

use std::f64::consts::PI;

use gssd_core::internal::{self, Aligned, Column, Data, DensityGuess, Isolines, Limits, Model, Point};
use gssd_core::{Fluid, Substance};

use super::plain::{Plain, roughly};
use super::polynomial;

/// Nodes on one sheet of an isoline.
const SHEET: usize = Isolines::MIDDLE;
/// Steps in ln p or ln ρ from the last real-gas line into the ideal gas, where the guess is linear.
const INTO_VACUUM: [f64; 7] = [0.4, 1.0, 2.0, 4.0, 8.0, 16.0, 260.0];

type Line = (f64, Vec<Point<f64>>);

pub fn no_density() -> DensityGuess {
    DensityGuess { first: 0.0, span: 1.0, cells: Data::Static(&[Aligned([[0.0; 8]; DensityGuess::ROWS]); 64]) }
}

pub fn no_isolines() -> Isolines {
    Isolines {
        abscissae: Data::shared([std::array::from_fn(|line| line as f32)]),
        lines: 2,
        columns: 6,
        nodes: Data::Static(&[[0.0; Isolines::NODES]; 12]),
    }
}

/// Fills in the guesses of `model`, over `limits`. Later tables are found with the earlier ones.
pub fn fill(model: &mut Model, plain: &Plain, limits: Limits) {
    let maker = |model: &Model| Maker { fluid: internal::fluid(model.clone()), plain, limits };
    let first = maker(model);
    model.density_guess = first.density_guess();
    model.isobars = isolines(first.isobars(), &[|point| point.h, |point| point.s, |point| point.u]);
    model.isochores =
        isolines(first.isochores(), &[|point| point.h, |point| point.s, |point| point.u, |point| point.p / point.rho]);
    model.isotherms = isolines(first.isotherms(), &[|point| point.s]);
    model.isentropes = isolines(maker(model).isentropes(), &[|point| point.h]);
}

fn isolines(mut lines: Vec<Line>, keys: &[fn(&Point<f64>) -> f64]) -> Isolines {
    lines.retain(|line| line.0.is_finite());
    lines.sort_by(|a, b| a.0.total_cmp(&b.0));
    lines.dedup_by(|a, b| (a.0 - b.0).abs() <= 1e-5 * (1.0 + a.0.abs()));
    if lines.len() < 2 {
        return no_isolines();
    }
    let abscissae = |chunk: &[Line]| std::array::from_fn(|line| chunk.get(line).map_or(f32::MAX, |line| line.0 as f32));
    let place: [fn(&Point<f64>) -> f64; 2] = [|point| point.t, |point| point.rho.ln()];
    let finite = |value: f64| Some(value as f32).filter(|value| value.is_finite()).unwrap_or(0.0);
    let columns = |(_, nodes): &Line| -> Vec<_> {
        place.iter().chain(keys).map(|column| std::array::from_fn(|node| finite(column(&nodes[node])))).collect()
    };
    Isolines {
        abscissae: Data::shared(lines.chunks(Isolines::NODES).map(abscissae).collect::<Vec<_>>()),
        lines: lines.len(),
        columns: place.len() + keys.len(),
        nodes: Data::shared(lines.iter().flat_map(columns).collect::<Vec<_>>()),
    }
}

/// In rising order.
fn chebyshev_nodes<const N: usize>(low: f64, high: f64) -> [f64; N] {
    std::array::from_fn(|node| (low + high - (high - low) * (PI * (node as f64 + 0.5) / N as f64).cos()) / 2.0)
}

/// `count` + 1 values from `from` to `to`, crowded towards `from` by `power`.
fn spaced(from: f64, to: f64, count: usize, power: f64) -> impl DoubleEndedIterator<Item = f64> {
    (0..=count).map(move |index| from + (to - from) * (index as f64 / count as f64).powf(power))
}

/// The temperatures of one sheet, from `from` to `to` in ln T.
fn sheet(from: f64, to: f64, power: f64) -> impl DoubleEndedIterator<Item = f64> {
    spaced(from.ln(), to.ln(), SHEET - 1, power).map(f64::exp)
}

struct Maker<'a> {
    fluid: Fluid,
    plain: &'a Plain,
    limits: Limits,
}

impl Maker<'_> {
    fn model(&self) -> &Model {
        internal::model(&self.fluid)
    }

    /// ps, ρ′ and ρ″; above the critical temperature, the dividing pressure and ρc.
    fn line(&self, t: f64) -> (f64, [f64; 2]) {
        let Model { critical, by_temperature, .. } = self.model();
        if t >= critical.t {
            return (DensityGuess::tangent(critical, t), [critical.rho; 2]);
        }
        let depth = 1.0 - t / critical.t;
        let row = by_temperature.at(depth.min(by_temperature.end));
        let p = critical.p * (-depth * row[Column::Ratio as usize]).exp();
        (p, [row[Column::LiquidRho as usize], row[Column::VapourRho as usize] * p / t])
    }

    /// The densities between which the dense or the dilute side of an isotherm lies.
    fn bracket(&self, t: f64, dense: bool) -> [f64; 2] {
        let (model, [liquid, vapour]) = (self.model(), self.line(t).1);
        match (t < model.critical.t, dense) {
            (true, true) => [liquid, model.ceiling.at(t).max(liquid)],
            (true, false) => [0.0, vapour],
            (false, _) => [0.0, model.ceiling.at(t)],
        }
    }

    fn density(&self, t: f64, p: f64, dense: bool) -> f64 {
        self.plain.density(t, p, self.bracket(t, dense), p / (self.model().constants.r * t))
    }

    fn at_t_p(&self, t: f64, p: f64, dense: bool) -> Point<f64> {
        self.plain.point(t, self.density(t, p, dense))
    }

    /// The temperature under the critical one at which `f` rises through zero.
    fn on_line(&self, f: impl Fn(f64) -> f64) -> f64 {
        let tc = self.model().critical.t;
        let x = roughly(0.0, (1.0 - self.limits.t_min / tc).sqrt(), |x| -f(tc * (1.0 - x * x)));
        tc * (1.0 - x * x)
    }

    fn density_guess(&self) -> DensityGuess {
        let (model, span) = (self.model(), self.limits.p_max.max(2.0 * self.model().critical.p));
        let ordinate = |t: f64| DensityGuess::ordinate(&model.critical, t);
        let (first, coldest) = (ordinate(self.limits.t_max).floor(), ordinate(self.limits.t_min));
        let (hottest, across) = (ordinate(self.limits.t_max), chebyshev_nodes::<8>(-0.5, 0.5));
        let mut cells = Vec::new();
        for band in (first as i32..coldest.ceil() as i32).map(f64::from) {
            // The end bands are fitted only as far as the range goes.
            let (low, high) = ((hottest - band).clamp(0.0, 0.9), (coldest - band).clamp(0.1, 1.0));
            let along = chebyshev_nodes::<{ DensityGuess::ROWS }>(low - 0.5, high - 0.5);
            let isotherms = along.map(|offset| {
                self.octaves(DensityGuess::temperature(&model.critical, band + 0.5 + offset), span, &across)
            });
            for cell in 0..isotherms[0].len() {
                let columns: [_; 8] = std::array::from_fn(|column| {
                    polynomial::through(&along, isotherms.each_ref().map(|octaves| octaves[cell][column]))
                });
                cells.push(Aligned(std::array::from_fn(|row| {
                    columns.map(|column| if column[row].is_finite() { column[row] } else { 0.0 })
                })));
            }
        }
        DensityGuess { first, span, cells: Data::shared(cells) }
    }

    /// The polynomial of each octave of one isotherm, through the nodes `across`.
    fn octaves(&self, t: f64, span: f64, across: &[f64; 8]) -> Vec<[f64; 8]> {
        let (divide, [liquid, vapour]) = self.line(t);
        let mut octaves = Vec::new();
        for dense in [false, true] {
            let (bracket, mut rho) = (self.bracket(t, dense), if dense { liquid } else { vapour });
            for octave in 0..DensityGuess::OCTAVES[usize::from(dense)] {
                let values = across.map(|node| {
                    let distance = ((1.5 + node) * f64::from(1 << octave) - 1.0) / DensityGuess::stretch(dense);
                    let p = if dense { divide + span * distance } else { divide * (1.0 - distance) };
                    rho = self.plain.density(t, p, bracket, rho);
                    if dense { rho } else { rho * t / p }
                });
                octaves.push(polynomial::through(across, values));
            }
        }
        octaves
    }

    fn isobars(&self) -> Vec<Line> {
        let (critical, Limits { t_min, t_max, p_max }) = (&self.model().critical, self.limits);
        let (ln_pc, lowest) = (critical.p.ln(), self.line(t_min).0.ln());
        let below = spaced(ln_pc, lowest, 40, 2.0).chain(INTO_VACUUM.map(|step| lowest - step));
        let isobar = |ln_p: f64| {
            let p = ln_p.exp();
            let divide = match ln_p < ln_pc {
                true => self.on_line(|t| self.line(t).0.ln() - ln_p),
                false => (critical.t * (1.0 + (ln_p - ln_pc) / critical.slope)).min((critical.t + t_max) / 2.0),
            };
            // Near pc, density changes as the cube root of the distance from the dividing temperature.
            let power = 1.0 + 1.3 / (1.0 + (ln_p - ln_pc).powi(2));
            let cold = sheet(divide, t_min, power).rev().map(|t| self.at_t_p(t, p, true));
            (ln_p, cold.chain(sheet(divide, t_max, power + 0.3).map(|t| self.at_t_p(t, p, ln_p > ln_pc))).collect())
        };
        below.chain(spaced(ln_pc, p_max.max(2.0 * critical.p).ln(), 16, 1.5)).map(isobar).collect()
    }

    fn isochores(&self) -> Vec<Line> {
        let (critical, Limits { t_min, t_max, p_max }) = (&self.model().critical, self.limits);
        let [liquid, vapour] = self.line(t_min).1;
        let saturated = spaced(0.0, (1.0 - t_min / critical.t).sqrt(), 36, 1.0)
            .flat_map(|x| self.line(critical.t * (1.0 - x * x)).1);
        let compressed = spaced(liquid, self.density(t_min, p_max, true), 8, 1.0);
        let isochore = |rho: f64| {
            let side = usize::from(rho < critical.rho);
            let divide = self.on_line(|t| (self.line(t).1[side] / rho).ln() * if side == 1 { 1.0 } else { -1.0 });
            let end = roughly(divide, t_max, |t| self.plain.pressure(t, rho) - 1.5 * p_max).max(1.05 * divide);
            let wet = spaced(t_min, divide, SHEET - 1, 1.0).map(|t| self.stable(t, rho));
            (rho.ln(), wet.chain(sheet(divide, end, 1.2).map(|t| self.plain.point(t, rho))).collect())
        };
        saturated.chain(compressed).chain(INTO_VACUUM.map(|step| vapour * (-step).exp())).map(isochore).collect()
    }

    /// The state at `t` and `rho`: the mixture inside the dome, and the bare equation elsewhere.
    fn stable(&self, t: f64, rho: f64) -> Point<f64> {
        let point = self.plain.point(t, rho);
        self.fluid.extrapolating().at_t_rho(t, rho).map_or(point, |state| Point {
            p: state.p(),
            h: state.h(),
            s: state.s(),
            u: state.u(),
            ..point
        })
    }

    fn isotherms(&self) -> Vec<Line> {
        let (tc, Limits { t_min, t_max, p_max }) = (self.model().critical.t, self.limits);
        let isotherm = |t: f64| {
            let [liquid, vapour] = self.line(t).1;
            let dense = spaced(self.density(t, p_max, true).max(1.01 * liquid), liquid, SHEET - 1, 1.0);
            let dilute = [0.0].into_iter().chain(INTO_VACUUM).map(|step| vapour * (-0.8 * step).exp());
            (t, dense.chain(dilute).map(|rho| self.plain.point(t, rho)).collect())
        };
        let temperatures = spaced(tc.ln(), t_min.ln(), 28, 1.6).chain(spaced(tc.ln(), t_max.ln(), 20, 1.2));
        temperatures.map(f64::exp).map(isotherm).collect()
    }

    fn isentropes(&self) -> Vec<Line> {
        let (critical, Limits { t_min, t_max, p_max }) = (&self.model().critical, self.limits);
        let (fluid, r) = (self.fluid.extrapolating(), self.model().constants.r);
        let entropy = |t: f64, side: usize| self.plain.point(t, self.line(t).1[side]).s;
        let (lowest, middle) = (self.at_t_p(t_min, p_max, true).s, entropy(critical.t, 0));
        let highest = self.plain.point(t_max, self.line(t_min).1[1]).s;
        let dew: Vec<_> = spaced(critical.t, t_min, 32, 2.0).map(|t| (t, entropy(t, 1))).collect();
        let isentrope = |s: f64| {
            // A retrograde fluid's isentrope can leave the dome twice; the hotter place parts the sheets.
            let divide = match s < middle {
                true => self.on_line(|t| entropy(t, 0) - s),
                false => dew
                    .windows(2)
                    .find(|pair| pair[1].1 > s)
                    .map_or(t_min, |pair| roughly(pair[1].0, pair[0].0, |t| s - entropy(t, 1))),
            };
            let end = fluid.at_p_s(p_max, s).map_or(t_max, |state| state.t().min(t_max)).max(1.01 * divide);
            let node = |t: f64| {
                fluid.at_t_s(t, s).ok().map(|state| Point { h: state.h(), ..self.plain.point(t, state.rho()) })
            };
            Some((s, sheet(divide, t_min, 1.0).rev().chain(sheet(divide, end, 1.2)).map(node).collect::<Option<_>>()?))
        };
        let entropies = spaced(lowest, middle, 48, 1.0).chain(spaced(middle, highest, 36, 1.5));
        entropies.chain([4.0, 16.0, 100.0].map(|step| highest + step * r)).filter_map(isentrope).collect()
    }
}
