//! Finding the substance that a command names.

use std::path::Path;

use gssd_codegen::Verification;
use gssd_lab::language::Language;
use gssd_lab::message::quoted;
use gssd_lab::refuse;
use gssd_lab::trust::cautions;
use gssd_substances::Fluid;

use crate::failure::{Failure, Result};
use crate::messages::say;

/// What the SUBSTANCE argument names.
#[derive(Clone, Copy)]
pub enum Named<'a> {
    BuiltIn(&'static Fluid),
    File(&'a Path),
}

impl<'a> Named<'a> {
    /// A built-in name comes first, so that a stray file can't stand in for a standard.
    pub fn find(argument: &'a Path) -> Result<Self> {
        let name = argument.to_string_lossy();
        match gssd_substances::by_name(&name) {
            Ok(fluid) => Ok(Self::BuiltIn(fluid)),
            Err(_) if argument.is_file() || name.contains(['/', '\\']) || name.ends_with(".toml") => {
                Ok(Self::File(argument))
            }
            Err(unknown) => refuse!("{}: {unknown}; or give the path of a substance file", quoted(&name)),
        }
    }

    pub fn check(self, language: Language) -> Result<Verification> {
        let verification = match self {
            Self::BuiltIn(fluid) => gssd_codegen::check(fluid),
            Self::File(path) => gssd_codegen::check_file(path),
        };
        verification.map_err(|error| refusal(&error, language))
    }
}

/// The failure for the mistakes of a substance file, in `language`.
pub fn refusal(error: &gssd_codegen::Error, language: Language) -> Failure {
    Failure::Mistakes(gssd_codegen::internal::message(error).text(language).to_owned())
}

/// The substance that `argument` names. A file that isn't verified is used, with a warning. So is one
/// that is verified in part: it warns at each state that its control values don't vouch for.
pub fn open(argument: &Path) -> Result<Fluid> {
    let path = match Named::find(argument)? {
        Named::BuiltIn(fluid) => return Ok(fluid.clone()),
        Named::File(path) => path,
    };
    // The whole check would also look for suspects and scan the range, which takes many times as long.
    let verification = gssd_codegen::internal::verdict(gssd_codegen::internal::Source::read(path)?, None)?;
    let (fluid, path) = (verification.fluid()?.clone(), path.display().to_string());
    for caution in cautions(&verification, &path, &format!(": run `gssd check {path}`")) {
        say!("warning: {}", caution.text);
    }
    Ok(fluid)
}
