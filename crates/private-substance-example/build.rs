//! Compiles every `.toml` file of a folder. One file's path would do too.

fn main() -> Result<(), gssd_codegen::Error> {
    gssd_codegen::compile("substances")
}
