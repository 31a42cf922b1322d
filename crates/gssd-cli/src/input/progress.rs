//! A progress bar that appears only once the work proves long, and only on a terminal.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

/// Shorter work is over before a bar could be read.
const PATIENCE: Duration = Duration::from_millis(500);

/// A hidden bar over `length` bytes or rows; a pipe's length is unknown.
pub fn bar(length: Option<u64>) -> ProgressBar {
    let template =
        if length.is_some() { "{wide_bar} {percent} %, {eta} left" } else { "{spinner} {decimal_bytes} read" };
    let style = ProgressStyle::with_template(template).unwrap_or(ProgressStyle::default_bar());
    let bar = ProgressBar::with_draw_target(length, ProgressDrawTarget::hidden());
    bar.with_style(style).with_finish(ProgressFinish::AndClear)
}

/// Shows `bar` if it is time to, and says whether it was.
pub fn reveal(bar: &ProgressBar) -> bool {
    let is_long = bar.elapsed() > PATIENCE;
    if is_long {
        bar.set_draw_target(ProgressDrawTarget::stderr());
    }
    is_long
}
