//! Compiles every file in `coefficients/`.

use std::path::PathBuf;

fn main() -> Result<(), gssd_codegen::Error> {
    // A checkout without symbolic links has a text file here, with the link's target in it.
    let link = "coefficients";
    let folder = std::fs::read_to_string(link).map_or(PathBuf::from(link), |target| target.trim().into());
    gssd_codegen::compile(folder)
}
