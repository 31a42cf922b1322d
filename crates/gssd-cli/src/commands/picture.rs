//! The files of figures and records.

use std::path::Path;

use gssd_figures::Figure;
use gssd_lab::refuse;

use crate::failure::Result;
use crate::output::Destination;

/// Refuses a record's name whose extension promises another format.
pub fn check_html_name(path: &Path) -> Result<()> {
    if path.extension().is_some_and(|end| !["html", "htm"].iter().any(|known| end.eq_ignore_ascii_case(known))) {
        refuse!("{}: the record is HTML, so end its name in .html; a browser prints it to PDF", path.display());
    }
    Ok(())
}

/// A file that waits for its figure. It is opened first, so that a bad name is refused before any work.
pub struct Picture {
    out: Destination,
    png: bool,
}

impl Picture {
    pub fn open(path: &Path, inputs: &[&Path]) -> Result<Self> {
        let png = match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
            "png" => true,
            "svg" => false,
            _ => refuse!("{}: end the figure's name in .svg or .png", path.display()),
        };
        Ok(Self { out: Destination::open(Some(path), inputs)?, png })
    }

    pub fn write(self, figure: Result<Figure, gssd_figures::Error>) -> Result<()> {
        let bytes = figure.and_then(|figure| if self.png { figure.png() } else { Ok(figure.svg().into()) });
        self.out.finish_with(bytes.map_err(|error| error.to_string())?)
    }
}
