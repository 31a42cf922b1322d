//! The calls that every substance has.

use crate::options::Options;
use crate::single::Request;
use crate::solve::Needs;
use crate::{Batch, Configured, Error, Fluid, Pair, Phase, Reference, Saturation, State};

macro_rules! at_pair {
    ($($(#[doc = $doc:literal])* $name:ident $pair:ident $a:ident $b:ident;)*) => {$(
        $(#[doc = $doc])*
        ///
        /// # Errors
        /// As for [`at`](Self::at).
        #[inline]
        fn $name(self, $a: f64, $b: f64) -> Result<State<Self>, Error> {
            self.at(Pair::$pair, $a, $b)
        }
    )*};
}

/// A fluid defined by a standard. All values are in SI.
///
/// Each built-in substance is a zero-sized type with this trait. So is `&`[`Fluid`], for a
/// substance chosen at run time. No call allocates, locks or panics.
///
/// ```
/// use gssd_substances::{Substance, Toluene};
/// let state = Toluene.at_t_p(300.0, 0.1e6)?;
/// assert_eq!(format!("{:.2}", state.rho()), "860.51");
/// # Ok::<(), gssd_substances::Error>(())
/// ```
pub trait Substance: Copy {
    /// The substance as a value, with its name, range and constants.
    fn fluid(&self) -> &Fluid;

    #[doc(hidden)]
    #[inline]
    fn options(&self) -> &Options {
        &Options::DEFAULT
    }

    /// The stable state where the two properties of `pair` are `a` and `b`.
    ///
    /// Where several states fit, this gives one with [`Warning::Ambiguous`](crate::Warning::Ambiguous), which has the rule.
    ///
    /// # Errors
    /// [`BadInput`](crate::ErrorKind::BadInput) for NaN, infinity or an impossible value;
    /// [`OutOfRange`](crate::ErrorKind::OutOfRange) if no state in range has these values;
    /// [`NoSuchState`](crate::ErrorKind::NoSuchState) for a quality above the critical point, or a
    /// named phase that doesn't exist there;
    /// [`OnSaturationLine`](crate::ErrorKind::OnSaturationLine) for (T, p) with p = ps(T).
    #[inline]
    fn at(self, pair: Pair, a: f64, b: f64) -> Result<State<Self>, Error> {
        let request =
            Request { model: &self.fluid().0, options: self.options(), pair, values: [a, b], needs: Needs::Everything };
        Ok(State::new(self, request.solve()?))
    }

    at_pair! {
        /// The state at temperature `t` (K) and pressure `p` (Pa).
        at_t_p TP t p;
        /// The state at temperature `t` (K) and density `rho` (kg/m³); inside the dome, the two-phase mixture.
        at_t_rho TRho t rho;
        /// The state at temperature `t` (K) and quality `q`: 0 is the saturated liquid, 1 the saturated vapour.
        at_t_q TQ t q;
        /// The state at pressure `p` (Pa) and quality `q`: 0 is the saturated liquid, 1 the saturated vapour.
        at_p_q PQ p q;
        /// The state at pressure `p` (Pa) and enthalpy `h` (J/kg).
        at_p_h PH p h;
        /// The state at pressure `p` (Pa) and entropy `s` (J/(kg·K)).
        at_p_s PS p s;
        /// The state at pressure `p` (Pa) and internal energy `u` (J/kg).
        at_p_u PU p u;
        /// The state at density `rho` (kg/m³) and pressure `p` (Pa).
        at_rho_p RhoP rho p;
        /// The state at density `rho` (kg/m³) and enthalpy `h` (J/kg).
        at_rho_h RhoH rho h;
        /// The state at density `rho` (kg/m³) and entropy `s` (J/(kg·K)).
        at_rho_s RhoS rho s;
        /// The state at density `rho` (kg/m³) and internal energy `u` (J/kg).
        at_rho_u RhoU rho u;
        /// The state at temperature `t` (K) and entropy `s` (J/(kg·K)).
        at_t_s TS t s;
        /// The state at enthalpy `h` (J/kg) and entropy `s` (J/(kg·K)).
        at_h_s HS h s;
        /// The state at density `rho` (kg/m³) and quality `q`. Of several, it is the coldest.
        at_rho_q RhoQ rho q;
        /// The state at temperature `t` (K) and enthalpy `h` (J/kg). Of several, it is the one of lowest pressure.
        at_t_h TH t h;
        /// The state at temperature `t` (K) and internal energy `u` (J/kg). Of several, it is the one of lowest pressure.
        at_t_u TU t u;
        /// The state at enthalpy `h` (J/kg) and quality `q`. Of several, it is the coldest.
        at_h_q HQ h q;
        /// The state at entropy `s` (J/(kg·K)) and quality `q`. Of several, it is the coldest.
        at_s_q SQ s q;
    }

    /// The density alone (kg/m³) at `t` (K) and `p` (Pa), with the state's phase and warnings.
    /// It skips the ideal-gas part and all derivatives in temperature.
    ///
    /// # Errors
    /// As for [`at`](Self::at).
    #[inline]
    fn rho_at_t_p(self, t: f64, p: f64) -> Result<(f64, crate::Status), Error> {
        let (model, options) = (&self.fluid().0, self.options());
        let solved = Request { model, options, pair: Pair::TP, values: [t, p], needs: Needs::Mechanical }.solve()?;
        Ok((solved.point.rho, solved.status()))
    }

    /// Both saturated phases at temperature `t` (K).
    ///
    /// # Errors
    /// `t` is under the range, or above the critical point.
    fn saturation_at_t(self, t: f64) -> Result<Saturation<Self>, Error> {
        Saturation::new(self, Pair::TQ, t)
    }

    /// Both saturated phases at pressure `p` (Pa).
    ///
    /// # Errors
    /// `p` is under the saturation pressure at the lowest temperature, or above the critical point.
    fn saturation_at_p(self, p: f64) -> Result<Saturation<Self>, Error> {
        Saturation::new(self, Pair::PQ, p)
    }

    /// Starts a calculation over arrays: point `i` has `a[i]` and `b[i]` for the properties of `pair`.
    fn batch<'a>(self, pair: Pair, a: &'a [f64], b: &'a [f64]) -> Batch<'a, Self> {
        Batch::new(self, pair, a, b)
    }

    /// Names the phase. That settles (T, p) on the saturation line. A liquid or a vapour is then
    /// followed past the line as far as its spinodal, with [`Warning::Metastable`](crate::Warning::Metastable).
    /// Where the phase doesn't exist, calls fail.
    fn in_phase(self, phase: Phase) -> Configured<Self> {
        Configured::new(self).in_phase(phase)
    }

    /// Allows states outside the standard's range, with [`Warning::Extrapolated`](crate::Warning::Extrapolated):
    /// down to 0.8 of its lowest temperature, and up to 3 times its highest temperature and 10 times
    /// its highest pressure, wherever the equation stays stable.
    ///
    /// Viscosity and conductivity are followed past their own ranges too, with
    /// [`Warning::TransportExtrapolated`](crate::Warning::TransportExtrapolated), but never near a pole of their formulas.
    fn extrapolating(self) -> Configured<Self> {
        Configured::new(self).extrapolating()
    }

    /// Moves the zero of h, u and s, for inputs and outputs alike.
    ///
    /// The reference state is in the named phase if that exists there, whether the phase is named before this call or
    /// after. If the state is out of range, ask for [`extrapolating`](Self::extrapolating) first.
    ///
    /// # Errors
    /// The convention's state is not in this substance's range.
    ///
    /// ```
    /// use gssd_substances::{Parahydrogen, Reference, Substance};
    /// assert!(Parahydrogen.with_reference(Reference::Iir).is_err());
    /// ```
    fn with_reference(self, reference: Reference) -> Result<Configured<Self>, Error> {
        Configured::new(self).with_reference(reference)
    }
}

/// A substance that can be asked for viscosity. For `&`[`Fluid`] the answer may be an error.
///
/// ```compile_fail,E0599
/// use gssd_substances::{Substance, Toluene};
/// Toluene.at_t_p(300.0, 1e5).unwrap().mu();
/// ```
#[diagnostic::on_unimplemented(message = "the standard of `{Self}` gives no viscosity")]
pub trait Viscosity: Substance {}

/// A substance that can be asked for thermal conductivity. For `&`[`Fluid`] the answer may be an error.
#[diagnostic::on_unimplemented(message = "the standard of `{Self}` gives no thermal conductivity")]
pub trait Conductivity: Substance {}

impl Substance for &Fluid {
    #[inline]
    fn fluid(&self) -> &Fluid {
        self
    }
}

impl Viscosity for &Fluid {}
impl Conductivity for &Fluid {}
