//! Finding a state as CoolProp's `update` does.

use gssd_core::internal::{LIMIT_SLACK, extrapolating_keeping_zero, moved, with_phase_keeping_zero};
use gssd_core::{ErrorKind, Pair, State, Substance, Warning};

use crate::{Error, InputPair, Phase, Pure};

/// A printed triple-point pressure has few digits, so the equation may reach it a little under the printed
/// temperature. This fraction of the temperature covers that.
const TRIPLE_POINT_SLACK: f64 = 1e-3;

/// A state that was found from CoolProp's inputs. It doesn't hold its substance: each call takes the same one again.
#[derive(Clone, Copy)]
pub struct Flash {
    state: State<()>,
    /// The phase that the caller imposed, if this pair takes notice of one.
    imposed: Option<Phase>,
    /// Whether the state lies between the triple point and the lowest temperature of the substance's range.
    under_range: bool,
}

impl From<State<Pure<'_>>> for Flash {
    #[inline]
    fn from(state: State<Pure<'_>>) -> Self {
        Self { state: moved(&state, ()), imposed: None, under_range: false }
    }
}

impl Flash {
    /// The state where the parameters of `inputs` have `values`.
    #[inline]
    pub fn new(substance: Pure<'_>, inputs: InputPair, values: [f64; 2], imposed: Phase) -> Result<Self, Error> {
        let (pair, values) = (inputs.library_pair(), inputs.to_library(values, substance.fluid().molar_mass()));
        // CoolProp takes notice of an imposed phase only where the temperature is given, and the quality is not.
        match (pair, imposed) {
            (_, Phase::NotImposed | Phase::Unknown) => Self::solve(substance, pair, values),
            (Pair::TP | Pair::TRho | Pair::TS | Pair::TH | Pair::TU, _) => {
                Self::solve_imposed(substance, pair, values, imposed)
            }
            _ => Self::solve(substance, pair, values),
        }
    }

    #[inline]
    fn solve(substance: Pure<'_>, pair: Pair, [a, b]: [f64; 2]) -> Result<Self, Error> {
        match substance.at(pair, a, b) {
            Ok(state) => Ok(state.into()),
            Err(error) => Self::solve_under_range(substance, pair, [a, b], error),
        }
    }

    /// Programs written for CoolProp take the triple point for the cold end of the range, and a standard's range may
    /// start a kelvin or two above it. States in that gap are extrapolated. Any other keeps its `error`.
    #[cold]
    fn solve_under_range(
        substance: Pure<'_>,
        pair: Pair,
        [a, b]: [f64; 2],
        error: gssd_core::Error,
    ) -> Result<Self, Error> {
        let fluid = substance.fluid();
        if error.kind() == ErrorKind::OutOfRange
            && let Some(triple_t) = fluid.triple_t()
            && let Ok(state) = extrapolating_keeping_zero(substance).at(pair, a, b)
            && (triple_t * (1.0 - TRIPLE_POINT_SLACK)..*fluid.t_range().start()).contains(&state.t())
            && state.p() <= fluid.p_max() * (1.0 + LIMIT_SLACK)
        {
            return Ok(Self { state: moved(&state, ()), imposed: None, under_range: true });
        }
        Err(error.into())
    }

    /// The state for a `pair` that starts with T, where the caller has `imposed` a phase.
    fn solve_imposed(substance: Pure<'_>, pair: Pair, values: [f64; 2], imposed: Phase) -> Result<Self, Error> {
        let fluid = substance.fluid();
        let named = match imposed {
            Phase::Liquid | Phase::SupercriticalLiquid => Some(gssd_core::Phase::Liquid),
            Phase::Gas | Phase::SupercriticalGas => Some(gssd_core::Phase::Vapour),
            Phase::TwoPhase => Some(gssd_core::Phase::TwoPhase),
            _ => None,
        };
        // Above the critical temperature or pressure there is one state, whatever it is called.
        let is_supercritical = values[0] >= fluid.critical_t() || (pair == Pair::TP && values[1] >= fluid.critical_p());
        let flash = if named.is_none() || is_supercritical {
            Self::solve(substance, pair, values)?
        } else {
            Self::solve(with_phase_keeping_zero(substance, named), pair, values).or_else(|error| {
                // With T, a density or a caloric property picks the phase by itself. A pressure doesn't, and the
                // liquid must never be given in place of a gas that was asked for.
                let stable = Self::solve(substance, pair, values).ok();
                stable.filter(|stable| pair != Pair::TP && stable.state(substance).q().is_none()).ok_or(error)
            })?
        };
        let is_saturated = flash.state(substance).q().is_some();
        Ok(Self { imposed: (imposed != Phase::TwoPhase && !is_saturated).then_some(imposed), ..flash })
    }

    /// `substance` with the options under which this state exists.
    #[inline]
    pub(crate) fn options<'a>(&self, substance: Pure<'a>) -> Pure<'a> {
        if self.under_range { extrapolating_keeping_zero(substance) } else { substance }
    }

    /// The library's state.
    #[inline]
    pub fn state<'a>(&self, substance: Pure<'a>) -> State<Pure<'a>> {
        moved(&self.state, self.options(substance))
    }

    /// The saturated liquid (`q` = 0) or vapour (`q` = 1) of this state, or any mixture of the two.
    pub fn at_quality(&self, substance: Pure<'_>, q: f64) -> Result<Self, Error> {
        let state = self.state(substance);
        if state.q().is_none() {
            return Err(Error::not_available("the state is not saturated or two-phase: update with a quality first"));
        }
        if state.q() == Some(q) {
            return Ok(*self);
        }
        let found = with_phase_keeping_zero(self.options(substance), None).at(Pair::TQ, state.t(), q)?;
        Ok(Self { state: moved(&found, ()), imposed: None, ..*self })
    }

    /// The phase, as CoolProp names it.
    #[inline]
    pub fn phase(&self, substance: Pure<'_>) -> Phase {
        let (state, fluid) = (self.state(substance), substance.fluid());
        let is_at = |value: f64, critical: f64| (value - critical).abs() <= LIMIT_SLACK * critical;
        match (self.imposed, state.phase()) {
            (Some(imposed), _) => imposed,
            _ if state.q().is_some() => Phase::TwoPhase,
            _ if is_at(state.t(), fluid.critical_t()) && is_at(state.p(), fluid.critical_p()) => Phase::CriticalPoint,
            (_, gssd_core::Phase::Liquid) if state.p() > fluid.critical_p() => Phase::SupercriticalLiquid,
            (_, gssd_core::Phase::Liquid) => Phase::Liquid,
            (_, gssd_core::Phase::Vapour) if state.t() > fluid.critical_t() => Phase::SupercriticalGas,
            (_, gssd_core::Phase::Vapour) => Phase::Gas,
            _ => Phase::Supercritical,
        }
    }

    /// A warning that the caller must be told of, since nothing in CoolProp's interface would show it.
    /// The warnings that follow from the caller's own options are left out.
    #[inline]
    pub fn caution(&self, substance: Pure<'_>) -> Option<Warning> {
        let status = moved(&self.state, substance).status();
        let first_found =
            || [Warning::Ambiguous, Warning::PossiblySolid].into_iter().find(|&warning| status.has(warning));
        if self.under_range { Some(Warning::Extrapolated) } else { first_found() }
    }
}
