//! From a file to a working substance: the critical point, the saturation curve and the tables.

mod bare_equation;
mod critical;
mod density_guess;
mod dome_bounds;
mod isolines;
mod max_density;
mod maxwell;
mod polynomial;
mod saturated;
mod series;
mod surveyor;

pub use maxwell::equilibrium_step;

use gssd_core::internal::{self, Constants, Data, Kernel, Limits, MeltingCorner, Model};
use gssd_core::{Fluid, Property};

use crate::formula::Numbers;
use crate::graph::Graph;
use crate::mistake::Error;
use crate::physics::{self, Equations};
use crate::program::{Interpreter, Programs};
use crate::read::File;
use bare_equation::BareEquation;
use surveyor::Surveyor;

/// How far extrapolation goes: factors on the lowest and highest T and the highest p.
const REACH: Limits = Limits { t_min: 0.8, t_max: 3.0, p_max: 10.0 };
/// The tables always span this much around the critical temperature, whatever the range.
const AROUND_CRITICAL: [f64; 2] = [0.9, 1.1];
/// The printed pc may differ from the equation's by this fraction. Benzene's does by 0.25 %.
const PC_TOLERANCE: f64 = 0.02;
/// Temperatures at which the melting pressure is sampled.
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
/// The equation has no critical point near the printed one, or no saturation curve.
pub fn build(file: &File) -> Result<Built, Error> {
    let graph = Graph::default();
    let equations = Equations::new(file, Numbers { graph: &graph, free: None });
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
    let broken = |what: &str| {
        Error::at(
            &file.source,
            &file.residual.span,
            what,
            "a coefficient is probably mistyped; `gssd check` names the suspects",
        )
    };

    let exact =
        critical::find(&equation).ok_or_else(|| broken("the equation has no critical point near Tc and rhoc"))?;
    let pc = Property::P.to_standard(exact.rounded().p);
    if !((pc / printed.pc.value - 1.0).abs() <= PC_TOLERANCE) {
        let what = format!("pc is {} MPa, but the equation's critical pressure is {pc:.5} MPa", printed.pc.text);
        return Err(Error::at(
            &file.source,
            &printed.pc.span,
            what,
            "expected MPa; if pc is right, a coefficient is mistyped",
        ));
    }
    let range = Limits {
        t_min: file.range.t[0].value,
        t_max: file.range.t[1].value,
        p_max: Property::P.to_si(file.range.p_max.value),
    };
    let [below, above] = AROUND_CRITICAL.map(|factor| factor * exact.rounded().t);
    let curve = series::fit(&equation, &exact, (REACH.t_min * range.t_min).min(below));
    let curve = curve.ok_or_else(|| broken("the equation has no smooth saturation curve"))?;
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
        range,
        reach,
        usable: Limits { t_min: range.t_min.max(reach.t_min), ..range },
        viscosity: own_limits("viscosity"),
        conductivity: own_limits("conductivity"),
        melting: melting_corner(&programs, &constants, &range),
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
    fill_guesses(&mut model, &equation, tabulated);
    Ok(Built { fluid: internal::fluid(model), programs })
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
fn melting_corner(programs: &Programs, constants: &Constants, range: &Limits) -> Option<MeltingCorner> {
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
    Some(MeltingCorner { t_max: warmest, p_min: lowest })
}
