//! Making the tables of first guesses for the inverse problems. [`Isolines`] describes their layout.
//!
//! Each function here picks the lines of one family, and the states on each line: sixteen on either side of
//! the place where the line crosses the saturation curve. The counts and spacings were found by trial. They affect
//! how many Newton steps a state takes, and never its result.

use gssd_core::internal::{self, Data, Isolines, Key, Limits, Point};
use gssd_core::{Fluid, Substance};

use super::bare_equation::roughly;
use super::surveyor::Surveyor;

/// How many nodes one sheet of an isoline has.
const SHEET: usize = Isolines::NODES;
/// Steps in ln p or ln ρ from the last real-gas line into the ideal gas, where interpolation is exact.
const INTO_VACUUM: [f64; 7] = [0.4, 1.0, 2.0, 4.0, 8.0, 16.0, 260.0];

/// One isoline.
struct Line {
    /// The value that is constant along it: ln p, ln ρ, T or s.
    abscissa: f64,
    nodes: Vec<Point<f64>>,
}

/// A table of the right shape and no use, to stand in until the real one is made. With it, the fast path fails,
/// and the bracketed path finds each state.
pub fn placeholder() -> Isolines {
    Isolines {
        abscissae: Data::shared([padded([0.0, 1.0].into_iter())]),
        chunk_starts: padded([0.0].into_iter()),
        lines: 2,
        columns: 2,
        key_columns: [0; _],
        nodes: Data::Static(&[[0.0; Isolines::NODES]; 8]),
    }
}

/// Up to sixteen `abscissae` as a chunk of the table.
fn padded(mut abscissae: impl Iterator<Item = f64>) -> [f32; SHEET] {
    std::array::from_fn(|_| abscissae.next().map_or(f32::MAX, |abscissa| abscissa as f32))
}

/// Lays `lines` out as a table that can be searched by each of `keys`.
fn table(lines: impl Iterator<Item = Line>, keys: &[Key]) -> Isolines {
    /// The columns of T and ln ρ come before those of the keys.
    const FIRST_KEY_COLUMN: usize = 2;
    let mut lines: Vec<Line> = lines.filter(|line| line.abscissa.is_finite()).collect();
    lines.sort_by(|a, b| a.abscissa.total_cmp(&b.abscissa));
    // Two lines that single precision can hardly tell apart can't be interpolated between.
    lines.dedup_by(|a, b| (a.abscissa - b.abscissa).abs() <= 1e-5 * (1.0 + a.abscissa.abs()));
    if lines.len() < 2 {
        return placeholder();
    }
    let entry = |point: &Point<f64>, column: usize| match column {
        Isolines::T_COLUMN => point.t,
        Isolines::LN_RHO_COLUMN => point.rho.ln(),
        _ => match keys[column - FIRST_KEY_COLUMN] {
            Key::H => point.h,
            Key::S => point.s,
            Key::U => point.u,
            Key::POverRho => point.p / point.rho,
        },
    };
    let finite = |value: f64| Some(value as f32).filter(|value| value.is_finite()).unwrap_or(0.0);
    let columns = FIRST_KEY_COLUMN + keys.len();
    let columns_of = |sheet: &[Point<f64>]| -> Vec<_> {
        (0..columns).map(|column| std::array::from_fn(|node| finite(entry(&sheet[node], column)))).collect()
    };
    let abscissae = |chunk: &[Line]| padded(chunk.iter().map(|line| line.abscissa));
    let column_of = |key| keys.iter().position(|&held| held == key).map_or(0, |index| FIRST_KEY_COLUMN + index);
    Isolines {
        abscissae: Data::shared(lines.chunks(SHEET).map(abscissae).collect::<Vec<_>>()),
        chunk_starts: padded(lines.chunks(SHEET).map(|chunk| chunk[0].abscissa)),
        lines: lines.len(),
        columns,
        key_columns: Key::ALL.map(column_of),
        nodes: Data::shared(
            lines.iter().flat_map(|line| line.nodes.chunks(SHEET)).flat_map(columns_of).collect::<Vec<_>>(),
        ),
    }
}

/// `steps` + 1 values from `from` to `to`. A `power` above 1 crowds them towards `from`.
fn spaced(from: f64, to: f64, steps: usize, power: f64) -> impl DoubleEndedIterator<Item = f64> {
    (0..=steps).map(move |index| from + (to - from) * (index as f64 / steps as f64).powf(power))
}

/// The temperatures of one sheet, [`spaced`] in ln T.
fn sheet(from: f64, to: f64, power: f64) -> impl DoubleEndedIterator<Item = f64> {
    spaced(from.ln(), to.ln(), SHEET - 1, power).map(f64::exp)
}

/// The substance as far as it is made, for states that need the solvers.
fn fluid_of(surveyor: Surveyor<'_>) -> Fluid {
    internal::fluid(surveyor.model.clone())
}

/// The first sheet is the liquid, and the second the vapour. Above pc they part where the saturation line would be.
pub fn isobars(surveyor: Surveyor<'_>) -> Isolines {
    let (critical, Limits { t_min, t_max, p_max }) = (&surveyor.model.critical, surveyor.limits);
    let (ln_pc, lowest) = (critical.p.ln(), surveyor.divide(t_min).p.ln());
    let isobar = |ln_p: f64| {
        let p = ln_p.exp();
        let divide = match ln_p < ln_pc {
            true => surveyor.on_saturation_line(|t| surveyor.divide(t).p.ln() - ln_p),
            false => (critical.t * (1.0 + (ln_p - ln_pc) / critical.slope)).min((critical.t + t_max) / 2.0),
        };
        // Near pc, density changes as the cube root of the distance from the dividing temperature.
        let power = 1.0 + 1.3 / (1.0 + (ln_p - ln_pc).powi(2));
        let cold = sheet(divide, t_min, power).rev().map(|t| surveyor.at_t_p(t, p, true));
        let hot = sheet(divide, t_max, power + 0.3).map(|t| surveyor.at_t_p(t, p, ln_p > ln_pc));
        Line { abscissa: ln_p, nodes: cold.chain(hot).collect() }
    };
    let subcritical = spaced(ln_pc, lowest, 56, 2.0).chain(INTO_VACUUM.map(|step| lowest - step));
    let supercritical = spaced(ln_pc, p_max.max(2.0 * critical.p).ln(), 40, 1.3);
    table(subcritical.chain(supercritical).map(isobar), &[Key::H, Key::S, Key::U])
}

/// The first sheet is the two-phase mixture, and the second the single phase.
pub fn isochores(surveyor: Surveyor<'_>) -> Isolines {
    let (critical, Limits { t_min, t_max, p_max }) = (&surveyor.model.critical, surveyor.limits);
    let (equation, fluid, coldest) = (surveyor.equation, fluid_of(surveyor), surveyor.divide(t_min));
    // The mixture inside the dome, and the bare equation elsewhere.
    let stable = |t: f64, rho: f64| {
        let point = equation.point(t, rho);
        let Ok(state) = fluid.extrapolating().at_t_rho(t, rho) else { return point };
        Point { p: state.p(), h: state.h(), s: state.s(), u: state.u(), ..point }
    };
    let isochore = |rho: f64| {
        // With temperature, the vapour's density rises and the liquid's falls.
        let (dense, sign) = if rho < critical.rho { (false, 1.0) } else { (true, -1.0) };
        let divide = surveyor.on_saturation_line(|t| (surveyor.divide(t).rho(dense) / rho).ln() * sign);
        let end = roughly(divide, t_max, |t| equation.pressure(t, rho) - 1.5 * p_max).max(1.05 * divide);
        let two_phase = spaced(t_min, divide, SHEET - 1, 1.0).map(|t| stable(t, rho));
        let single_phase = sheet(divide, end, 1.2).map(|t| equation.point(t, rho));
        Line { abscissa: rho.ln(), nodes: two_phase.chain(single_phase).collect() }
    };
    let saturated = spaced(0.0, (1.0 - t_min / critical.t).sqrt(), 36, 1.0)
        .map(|x| surveyor.divide(critical.t * (1.0 - x * x)))
        .flat_map(|line| [line.liquid_rho, line.vapour_rho]);
    let compressed = spaced(coldest.liquid_rho, surveyor.density(t_min, p_max, true), 8, 1.0);
    let rarefied = INTO_VACUUM.map(|step| coldest.vapour_rho * (-step).exp());
    table(saturated.chain(compressed).chain(rarefied).map(isochore), &Key::ALL)
}

/// The first sheet is the liquid, from the highest pressure down, and the second the vapour, down to a vacuum.
pub fn isotherms(surveyor: Surveyor<'_>) -> Isolines {
    let (tc, Limits { t_min, t_max, p_max }) = (surveyor.model.critical.t, surveyor.limits);
    let isotherm = |t: f64| {
        let divide = surveyor.divide(t);
        let densest = surveyor.density(t, p_max, true).max(1.01 * divide.liquid_rho);
        let dense = spaced(densest, divide.liquid_rho, SHEET - 1, 1.0);
        // The steps in ln ρ grow by a constant factor, from 0.1 at the saturation line to a total of 200.
        let dilute = (0..SHEET as i32).map(|node| divide.vapour_rho * (0.16 * (1.0 - 1.61_f64.powi(node))).exp());
        Line { abscissa: t, nodes: dense.chain(dilute).map(|rho| surveyor.equation.point(t, rho)).collect() }
    };
    let temperatures = spaced(tc.ln(), t_min.ln(), 44, 1.6).chain(spaced(tc.ln(), t_max.ln(), 40, 1.2));
    table(temperatures.map(f64::exp).map(isotherm), &[Key::S])
}

/// The first sheet is the two-phase mixture, and the second the single phase. The states come from the solvers for
/// (p, s) and (T, s), so the model should have its isobars and isotherms already.
pub fn isentropes(surveyor: Surveyor<'_>) -> Isolines {
    let (critical, Limits { t_min, t_max, p_max }) = (&surveyor.model.critical, surveyor.limits);
    let (equation, fluid, r) = (surveyor.equation, fluid_of(surveyor), surveyor.model.constants.r);
    let saturated_s = |t: f64, liquid: bool| equation.point(t, surveyor.divide(t).rho(liquid)).s;
    let (lowest, critical_s) = (surveyor.at_t_p(t_min, p_max, true).s, saturated_s(critical.t, true));
    let highest = equation.point(t_max, surveyor.divide(t_min).vapour_rho).s;
    let dew_line: Vec<_> =
        spaced(critical.t, t_min, 32, 2.0).map(|t| equation.point(t, surveyor.divide(t).vapour_rho)).collect();
    // A retrograde dew line's entropy rises to a peak on cooling, and then falls. An ordinary one has its peak at the cold end.
    let peak = dew_line.array_windows().position(|[hotter, colder]| colder.s < hotter.s).unwrap_or(dew_line.len() - 1);
    let isentrope = |s: f64| {
        // The hottest crossing parts the sheets. A line that passes the peak is parted there, so that it is like its neighbour.
        let divide = match s < critical_s {
            true => surveyor.on_saturation_line(|t| saturated_s(t, true) - s),
            false => dew_line[..=peak]
                .array_windows()
                .find(|[_, colder]| colder.s > s)
                .map_or(dew_line[peak].t, |[hotter, colder]| {
                    roughly(colder.t, hotter.t, |t| s - saturated_s(t, false))
                }),
        };
        let fluid = fluid.extrapolating();
        let end = fluid.at_p_s(p_max, s).map_or(t_max, |state| state.t().min(t_max)).max(1.01 * divide);
        let node =
            |t: f64| fluid.at_t_s(t, s).ok().map(|state| Point { h: state.h(), ..equation.point(t, state.rho()) });
        let nodes = sheet(divide, t_min, 1.0).rev().chain(sheet(divide, end, 1.2)).map(node).collect::<Option<_>>()?;
        Some(Line { abscissa: s, nodes })
    };
    let entropies = spaced(lowest, critical_s, 96, 1.0).chain(spaced(critical_s, highest, 96, 1.5));
    let rarefied = [4.0, 16.0, 100.0].map(|step| highest + step * r);
    table(entropies.chain(rarefied).filter_map(isentrope), &[Key::H])
}
