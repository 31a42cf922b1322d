//! The chart in the docs: times as fast as CoolProp, by job, on a logarithmic axis.

use crate::compare::Timing;
use crate::jobs::Job;
use crate::report::ratios;

const LEFT: f64 = 130.0;
const TOP: f64 = 56.0;
const ROW: f64 = 46.0;
const BAR: f64 = 16.0;
/// Pixels in a factor of ten; the axis runs from 1 to 10⁴.
const DECADE: f64 = 150.0;
const COLOURS: [&str; 2] = ["#1f5fa8", "#e08a1e"];

pub fn svg(timings: &[Timing]) -> String {
    let jobs: Vec<_> = Job::all().into_iter().filter(|job| job.is_main()).collect();
    let (bottom, x) = (TOP + ROW * jobs.len() as f64, |ratio: f64| LEFT + DECADE * ratio.log10().max(0.0));
    let text = |x: f64, y: f64, anchor: &str, text: &str| {
        format!("<text x=\"{x:.0}\" y=\"{y:.0}\" text-anchor=\"{anchor}\">{text}</text>\n")
    };
    let rectangle = |x: f64, y: f64, width: f64, height: f64, fill: &str| {
        format!("<rect x=\"{x:.0}\" y=\"{y:.0}\" width=\"{width:.0}\" height=\"{height:.0}\" fill=\"{fill}\"/>\n")
    };
    let (width, height) = (x(1e4) + 40.0, bottom + 30.0);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" font-family=\"sans-serif\" font-size=\"13\">\n"
    );
    svg += &rectangle(0.0, 0.0, width, height, "white");
    svg += &text(LEFT, 20.0, "start", "Times as fast as CoolProp's exact back end, one core");
    for (index, (name, fill, size)) in
        [("arrays", COLOURS[0], 12.0), ("single call", COLOURS[1], 12.0)].into_iter().enumerate()
    {
        let left = LEFT + 110.0 * index as f64;
        svg += &(rectangle(left, 31.0, size, 12.0, fill) + &text(left + size + 6.0, 42.0, "start", name));
    }
    for tick in [1.0, 10.0, 100.0, 1e3, 1e4] {
        svg += &(rectangle(x(tick), TOP - 4.0, 1.0, bottom - TOP + 4.0, "#cccccc")
            + &text(x(tick), bottom + 16.0, "middle", &format!("{tick}×")));
    }
    for (index, job) in jobs.into_iter().enumerate() {
        let top = TOP + ROW * index as f64;
        svg += &text(LEFT - 10.0, top + BAR + 5.0, "end", &job.name());
        for (mode, colour) in COLOURS.into_iter().enumerate() {
            let Some((mean, _)) = ratios(timings, job, |timing| Some(timing.peer? / timing.ours[0][mode])) else {
                continue;
            };
            let y = top + (BAR + 2.0) * mode as f64;
            svg += &rectangle(LEFT, y, x(mean) - LEFT, BAR, colour);
            svg += &text(x(mean) + 7.0, y + 13.0, "start", &format!("{mean:.0}×"));
        }
    }
    svg + "</svg>\n"
}
