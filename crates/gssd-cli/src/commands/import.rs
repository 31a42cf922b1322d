//! `gssd import`.

use std::path::PathBuf;

use gssd_codegen::internal::{Source, findings, verdict};

use crate::failure::{Outcome, Result};
use crate::messages::say;
use crate::output::Destination;

#[derive(clap::Args)]
pub struct Arguments {
    /// A fluid file of CoolProp's: a JSON object, or a list of one
    file: PathBuf,
    /// Write the substance file here; it must not exist yet [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(Arguments { file, output }: &Arguments) -> Result<Outcome> {
    // A substance file is edited by hand afterwards, so unlike a table of results it can't be made again.
    if let Some(existing) = output.as_ref().filter(|path| path.is_file()) {
        return Err(
            format!("{} exists and is left as it is: give -o another name, or move it", existing.display()).into()
        );
    }
    let out = Destination::open(output.as_deref(), &[file])?;
    let imported = gssd_import::from_coolprop(&Source::read(file)?).map_err(|error| error.to_string())?;
    let name = output.as_ref().map_or_else(|| format!("{}.toml", imported.name), |path| path.display().to_string());
    let verification = verdict(Source::new(&name, &imported.text)?, None)?;
    let findings = findings(&verification);
    out.finish_with(&imported.text)?;

    imported.left_out.iter().for_each(|what| say!("note: left out: {what}"));
    imported.doubts.iter().for_each(|what| say!("warning: in {}, {what}", file.display()));
    findings.warnings.iter().for_each(|warning| say!("warning: {}", warning.english()));
    // The file is written even if it doesn't work, since the messages point at its lines.
    let fails_its_states = !findings.comparisons.is_empty() && !verification.is_verified();
    match &findings.fluid {
        Err(error) => say!("{error}"),
        Ok(_) if fails_its_states => {
            say!("error: {name} doesn't reproduce the states stored in {}: run `gssd check {name}`", file.display());
        }
        Ok(_) if output.is_some() => say!("wrote {name}; it is not a standard"),
        Ok(_) => {}
    }
    Ok(Outcome::failed_if(findings.fluid.is_err() || fails_its_states))
}
