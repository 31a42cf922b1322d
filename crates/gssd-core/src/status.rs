//! What is said of a state besides its numbers: phase, warnings, and an array point's status.

use core::fmt;

use crate::error_kind::ErrorKind;

/// The phase of a state. Tc and pc here are the equation's own critical point, and a T or p within rounding
/// of them counts as at them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Phase {
    /// Under Tc and on the dense side of the saturation line; the saturated liquid (q = 0) too.
    Liquid,
    /// On the dilute side of the saturation line, or above Tc and under pc; the saturated vapour (q = 1) too.
    Vapour,
    /// At or above both Tc and pc.
    Supercritical,
    /// Liquid and vapour in equilibrium, 0 < q < 1.
    TwoPhase,
}

impl Phase {
    /// Every phase.
    pub const ALL: &'static [Self] = &[Self::Liquid, Self::Vapour, Self::Supercritical, Self::TwoPhase];

    /// `liquid`, `vapour`, `supercritical` or `two-phase`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Liquid => "liquid",
            Self::Vapour => "vapour",
            Self::Supercritical => "supercritical",
            Self::TwoPhase => "two-phase",
        }
    }

    /// The phase with exactly this [name](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|phase| phase.name() == name)
    }
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A reason to take a computed state with care. `Display` gives a sentence for people.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Warning {
    /// The state is outside the standard's range.
    Extrapolated,
    /// The state is past the melting line, or past the last state known to be fluid.
    PossiblySolid,
    /// The named phase is not the stable one here.
    Metastable,
    /// The state is so near the critical point that cp, λ and the other diverging properties
    /// have few or no significant digits.
    Critical,
    /// In arrays only: an output that was asked for does not exist at this point, and is NaN.
    MissingOutput,
    /// The state is in the standard's range, but outside the narrower one of its viscosity or conductivity, and that
    /// property is extrapolated. It comes only with [`extrapolating`](crate::Substance::extrapolating).
    TransportExtrapolated,
    /// Another state has the same two inputs. The one given has the lowest pressure, and of those it is the hottest.
    /// [Naming a phase](crate::Substance::in_phase) leaves only the states of that phase to choose from, and a stable
    /// one then comes before a metastable one.
    Ambiguous,
    /// The viscosity or the conductivity may be wrong here: its formula has an unphysical turn, or the check of the
    /// substance's file has found that the control values don't vouch for it. The other properties stand.
    TransportDoubtful,
    /// The check of the substance's file has found that the control values don't vouch for the equation here, or has
    /// failed. It comes only from a substance that has been through that check.
    Unverified,
}

impl Warning {
    /// Every warning. Later versions add to the end.
    pub const ALL: &'static [Self] = &[
        Self::Extrapolated,
        Self::PossiblySolid,
        Self::Metastable,
        Self::Critical,
        Self::MissingOutput,
        Self::TransportExtrapolated,
        Self::Ambiguous,
        Self::TransportDoubtful,
        Self::Unverified,
    ];

    /// `extrapolated`, `possibly-solid`, `metastable`, `critical`, `missing-output`, `transport-extrapolated`,
    /// `ambiguous`, `transport-doubtful` or `unverified`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Extrapolated => "extrapolated",
            Self::PossiblySolid => "possibly-solid",
            Self::Metastable => "metastable",
            Self::Critical => "critical",
            Self::MissingOutput => "missing-output",
            Self::TransportExtrapolated => "transport-extrapolated",
            Self::Ambiguous => "ambiguous",
            Self::TransportDoubtful => "transport-doubtful",
            Self::Unverified => "unverified",
        }
    }

    /// This warning's bit in a [`Status`].
    pub(crate) const fn bit(self) -> u16 {
        1 << (Status::WARNING_SHIFT + self as u16)
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Extrapolated => "extrapolated: the state is outside the standard's range",
            Self::PossiblySolid => "possibly solid: the state is past the melting line, or past what is known of it",
            Self::Metastable => "metastable: the named phase is not the stable one here",
            Self::Critical => "at the critical point: cp and lambda diverge, and their digits mean little",
            Self::MissingOutput => "an output that was asked for does not exist at this state",
            Self::TransportExtrapolated => "transport extrapolated: the state is outside the range of mu or lambda",
            Self::Ambiguous => {
                "ambiguous: another state has these inputs too; this one has the lowest pressure, or else is the hottest"
            }
            Self::TransportDoubtful => {
                "transport doubtful: mu or lambda is not verified here, or its formula misbehaves; the file's check says which"
            }
            Self::Unverified => {
                "unverified: the control values don't vouch for every property at this state; the file's check says why"
            }
        })
    }
}

/// How one point of an array went. The default is the status of a point not yet computed: not ok.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Status(pub(crate) u16);

// Bits 0–2 hold one more than the index of the phase, or zero. Bits 3–5 hold one more than the index of the error's
// kind, or zero. From bit 6 on, there is one bit for each warning.
impl Status {
    const ERROR_SHIFT: u16 = 3;
    const WARNING_SHIFT: u16 = 6;

    pub(crate) const fn of(phase: Phase) -> Self {
        Self(phase as u16 + 1)
    }

    pub(crate) const fn failed(kind: ErrorKind) -> Self {
        Self((kind as u16 + 1) << Self::ERROR_SHIFT)
    }

    pub(crate) fn add(&mut self, warning: Warning) {
        self.0 |= warning.bit();
    }

    /// Whether the state was found.
    #[inline]
    pub fn is_ok(self) -> bool {
        self.phase().is_some()
    }

    /// The phase, if the state was found.
    #[inline]
    pub fn phase(self) -> Option<Phase> {
        Phase::ALL.get(usize::from(self.0 & 7).wrapping_sub(1)).copied()
    }

    /// Why the state was not found. A single call with the same inputs gives the whole message.
    pub fn error(self) -> Option<ErrorKind> {
        ErrorKind::ALL.get(usize::from(self.0 >> Self::ERROR_SHIFT & 7).wrapping_sub(1)).copied()
    }

    /// Whether `warning` applies.
    #[inline]
    pub fn has(self, warning: Warning) -> bool {
        self.0 & warning.bit() != 0
    }

    /// The warnings that apply.
    pub fn warnings(self) -> impl Iterator<Item = Warning> {
        Warning::ALL.iter().copied().filter(move |&warning| self.has(warning))
    }
}

impl fmt::Debug for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut tuple = f.debug_tuple("Status");
        if let Some(phase) = self.phase() {
            tuple.field(&phase);
        }
        if let Some(kind) = self.error() {
            tuple.field(&kind);
        }
        for warning in self.warnings() {
            tuple.field(&warning);
        }
        tuple.finish()
    }
}
