//! Building a working substance from a file: finding all that the file doesn't print.
//!
//! `critical` finds the equation's own critical point, `maxwell` follows the saturation curve down from it, and
//! `series` fits that curve to rounding. The other modules make the bounds and the first guesses that the solvers use.

mod bare_equation;
mod cold_corner;
mod critical;
mod density_guess;
mod density_maximum;
mod dome_bounds;
mod isolines;
mod max_density;
mod maxwell;
mod obstacle;
mod phase_lines;
mod piecewise;
mod polynomial;
mod saturated;
mod series;
mod surveyor;
mod transport_bounds;
mod turns;

pub use turns::viscosity_turns;

use gssd_core::internal::{self, Constants, Data, Kernel, Limits, MeltingCorner, Model, TriplePoint};
use gssd_core::{Fluid, Property, Substance};
use gssd_text::{Sentence, say};

use crate::formula::Numbers;
use crate::graph::Graph;
use crate::mistake::Error;
use crate::notation::Number;
use crate::physics::{self, Equations};
use crate::program::{Interpreter, Programs, compile};
use crate::read::{File, Purpose, Zero};
use bare_equation::BareEquation;
use critical::CriticalPoint;
use series::Fitted;
use surveyor::Surveyor;

/// How far extrapolation goes: factors on the lowest and highest T and the highest p.
const REACH: Limits = Limits { t_min: 0.8, t_max: 3.0, p_max: 10.0 };
/// Whatever the range, the tables reach down to this multiple of the critical temperature, …
const BELOW_CRITICAL: f64 = 0.9;
/// … and up to this one.
const ABOVE_CRITICAL: f64 = 1.1;
/// A printed pc that differs from the equation's by more than this factor is in another unit, or the equation is
/// wrong. A smaller difference is only warned of, by the check.
const PC_FACTOR: f64 = 1.5;
/// The most instructions in the Helmholtz energy with its derivatives. The time that the tables take grows in step with
/// them: water's 56 terms have 1100, and take about a second.
const MOST_INSTRUCTIONS: usize = 4500;
/// At how many temperatures the melting pressure is sampled.
const MELTING_SAMPLES: u32 = 512;

/// A substance that runs through the interpreter, and the programs that it runs.
pub struct Built {
    /// The substance.
    pub fluid: Fluid,
    pub(crate) programs: Programs,
}

/// Finds all that the file doesn't print.
///
/// # Errors
/// The equation is too large, or has no critical point near the printed one, or no saturation curve.
pub fn build(file: &File) -> Result<Built, Error> {
    check_size(file)?;
    let mut built = match &file.ideal.zero {
        Some(zero) => assemble(&with_offsets(file, zero)?, true)?,
        None => assemble(file, true)?,
    };
    let zones = Data::shared(viscosity_turns(&built.fluid));
    built.fluid = internal::fluid(Model { zones, ..internal::model(&built.fluid).clone() });
    Ok(built)
}

/// Refuses an equation whose tables would take more than a few seconds to make.
pub fn check_size(file: &File) -> Result<(), Error> {
    let graph = Graph::default();
    let count = compile(&graph, Equations::new(file, Numbers::as_typed(&graph)).helmholtz.to_array()).ops.len();
    if count <= MOST_INSTRUCTIONS {
        return Ok(());
    }
    let what = say!(
        "the equation of state is too large: with its derivatives it has {count} operations",
        "уравнение состояния слишком велико: вместе с производными в нём {count} действий"
    );
    let expected = say!(
        "the limit is {MOST_INSTRUCTIONS}, or about 170 terms: shorten its tables, or its formulas",
        "предел — {MOST_INSTRUCTIONS}, то есть около 170 членов: сократите его таблицы или формулы"
    );
    Err(Error::at(&file.source, &file.residual.span, what, expected))
}

/// `file` with the Δh0 and Δs0 that put h and s where `zero` says. Every table holds h and s, so the state is found first.
fn with_offsets(file: &File, zero: &Zero) -> Result<File, Error> {
    let unshifted = assemble(file, false)?.fluid;
    let state = (&unshifted).extrapolating().at(zero.pair, zero.values[0], zero.values[1]).map_err(|error| {
        let error = error.in_standard_units();
        let what = say!("this substance has no such state: {error}", "у этого вещества нет такого состояния");
        let expected = say!(
            "expected a state in the range, or near it; a pseudo-pure fluid needs one with T and p",
            "ожидается состояние в области применения или близ неё; для псевдочистого вещества его задают через T и p"
        );
        Error::at(&file.source, &zero.span, what, expected)
    })?;
    let mut shifted = file.clone();
    shifted.ideal.dh0 = Some(Number::untyped(zero.h - Property::H.to_standard(state.h())));
    shifted.ideal.ds0 = Some(Number::untyped(zero.s - Property::S.to_standard(state.s())));
    Ok(shifted)
}

/// The substance of `file`. Without its tables of first `guesses` it is made sooner, and solves more slowly.
fn assemble(file: &File, guesses: bool) -> Result<Built, Error> {
    let graph = Graph::default();
    let equations = Equations::new(file, Numbers::as_typed(&graph));
    let (programs, uncertain) = physics::programs(&equations);
    let printed = &file.constants;
    let constants = Constants {
        molar_mass: printed.m.value / 1e3,
        r: Property::Cp.to_si(printed.r.value),
        t_reducing: printed.tc.value,
        rho_reducing: printed.rhoc.value,
        volume_reducing: printed.rhoc.value.recip(),
    };
    let equation = BareEquation::new(&equations, constants);
    let exact = critical_point(file, &equation)?;
    let range = Limits {
        t_min: file.range.t[0].value,
        t_max: file.range.t[1].value,
        p_max: Property::P.to_si(file.range.p_max.value),
    };
    let (below, above) = (BELOW_CRITICAL * exact.rounded().t, ABOVE_CRITICAL * exact.rounded().t);
    let curve = saturation_curve(file, &equation, &exact, below)?;
    let reach = Limits {
        t_min: curve.coldest,
        t_max: (REACH.t_max * range.t_max).max(above),
        p_max: REACH.p_max * range.p_max,
    };
    let tabulated = Limits { t_min: range.t_min.min(below).max(reach.t_min), t_max: range.t_max.max(above), ..range };

    let own_limits = |name: &str| {
        let section = file.correlation(name)?;
        let [t_min, t_max] = section.t.as_ref().map_or([0.0, f64::MAX], |t| [t[0].value, t[1].value]);
        let p_max = section.p_max.as_ref().map_or(f64::MAX, |p| Property::P.to_si(p.value));
        // Only a limit inside the standard's range binds; one at its edge moves with extrapolation.
        Some(Limits {
            t_min: if t_min > range.t_min { t_min } else { 0.0 },
            t_max: if t_max < range.t_max { t_max } else { f64::MAX },
            p_max: if p_max < range.p_max { p_max } else { f64::MAX },
        })
    };
    let kernels: std::sync::Arc<dyn internal::Kernels> = std::sync::Arc::new(Interpreter::new(programs.clone()));
    let mut model = Model {
        name: Data::shared(file.name.as_str()),
        aliases: Data::shared(file.aliases.join("\n")),
        standard: Data::shared(file.standard.as_str()),
        source: Data::shared(file.source.text.as_str()),
        constants,
        critical: curve.critical,
        triple_point: TriplePoint {
            t: printed.t_triple.as_ref().map(|t| t.value),
            p: printed.p_triple.as_ref().map(|p| Property::P.to_si(p.value)),
        },
        density_maximum: None,
        cold_corner: internal::ColdCorner::PLAIN,
        range,
        reach,
        usable: Limits { t_min: range.t_min.max(reach.t_min), ..range },
        viscosity: None,
        conductivity: None,
        melting: melting_corner(file, &programs, &constants, &range),
        pseudo_pure: file
            .correlation(Purpose::PhaseLines.section())
            .and_then(|section| Some(section.t_max.as_ref()?.value)),
        zones: Data::Static(&[]),
        verdict: None,
        surface_tension: file.correlation("surface_tension").is_some(),
        uncertain,
        dome_bounds: dome_bounds::make(&equation, &curve),
        max_density: max_density::find(&equation, &curve, tabulated.t_min, &reach),
        by_temperature: curve.by_temperature,
        by_pressure: curve.by_pressure,
        density_guess: density_guess::placeholder(),
        isobars: isolines::placeholder(),
        isochores: isolines::placeholder(),
        isotherms: isolines::placeholder(),
        isentropes: isolines::placeholder(),
        kernels: Data::Shared(kernels),
    };
    phase_lines::check(file, &model)?;
    model.density_maximum = density_maximum::find(&equation, &model);
    cold_corner::survey(&mut model);
    let (physics::Response { mu, lambda, .. }, surveyor) =
        (equations.response(), Surveyor { model: &model, equation: &equation, limits: tabulated });
    let bounded = |formula: Option<_>, name| Some(transport_bounds::find(surveyor, formula?, own_limits(name)?));
    (model.viscosity, model.conductivity) = (bounded(mu, "viscosity"), bounded(lambda, "conductivity"));
    if guesses {
        fill_guesses(&mut model, &equation, tabulated);
    }
    Ok(Built { fluid: internal::fluid(model), programs })
}

/// What to say under an equation that fails. Only the control values can show whether a coefficient is at fault.
fn how_to_tell() -> Sentence {
    say!(
        "`gssd check` holds the equation against the control values, and so shows if a number is mistyped",
        "`gssd check` сверяет уравнение с контрольными значениями и так показывает, нет ли опечатки в числе"
    )
}

/// The equation's critical point, which must be near the printed one.
fn critical_point(file: &File, equation: &BareEquation) -> Result<CriticalPoint, Error> {
    let found = critical::find(equation).ok_or_else(|| {
        let what = say!(
            "the equation has no critical point within 10 % of Tc, at 0.6 to 1.5 times rhoc",
            "у уравнения нет критической точки в пределах 10 % от Tc при плотности от 0,6 до 1,5 rhoc"
        );
        Error::at(&file.source, &file.residual.span, what, how_to_tell())
    })?;
    let (own, printed) = (Property::P.to_standard(found.rounded().p), &file.constants.pc);
    if (1.0 / PC_FACTOR..=PC_FACTOR).contains(&(own / printed.value)) {
        return Ok(found);
    }
    let what = say!("pc is {typed} MPa, but the equation's critical pressure is {own} MPa", "pc равно {typed} МПа, а критическое давление уравнения — {own} МПа"; typed = printed.value, own = Sentence::decimal(format!("{own:.5}")));
    Err(Error::at(
        &file.source,
        &printed.span,
        what,
        say!("expected MPa; if pc is right, {cure}", "ожидаются МПа; если pc верно, {cure}"; cure = how_to_tell()),
    ))
}

/// The saturation curve. It must reach the bottom of the range, or the temperature `below` if that is lower.
fn saturation_curve(file: &File, equation: &BareEquation, exact: &CriticalPoint, below: f64) -> Result<Fitted, Error> {
    let t_min = &file.range.t[0];
    series::fit(equation, exact, (REACH.t_min * t_min.value).min(below), t_min.value.min(below)).map_err(|obstacle| {
        let t = exact.rounded().t * (1.0 - obstacle.x * obstacle.x);
        let what = say!("the saturation curve can't be followed under {t} K, where {reason}", "кривую насыщения не удаётся продолжить ниже {t} К, где {reason}"; reason = obstacle.reason.in_words(), t = Sentence::decimal(format!("{t:.6}")));
        match t < below {
            true => Error::at(&file.source, &t_min.span, what, say!("is the range right? {cure}", "верна ли область применения? {cure}"; cure = how_to_tell())),
            false => Error::at(&file.source, &file.residual.span, what, how_to_tell()),
        }
    })
}

/// Replaces the placeholders in `model` by tables of first guesses that cover `limits`.
fn fill_guesses(model: &mut Model, equation: &BareEquation, limits: Limits) {
    model.density_guess = density_guess::make(Surveyor { model, equation, limits });
    model.isobars = isolines::isobars(Surveyor { model, equation, limits });
    model.isochores = isolines::isochores(Surveyor { model, equation, limits });
    model.isotherms = isolines::isotherms(Surveyor { model, equation, limits });
    model.isentropes = isolines::isentropes(Surveyor { model, equation, limits });
}

/// The temperature above which, and the pressure below which, nothing in range is solid.
fn melting_corner(file: &File, programs: &Programs, constants: &Constants, range: &Limits) -> Option<MeltingCorner> {
    use internal::register::{COUNT, OUTPUT, T, THETA};
    let (_, program) = programs.lanes.iter().find(|entry| entry.0 == Kernel::Melting)?;
    let t =
        |sample: u32| range.t_min * (range.t_max / range.t_min).powf(f64::from(sample) / f64::from(MELTING_SAMPLES));
    let (mut warmest, mut lowest) = (0.0, f64::MAX);
    for sample in 0..=MELTING_SAMPLES {
        let mut registers = [0.0; COUNT];
        (registers[T], registers[THETA]) = (t(sample), constants.t_reducing / t(sample));
        program.run(&mut registers, &mut Vec::new());
        let p = Property::P.to_si(registers[OUTPUT]);
        if !(p > range.p_max) {
            // Half, in case the line dips between the samples.
            (warmest, lowest) = (t(sample + 1), lowest.min(if p > 0.0 { 0.5 * p } else { 0.0 }));
        }
    }
    Some(MeltingCorner { t_max: warmest, p_min: lowest, bound_only: file.correlation("melting")?.bound_only })
}
