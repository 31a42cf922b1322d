//! `gssd report`.

use std::path::PathBuf;

use super::picture::check_html_name;
use crate::failure::{Outcome, Result};
use crate::messages::say;
use crate::options::{Subject, Wording};
use crate::output::Destination;
use crate::substance::Named;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    subject: Subject,
    /// Write this HTML file in place of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    wording: Wording,
}

pub fn run(arguments: &Arguments) -> Result<Outcome> {
    let (substance, output) = (&arguments.subject.substance, arguments.output.as_deref());
    output.into_iter().try_for_each(check_html_name)?;
    let named = Named::find(substance)?;
    let verification = named.check()?;
    let bytes = match named {
        Named::BuiltIn(fluid) => fluid.source().into(),
        Named::File(path) => std::fs::read(path).map_err(|error| format!("can't read {}: {error}", path.display()))?,
    };
    let language = arguments.wording.language();
    let record = gssd_figures::record(&verification, &bytes, env!("CARGO_PKG_VERSION"), language);
    Destination::open(output.filter(|path| path.as_os_str() != "-"), &[substance])?.finish_with(record)?;
    if !verification.is_verified() {
        say!("error: {0} is not verified, and the record says so; see also `gssd check {0}`", substance.display());
    }
    Ok(Outcome::failed_if(!verification.is_verified()))
}
