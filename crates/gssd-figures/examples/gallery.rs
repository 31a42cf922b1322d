//! Writes every figure and record of every substance into a folder, to be looked at after a change:
//! `cargo run -p gssd-figures --example gallery -- FOLDER [FILE.toml…]`.

use std::error::Error;
use std::fs;
use std::path::PathBuf;

use gssd_figures::{Diagram, Language, Measurement, Style, deviations, diagram, record, uncertainty_map};
use gssd_substances::{Fluid, Property, Substance};

/// Made-up densities along two isobars, which drift out of the band.
fn measurements(fluid: &Fluid) -> Result<Vec<Measurement>, gssd_substances::Error> {
    let (low, high) = (fluid.t_range().start().max(0.6 * fluid.critical_t()), 0.95 * fluid.critical_t());
    let measure = |index: u32| {
        let (share, p) = (f64::from(index / 2) / 9.0, fluid.critical_p() * [1.5, 8.0][index as usize % 2]);
        let state = fluid.at_t_p(low + share * (high - low), p)?;
        let (standard, own) = (state.uncertainty(Property::Rho).ok().map(|found| found.absolute()), 2e-4 * state.rho());
        let deviation = state.rho() * 1.5e-3 * share * (f64::from(index) * 2.4).sin();
        Ok(Measurement {
            t: state.t(),
            p,
            measured: state.rho() + deviation,
            measured_uncertainty: Some(own),
            reference: state.rho(),
            reference_uncertainty: standard,
            inferred: true,
            within: Some(deviation.abs() <= own.hypot(standard.unwrap_or(0.0))),
            ..Measurement::default()
        })
    };
    (0..20).map(measure).collect()
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args_os().skip(1).map(PathBuf::from);
    let folder = arguments.next().ok_or("name the folder to write into")?;
    let mut fluids = arguments.map(gssd_codegen::load).collect::<Result<Vec<_>, _>>()?;
    if fluids.is_empty() {
        fluids.extend(gssd_substances::all().cloned());
    }
    fs::create_dir_all(&folder)?;
    for (fluid, language) in fluids.iter().flat_map(|fluid| [(fluid, Language::English), (fluid, Language::Russian)]) {
        let path = |name: &str| folder.join(format!("{}-{}-{name}", fluid.name(), language.code()));
        let style = Style { language, ..Style::default() };
        fs::write(
            path("record.html"),
            record(&gssd_codegen::check(fluid)?, fluid.source().as_bytes(), env!("CARGO_PKG_VERSION"), language),
        )?;
        let mut figures =
            vec![("deviations".to_owned(), deviations(fluid, Property::Rho, &measurements(fluid)?, false, &style)?)];
        for kind in Diagram::ALL {
            figures.push((kind.name().to_owned(), diagram(fluid, kind, &[], &style)?));
        }
        for &property in Property::ALL {
            figures
                .extend(uncertainty_map(fluid, property, &[], &style).ok().map(|map| (format!("U_{property}"), map)));
        }
        for (name, figure) in figures {
            fs::write(path(&format!("{name}.svg")), figure.svg())?;
        }
    }
    Ok(())
}
