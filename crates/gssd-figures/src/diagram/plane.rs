//! A chart whose axes are two properties of one fluid.

use gssd_core::internal::{model, phase_lines};
use gssd_core::{ErrorKind, Fluid, Property, State, Substance};
use gssd_lab::trust::on_a_figure;

use super::{Diagram, Point};
use crate::chart::axis::{extent, series};
use crate::chart::{Axis, BLACK, Chart, Marker, Pen, Sample, Xy, curve};
use crate::{Error, Figure, Style};

/// The standards have no lowest pressure. The figures stop at about this share of the critical one.
const LOWEST_P: f64 = 1e-3;
/// A range of temperature wider than this ratio gets a logarithmic axis, or the dome would be a speck.
const WIDE: f64 = 8.0;
/// Neither enthalpy nor °C can have a logarithmic axis, so there such a range is cut at this many times Tc.
const WIDE_CUT: f64 = 4.0;
const MARGIN: f64 = 0.03;

const SATURATION: Pen = Pen::solid(BLACK, 2.0);
const CRITICAL: Marker = Marker { outline: Marker::CIRCLE, fill: "#fff", stroke: BLACK };
const USER: Marker = Marker { outline: Marker::DIAMOND, fill: "#ffb000", stroke: BLACK };

pub struct Plane<'f> {
    pub fluid: &'f Fluid,
    pub kind: Diagram,
    pub style: &'f Style,
    pub chart: Chart,
    /// The temperatures and pressures in sight, in SI.
    pub t: [f64; 2],
    pub p: [f64; 2],
}

/// The value at `share` of the way from `low` to `high` on a logarithmic scale. It never passes the ends.
pub fn between([low, high]: [f64; 2], share: f64) -> f64 {
    (low * (high / low).powf(share)).min(high).max(low)
}

/// The state at `t` and `p`; on the saturation line, the liquid.
pub fn at_t_p(fluid: &Fluid, t: f64, p: f64) -> Option<State<&Fluid>> {
    match fluid.at_t_p(t, p) {
        Err(error) if error.kind() == ErrorKind::OnSaturationLine => fluid.at_t_q(t, 0.0).ok(),
        state => state.ok(),
    }
}

impl<'f> Plane<'f> {
    pub fn new(fluid: &'f Fluid, kind: Diagram, points: &[Point], style: &'f Style) -> Result<Self, Error> {
        let (t_min, t_max) = fluid.t_range().into_inner();
        let wide = t_max / t_min > WIDE;
        // A scale such as °C, which has its zero elsewhere, can only be linear.
        let is_logarithmic = wide && style.shown(Property::T, 0.0) == 0.0;
        let cut = points.iter().map(|point| point.t).fold(WIDE_CUT * fluid.critical_t().max(t_min), f64::max);
        let t = [t_min, if wide && (kind == Diagram::Ph || !is_logarithmic) { t_max.min(cut) } else { t_max }];
        let lowest = LOWEST_P * fluid.critical_p().min(fluid.p_max());
        let p = [series([lowest / 10.0, lowest], &[1.0]).pop().unwrap_or(lowest), fluid.p_max()];

        let shares = || (0..=16).map(|step| f64::from(step) / 16.0);
        let grid = shares().flat_map(|a| shares().filter_map(move |b| at_t_p(fluid, between(t, a), between(p, b))));
        let grid: Vec<_> = grid.map(Point::from).collect();
        let [x, y] = kind.axes().map(|property| {
            let ends = extent(grid.iter().chain(points).map(|point| style.shown(property, point.get(property))));
            let log = property == Property::P || (property == Property::T && is_logarithmic);
            let axis = Axis::new(style.axis_title(property), ends, log, MARGIN);
            if property == Property::Rho { Axis { low: 0.0, ..axis } } else { axis }
        });
        if !(x.low < x.high && y.low < y.high) {
            let name = fluid.name();
            return Err(Error(format!("the equation of {name} gives no states to draw: run `gssd check` on it")));
        }
        let p = if kind.axes()[1] == Property::P { [style.si(Property::P, y.low), p[1]] } else { p };
        // Where the range is cut, isotherms still go on to the edge of the plot.
        let edge = || fluid.at_p_h(p[0], style.si(Property::H, x.high)).map_or(t_max, |state| state.t());
        let t = [t_min, if t[1] < t_max && kind == Diagram::Ph { edge() } else { t[1] }];
        let mut chart = Chart::new(x, y, style.language);
        chart.warn(on_a_figure(fluid).as_ref().map(|caution| caution.text(style.language)));
        Ok(Self { fluid, kind, style, chart, t, p })
    }

    pub fn place(&self, point: impl Into<Point>) -> Xy {
        let point = point.into();
        self.chart.place(self.kind.axes().map(|property| self.style.shown(property, point.get(property))))
    }

    /// The curve of the states `at(0)` to `at(1)`.
    pub fn trace(&self, at: impl Fn(f64) -> Option<State<&'f Fluid>>) -> Vec<Vec<Xy>> {
        curve::trace(|share| at(share).map(|state| self.place(state)))
    }

    /// The line of quality `q`, up to the critical point.
    pub fn quality(&self, q: f64) -> Vec<Vec<Xy>> {
        let (t_min, t_c) = (self.t[0], self.fluid.critical_t());
        // The densities go as the root of Tc − T.
        self.trace(|share| self.fluid.at_t_q((t_c - (t_c - t_min) * (1.0 - share).powi(2)).max(t_min), q).ok())
    }

    /// The dew line of a pseudo-pure fluid, or its bubble line. They end at `t_max`.
    fn phase_line(&self, t_max: f64, is_dew: bool) -> Vec<Vec<Xy>> {
        self.trace(|share| {
            let t = (t_max - (t_max - self.t[0]) * (1.0 - share).powi(2)).max(self.t[0]);
            let lines = phase_lines(model(self.fluid), t)?;
            self.fluid.at_t_p(t, if is_dew { lines.dew } else { lines.bubble }).ok()
        })
    }

    /// Draws the saturation line, or the two lines that a pseudo-pure fluid has in its place.
    pub fn saturation(&mut self) {
        let of_pure_fluid = self.style.say("saturation", "линия насыщения");
        let (pieces, name) = match model(self.fluid).pseudo_pure {
            Some(t_max) => (
                [true, false].map(|is_dew| self.phase_line(t_max, is_dew)).concat(),
                self.style.say("dew and bubble lines", "линии росы и кипения"),
            ),
            None if self.kind == Diagram::Pt => (self.quality(0.0), of_pure_fluid),
            None => ([0.0, 1.0].map(|q| self.quality(q)).concat(), of_pure_fluid),
        };
        if !pieces.is_empty() {
            self.chart.line(&pieces, SATURATION);
            self.chart.explain(Sample::Line(SATURATION), name);
        }
    }

    /// Marks the user's `points` and the critical point.
    pub fn mark(&mut self, points: &[Point]) {
        let places: Vec<_> = points.iter().map(|&point| self.place(point)).collect();
        self.chart.points(places, USER);
        if let Ok(critical) = self.fluid.at_t_q(self.fluid.critical_t(), 0.0) {
            self.chart.labelled_point(self.place(critical), CRITICAL, self.style.say("C", "К"));
            let [t, p] = [(Property::T, critical.t()), (Property::P, critical.p())]
                .map(|(property, si)| self.style.quantity(property, si, 5));
            let name = self
                .style
                .language
                .pick(format!("C, critical point: {t}, {p}"), format!("К — критическая точка: {t}; {p}"));
            self.chart.explain(Sample::Point(CRITICAL), name);
        }
        if !points.is_empty() {
            self.chart.explain(
                Sample::Point(USER),
                format!("{} ({})", self.style.say("given states", "заданные состояния"), points.len()),
            );
        }
    }

    pub fn finish(self, title: &str) -> Figure {
        let (t_min, t_max) = self.fluid.t_range().into_inner();
        let [low, high] = [t_min, t_max].map(|t| self.style.quantity(Property::T, t, 10));
        let (p_max, language) = (self.style.quantity(Property::P, self.p[1], 6), self.style.language);
        let range = language.pick(format!("{low} to {high}, up to {p_max}"), format!("от {low} до {high}, до {p_max}"));
        let cut = if self.t[1] < t_max {
            language.say("; the hottest part is not shown", "; самая горячая часть не показана")
        } else {
            ""
        };
        self.chart.finish(title, &format!("{}: {range}{cut}", language.standard(self.fluid.standard())))
    }
}
