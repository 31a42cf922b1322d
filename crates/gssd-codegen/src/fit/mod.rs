//! From a file to a working substance: the critical point, the saturation curve and the tables.

mod ceiling;
mod critical;
mod fence;
mod guesses;
mod maxwell;
mod plain;
mod polynomial;
mod series;

pub use maxwell::equilibrium_step;

use gssd_core::internal::{self, Constants, Data, Kernel, Limits, Model};
use gssd_core::{Fluid, Property};

use crate::formula::Numbers;
use crate::graph::Graph;
use crate::mistake::Error;
use crate::physics::{self, Equations};
use crate::program::{Interpreter, Programs};
use crate::read::File;
use plain::Plain;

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
    let plain = Plain::new(&equations, constants);
    let broken = |what: &str| {
        Error::at(
            &file.source,
            &file.residual.span,
            what,
            "a coefficient is probably mistyped; `gssd check` names the suspects",
        )
    };

    let exact = critical::find(&plain).ok_or_else(|| broken("the equation has no critical point near Tc and rhoc"))?;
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
    let curve = series::fit(&plain, &exact, (REACH.t_min * range.t_min).min(below));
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
        fence: fence::draw(&plain, &curve),
        ceiling: ceiling::find(&plain, &curve, tabulated.t_min, &reach),
        by_temperature: curve.by_temperature,
        by_pressure: curve.by_pressure,
        density_guess: guesses::no_density(),
        isobars: guesses::no_isolines(),
        isochores: guesses::no_isolines(),
        isotherms: guesses::no_isolines(),
        isentropes: guesses::no_isolines(),
        kernels: Data::Shared(kernels),
    };
    guesses::fill(&mut model, &plain, tabulated);
    Ok(Built { fluid: internal::fluid(model), programs })
}

/// The temperature above which, and the pressure below which, nothing in range is solid.
fn melting_corner(programs: &Programs, constants: &Constants, range: &Limits) -> Option<[f64; 2]> {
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
    Some([warmest, lowest])
}
