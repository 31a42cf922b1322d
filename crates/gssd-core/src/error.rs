//! Errors and their messages.

use core::fmt;

use crate::error_kind::ErrorKind;
use crate::model::PhaseLines;
use crate::property::Property;
use crate::status::Phase;

/// Why a call failed. `Display` names the cause in SI; see also [`Error::in_standard_units`].
///
/// ```
/// use gssd_substances::{ErrorKind, Property, Substance, Toluene};
/// let error = Toluene.at_t_p(800.0, 1e5).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::OutOfRange);
/// assert_eq!(error.limit(), Some((Property::T, 700.0)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Error(pub(crate) Cause);

/// The end of an interval.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    Lower,
    Upper,
}

/// What went wrong, with the numbers that the message needs. [`Error::describe`] has the words for each.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Cause {
    /// An input, and a value that no state could have.
    Impossible(Property, f64),
    BadCall(&'static str),
    /// An input, and the limit that it passes.
    InputPastLimit(Property, f64, f64),
    /// The limit that the state with the given inputs would pass.
    StatePastLimit(Property, End, f64),
    /// A transport property, and the end of its own range in T or p.
    TransportPastLimit(Property, Property, End, f64),
    /// A transport property, and the highest density at which its formula is used at the state's temperature.
    NearPole(Property, f64),
    /// An input, and its value at the critical point.
    AboveCritical(Property, f64, f64),
    PastSpinodal(Phase),
    /// The named phase, and the phase that the state has.
    WrongPhase(Phase, Phase),
    Unstable,
    /// A line was scanned from end to end, and never comes to the wanted value.
    NothingFits,
    OnSaturationLine,
    /// A pseudo-pure fluid was asked for a saturated or two-phase state.
    NoSaturationLine,
    /// A state of a pseudo-pure fluid is two-phase. These are the lines at its temperature.
    BetweenLines(PhaseLines),
    NotInStandard(Property),
    NotOfMixture(Property),
    NotSaturated,
    Unphysical(Property),
    /// Why there is no surface tension.
    NoSurfaceTension(&'static str),
    NoUncertainty(Property, &'static str),
    NoConvention(&'static str),
    NoMelting(&'static str),
    NoConvergence,
}

impl From<Cause> for Error {
    #[cold]
    fn from(cause: Cause) -> Self {
        Self(cause)
    }
}

impl Error {
    /// The kind of error.
    pub fn kind(&self) -> ErrorKind {
        use Cause::*;
        match self.0 {
            Impossible(..) | BadCall(_) => ErrorKind::BadInput,
            InputPastLimit(..) | StatePastLimit(..) | TransportPastLimit(..) | NearPole(..) => ErrorKind::OutOfRange,
            AboveCritical(..) | PastSpinodal(_) | WrongPhase(..) | Unstable | NothingFits | NoConvention(_) => {
                ErrorKind::NoSuchState
            }
            NoSaturationLine | BetweenLines(_) => ErrorKind::NoSuchState,
            OnSaturationLine => ErrorKind::OnSaturationLine,
            NotInStandard(_) | NotOfMixture(_) | NotSaturated | Unphysical(_) | NoUncertainty(..) | NoMelting(_) => {
                ErrorKind::NotAvailable
            }
            NoSurfaceTension(_) => ErrorKind::NotAvailable,
            NoConvergence => ErrorKind::NoConvergence,
        }
    }

    /// For [`ErrorKind::OutOfRange`], the limit that was passed, in SI.
    pub fn limit(&self) -> Option<(Property, f64)> {
        match self.0 {
            Cause::InputPastLimit(property, _, limit)
            | Cause::StatePastLimit(property, _, limit)
            | Cause::TransportPastLimit(_, property, _, limit) => Some((property, limit)),
            Cause::NearPole(_, density) => Some((Property::Rho, density)),
            _ => None,
        }
    }

    /// The message with its numbers in the standards' units (MPa, kJ/kg).
    pub fn in_standard_units(self) -> impl fmt::Display {
        fmt::from_fn(move |f| self.describe(f, true))
    }

    fn describe(&self, f: &mut fmt::Formatter<'_>, standard: bool) -> fmt::Result {
        let with_digits = |digits: usize, property: Property, value: f64| {
            fmt::from_fn(move |f| {
                let (value, unit) = match standard {
                    true => (property.to_standard(value), property.standard_unit()),
                    false => (value, property.unit()),
                };
                let value = rounded(value, digits);
                match value.abs() {
                    0.0 | 1e-4..1e12 => write!(f, "{value}")?,
                    _ => write!(f, "{value:e}")?,
                }
                if unit.is_empty() { Ok(()) } else { write!(f, " {unit}") }
            })
        };
        // Fifteen digits drop only the noise of a change of units from an input. A limit may be a computed number,
        // whose last digits would be clutter.
        let (show, show_limit) =
            (|name, value| with_digits(15, name, value), |name, limit| with_digits(11, name, limit));
        // A value just past a limit gets as many digits as it takes to show that it is.
        let against = |name: Property, value: f64, limit: f64| {
            let in_units = |number: f64| if standard { name.to_standard(number) } else { number };
            let shows_order = |&[value_digits, limit_digits]: &[usize; 2]| {
                rounded(in_units(value), value_digits).partial_cmp(&rounded(in_units(limit), limit_digits))
                    == value.partial_cmp(&limit)
            };
            let [value_digits, limit_digits] =
                [[15, 11], [15, 15], [16, 16]].into_iter().find(shows_order).unwrap_or([17, 17]);
            (with_digits(value_digits, name, value), with_digits(limit_digits, name, limit))
        };
        let past = |end: End| match end {
            End::Lower => "below the lower limit",
            End::Upper => "above the upper limit",
        };
        match self.0 {
            Cause::Impossible(name, value) if !value.is_finite() => {
                write!(f, "{name} is {value}: it must be a finite number")
            }
            Cause::Impossible(Property::Q, value) => {
                write!(
                    f,
                    "q = {} is impossible: it must be from 0 to 1",
                    against(Property::Q, value, value.clamp(0.0, 1.0)).0
                )
            }
            Cause::Impossible(name, value) => {
                write!(f, "{name} = {} is impossible: it must be greater than zero", show(name, value))
            }
            Cause::BadCall(what) | Cause::NoConvention(what) | Cause::NoMelting(what) => f.write_str(what),
            Cause::InputPastLimit(name, value, limit) => {
                let end = past(if value < limit { End::Lower } else { End::Upper });
                let (value, limit) = against(name, value, limit);
                write!(f, "{name} = {value} is out of range: {end}, {limit}")
            }
            Cause::StatePastLimit(name, end, limit) => {
                write!(
                    f,
                    "no state in range has these values: {name} would be {}, {}",
                    past(end),
                    show_limit(name, limit)
                )
            }
            Cause::TransportPastLimit(what, name, end, limit) => {
                write!(f, "{what} is out of its own range: {name} is {}, {}", past(end), show_limit(name, limit))
            }
            Cause::NearPole(what, density) if density > 0.0 => write!(
                f,
                "{what} is not given here: at this temperature its formula nears a pole or a zero above rho = {}",
                with_digits(6, Property::Rho, density)
            ),
            Cause::NearPole(what, _) => {
                write!(f, "{what} is not given here: its formula has a pole or a zero near this temperature")
            }
            Cause::NothingFits => f.write_str("no state in range has these two values together"),
            Cause::AboveCritical(name, value, limit) => write!(
                f,
                "no saturation at {name} = {}: that is above the critical point, {}",
                show(name, value),
                show_limit(name, limit)
            ),
            Cause::PastSpinodal(phase) => {
                write!(f, "no {phase} has these values, not even a metastable one: they are past its spinodal")
            }
            Cause::WrongPhase(named, found) => write!(f, "the state with these values is {found}, not {named}"),
            Cause::Unstable => f.write_str(
                "no fluid state has these values: they lie in the cold, dense corner where the equation is not stable",
            ),
            Cause::OnSaturationLine => f.write_str(
                "T and p are on the saturation line and don't fix the state: name a phase, or give a quality q",
            ),
            Cause::NoSaturationLine => f.write_str(
                "this substance is a mixture treated as a pure fluid: it has dew and bubble lines and no saturation \
                 line, so give a single-phase state",
            ),
            Cause::BetweenLines(PhaseLines { t, dew, bubble }) => write!(
                f,
                "the state is between the dew and bubble lines, where the equation of this mixture doesn't hold: at {} \
                 it is a gas up to {}, and a liquid from {}",
                with_digits(6, Property::T, t),
                with_digits(6, Property::P, dew),
                with_digits(6, Property::P, bubble)
            ),
            Cause::NotInStandard(name) => write!(f, "this substance's standard does not give {name}"),
            Cause::NotOfMixture(name) => {
                write!(f, "a two-phase mixture has no {name}: take it from the saturated liquid or vapour")
            }
            Cause::NoSurfaceTension(why) => f.write_str(why),
            Cause::NotSaturated => f.write_str("only a saturated or two-phase state has a quality q"),
            Cause::Unphysical(name) => write!(f, "the formula for {name} gives no physical value at this state"),
            Cause::NoUncertainty(name, why) => write!(f, "{name} has no uncertainty: {why}"),
            Cause::NoConvergence => f.write_str("the solver did not converge: please report the substance and inputs"),
        }
    }
}

/// `value` to `digits` significant digits.
fn rounded(value: f64, digits: usize) -> f64 {
    struct Text([u8; 32], usize);
    impl fmt::Write for Text {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0.get_mut(self.1..self.1 + text.len()).ok_or(fmt::Error)?.copy_from_slice(text.as_bytes());
            self.1 += text.len();
            Ok(())
        }
    }
    let mut text = Text([0; 32], 0);
    let written = fmt::write(&mut text, format_args!("{value:.*e}", digits - 1)).ok();
    let read = written.and_then(|()| core::str::from_utf8(&text.0[..text.1]).ok()?.parse::<f64>().ok());
    read.filter(|read| read.is_finite()).unwrap_or(value)
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.describe(f, false)
    }
}

impl core::error::Error for Error {}
