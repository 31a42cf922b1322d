//! `gssd new`, `gssd check` and `gssd report`: the steps from a printed standard to its verification record.

use std::path::{Path, PathBuf};

use gssd_codegen::Verification;
use gssd_codegen::internal::{findings, write_template};
use gssd_lab::language::Language;

use super::picture::check_html_name;
use crate::failure::{Outcome, Result};
use crate::messages::say;
use crate::options::{Subject, Wording};
use crate::output::{Destination, print};
use crate::substance::{Named, refusal};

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
    let language = arguments.wording.language();
    let verification = named.check(language)?;
    let bytes = match named {
        Named::BuiltIn(fluid) => fluid.source().into(),
        Named::File(path) => std::fs::read(path).map_err(|error| format!("can't read {}: {error}", path.display()))?,
    };
    let record = gssd_figures::record(&verification, &bytes, env!("CARGO_PKG_VERSION"), language);
    Destination::open(output.filter(|path| path.as_os_str() != "-"), &[substance])?.finish_with(record)?;
    if !verification.is_verified() {
        let name = substance.display();
        say!("{}", language.pick(
            format!("error: {name} is not verified, and the record says so; see also `gssd check {name}`"),
            format!("ошибка: {name} не проходит проверку, и в протоколе это сказано; см. также `gssd check {name} --lang ru`"),
        ));
    }
    Ok(Outcome::failed_if(!verification.is_verified()))
}

/// Checks `substance`, or every built-in one.
pub fn check(substance: Option<&Path>, language: Language) -> Result<Outcome> {
    let named = match substance {
        Some(argument) => vec![Named::find(argument)?],
        None => gssd_substances::all().map(Named::BuiltIn).collect(),
    };
    let verifications = named.into_iter().map(|named| named.check(language)).collect::<Result<Vec<_>>>()?;
    let summary = |verification| findings(verification).summary().text(language).to_owned();
    let printed = print(verifications.iter().map(summary).collect::<Vec<_>>().join("\n"));
    // A failed check is a failure even if nobody read to the end of it.
    if verifications.iter().all(Verification::is_verified) { printed } else { Ok(Outcome::PartlyFailed) }
}

/// Writes the template for `name`, and says what to do next.
pub fn new(name: &str, language: Language) -> Result<String> {
    let path = write_template(Path::new(""), name, language).map_err(|error| refusal(&error, language))?;
    let path = path.display();
    Ok(language.pick(
        format!("wrote {path}; fill it in, then run `gssd check {path}`\n"),
        format!("записан файл {path}; заполните его и выполните `gssd check {path} --lang ru`\n"),
    ))
}
