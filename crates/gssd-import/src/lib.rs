//! Turns one of CoolProp's fluid files (JSON) into a substance file for gssd.
//!
//! The result is an ordinary substance file, which says that it is not a standard. It keeps CoolProp's range and its
//! zero of h and s. A correlation is imported whole or not at all, and whatever is left out is named.
//!
//! This crate serves the `gssd` program and the Python package. It is not yet a public interface, and can change in
//! any version.

#![forbid(unsafe_code)]

// `json` reads the input, and `text` writes numbers, strings and tables. `formula` translates a formula into the
// substance file's language, and `forms` holds the formula of each type of correlation that CoolProp has. Each of the
// other modules writes some sections of the file.
mod control;
mod forms;
mod formula;
mod header;
mod ideal;
mod json;
mod phase_lines;
mod residual;
mod text;
mod transport;

use gssd_codegen::internal::{File, Source};

use header::Constants;
use json::Node;

pub use json::Error;

/// A substance file made from a CoolProp fluid.
#[derive(Clone, Debug)]
pub struct Imported {
    /// The substance's name, such as `carbon-dioxide`.
    pub name: String,
    /// The text of the file. It has no mistake of form.
    pub text: String,
    /// The properties that CoolProp gives for this fluid and the file doesn't, each with the reason.
    pub left_out: Vec<String>,
    /// What looks wrong in the input. Each says so if the import departs from the input.
    pub doubts: Vec<String>,
}

/// Imports the fluid in `source`: a JSON object, or a list of one.
///
/// # Errors
/// The text is not such a fluid; it is a blend; or its equation of state has a kind of term that is unknown here.
pub fn from_coolprop(source: &Source) -> Result<Imported, Error> {
    let document = json::parse(source)?;
    let imported = import(&json::the_fluid(&document).map_err(|fault| fault.in_file(source))?);
    let imported = imported.map_err(|fault| fault.in_file(source))?;
    // The reader holds the result to the limits and the checks of any other substance file.
    let file = Source::new(&format!("{} (as imported)", source.name), &imported.text).and_then(File::read);
    file.map_err(|error| Error::from_reader(&error))?;
    Ok(imported)
}

fn import(fluid: &Node<'_>) -> Result<Imported, json::Fault> {
    // CoolProp uses the first equation of the list, and keeps any older ones after it.
    let equation = fluid.get("EOS")?.first()?;
    if let Some(flag) = equation.find("pseudo_pure").filter(Node::is_true) {
        let why = "this is a blend that CoolProp treats as one fluid. Its dew and bubble lines don't follow from its \
                   equation of state, so only pure fluids can be imported";
        return Err(flag.fault(why));
    }
    let (constants, name) = (Constants::read(&equation)?, header::name(fluid)?);
    let (mut left_out, mut doubts) = (Vec::new(), Vec::new());
    let mut sections = vec![
        header::constants(fluid, &equation, &constants)?,
        header::range(&equation)?,
        residual::section(&equation, &constants)?,
        ideal::section(&equation, &constants)?,
    ];
    sections.extend(transport::sections(fluid, &equation, &constants, &mut left_out, &mut doubts));
    sections.extend(phase_lines::surface_tension(fluid, &constants, &mut left_out));
    sections.extend(phase_lines::melting(fluid, &equation, &constants, &mut left_out, &mut doubts));
    sections.extend(control::section(&equation)?);
    // CoolProp uses these only for its first guesses.
    equation.expect_all_read(&["acentric", "critical_region_splines"])?;
    sections.insert(0, header::top(fluid, &equation, &name, &left_out, &doubts)?);
    Ok(Imported { name, text: sections.join("\n"), left_out, doubts })
}
