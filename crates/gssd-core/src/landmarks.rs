//! The landmarks of a substance's phase diagram: its triple point, the ends of its saturation line, and its melting line.

use crate::error::{Cause, End};
use crate::lanes::Real;
use crate::options::Options;
use crate::root_scan::Scan;
use crate::solve::{Solver, melting_formula};
use crate::{Error, Fluid, Property};

/// The acentric factor is defined at this fraction of the critical temperature.
const ACENTRIC_T: f64 = 0.7;
/// Steps of the search for a melting temperature.
const MELTING_STEPS: u32 = 32;

impl Fluid {
    /// Temperature of the triple point as the substance file prints it, K; `None` if it prints none.
    pub fn triple_t(&self) -> Option<f64> {
        self.0.triple_point.t
    }

    /// Pressure of the triple point as the substance file prints it, Pa. If the file prints only the temperature,
    /// this is the equation's saturation pressure there.
    pub fn triple_p(&self) -> Option<f64> {
        self.0.triple_point.p.or_else(|| self.saturation_pressure(self.triple_t()?))
    }

    /// The saturation pressure at the lowest temperature of the range, Pa. No (p, q) state in range is under it.
    pub fn lowest_saturation_p(&self) -> f64 {
        self.solver().saturation_at_t(self.0.usable.t_min).p
    }

    /// Pitzer's acentric factor, −1 − log₁₀(ps/pc) at 0.7·Tc, from the equation. That temperature may be a little under
    /// the range; the result is `None` if it is further than extrapolation goes.
    ///
    /// ```
    /// use gssd_substances::{NButane, Substance};
    /// assert_eq!(format!("{:.3}", NButane.fluid().acentric_factor().unwrap()), "0.201");
    /// ```
    pub fn acentric_factor(&self) -> Option<f64> {
        let ps = self.saturation_pressure(ACENTRIC_T * self.critical_t())?;
        Some(Real::ln(self.critical_p() / ps) * core::f64::consts::LOG10_E - 1.0)
    }

    /// The melting pressure at `t` (K), Pa. The standards give no melting line: the substance file names its source.
    ///
    /// # Errors
    /// [`NotAvailable`](crate::ErrorKind::NotAvailable) if the file has no melting line, or only a bound on the states
    /// known to be fluid; [`OutOfRange`](crate::ErrorKind::OutOfRange) if the line is out of the range at `t`.
    ///
    /// ```
    /// use gssd_substances::{Benzene, Parahydrogen, Substance};
    /// assert_eq!(format!("{:.1}", Parahydrogen.fluid().melting_p(20.0)? / 1e6), "22.7");
    /// assert!(Benzene.fluid().melting_p(290.0).is_err());
    /// # Ok::<(), gssd_substances::Error>(())
    /// ```
    pub fn melting_p(&self, t: f64) -> Result<f64, Error> {
        let [coldest, hottest] = self.melting_temperatures()?;
        if !(t > 0.0 && t.is_finite()) {
            return Err(Cause::Impossible(Property::T, t).into());
        } else if !(coldest..=hottest).contains(&t) {
            return Err(Cause::InputPastLimit(Property::T, t, t.clamp(coldest, hottest)).into());
        }
        match self.melting_formula(t) {
            p if p > self.p_max() => Err(Cause::StatePastLimit(Property::P, End::Upper, self.p_max()).into()),
            p if p > 0.0 => Ok(p),
            _ => Err(Cause::NoMelting("the melting line has no positive pressure at this temperature").into()),
        }
    }

    /// The melting temperature at `p` (Pa), K: the inverse of [`melting_p`](Self::melting_p).
    ///
    /// # Errors
    /// As for [`melting_p`](Self::melting_p).
    pub fn melting_t(&self, p: f64) -> Result<f64, Error> {
        let [coldest, hottest] = self.melting_temperatures()?;
        if !(p > 0.0 && p.is_finite()) {
            return Err(Cause::Impossible(Property::P, p).into());
        } else if p > self.p_max() {
            return Err(Cause::InputPastLimit(Property::P, p, self.p_max()).into());
        }
        let scan = Scan { from: hottest, to: coldest, steps: MELTING_STEPS, tolerance: 1e-9 * p };
        let roots = scan.roots(&mut |t| Some(self.melting_formula(t) - p).filter(|excess| excess.is_finite()));
        // A line made of pieces can jump where they meet, and a jump changes sign too.
        let is_root = |&t: &f64| (self.melting_formula(t) - p).abs() <= 1e-9 * self.p_max();
        roots
            .iter()
            .find(is_root)
            .ok_or(Cause::NoMelting("the melting line doesn't have this pressure in range").into())
    }

    /// The temperatures between which the melting line is used. It starts at the triple point, even under the range.
    fn melting_temperatures(&self) -> Result<[f64; 2], Cause> {
        match self.0.melting {
            None => Err(Cause::NoMelting("the substance file has no melting line")),
            Some(melting) if melting.bound_only => Err(Cause::NoMelting(
                "the substance file has no melting line, only a bound on the states known to be fluid",
            )),
            Some(_) => Ok([self.triple_t().unwrap_or(f64::MAX).min(self.0.range.t_min), self.0.range.t_max]),
        }
    }

    fn melting_formula(&self, t: f64) -> f64 {
        melting_formula(&self.0, t)
    }

    fn saturation_pressure(&self, t: f64) -> Option<f64> {
        (self.0.reach.t_min..=self.0.critical.t).contains(&t).then(|| self.solver().saturation_at_t(t).p)
    }

    fn solver(&self) -> Solver<'_, f64> {
        Solver::new(&self.0, &Options::DEFAULT, 0.0)
    }
}
