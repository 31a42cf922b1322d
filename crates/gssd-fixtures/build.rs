//! Compiles the one fixture.

fn main() -> Result<(), gssd_codegen::Error> {
    gssd_codegen::compile("../gssd-codegen/tests/fixtures/water.toml")
}
