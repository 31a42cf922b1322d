//! CoolProp's pairs of inputs.

use std::sync::LazyLock;

use gssd_core::{Pair, Property};

use crate::parameter::Meaning;
use crate::{Error, Parameter};

/// Two parameters that fix a state, in the order in which their values come.
#[derive(Clone, Copy, Debug)]
pub struct InputPair {
    parameters: [Parameter; 2],
    pair: Pair,
    /// Whether the library's pair has them the other way round.
    swapped: bool,
}

impl InputPair {
    /// The parameters of each of CoolProp's pairs, whose number is its place here plus one.
    /// The constant's name is the two names and `_INPUTS`.
    #[rustfmt::skip]
    pub const NUMBERED: &'static [[Parameter; 2]] = {
        use Parameter::*;
        &[
            [Q, T], [Qmass, T], [P, Q], [P, Qmass], [Q, Smolar], [Qmass, Smolar],
            [Q, Smass], [Qmass, Smass], [Hmolar, Q], [Hmolar, Qmass], [Hmass, Q], [Hmass, Qmass],
            [Dmolar, Q], [Dmolar, Qmass], [Dmass, Q], [Dmass, Qmass], [P, T], [Dmass, T],
            [Dmolar, T], [Hmolar, T], [Hmass, T], [Smolar, T], [Smass, T], [T, Umolar],
            [T, Umass], [Dmass, P], [Dmolar, P], [Hmass, P], [Hmolar, P], [P, Smass],
            [P, Smolar], [P, Umass], [P, Umolar], [Hmass, Smass], [Hmolar, Smolar], [Smass, Umass],
            [Smolar, Umolar], [Dmass, Hmass], [Dmolar, Hmolar], [Dmass, Smass], [Dmolar, Smolar], [Dmass, Umass],
            [Dmolar, Umolar],
        ]
    };

    /// The pair of any two parameters, in this order.
    pub fn new(parameters: [Parameter; 2]) -> Result<Self, Error> {
        Self::find(parameters).ok_or_else(|| {
            let [first, second] = parameters;
            Error::bad_input(format!(
                "({first}, {second}) is not a pair that gssd solves: give two of T, P, Q, D, H, S and U, but not U \
                 with H, S or Q"
            ))
        })
    }

    /// The pair with CoolProp's `number`.
    #[inline]
    pub fn from_number(number: i64) -> Result<Self, Error> {
        static PAIRS: LazyLock<Vec<Result<InputPair, Error>>> =
            LazyLock::new(|| InputPair::NUMBERED.iter().copied().map(InputPair::new).collect());
        match usize::try_from(number).ok().and_then(|number| PAIRS.get(number.checked_sub(1)?)) {
            Some(pair) => pair.clone(),
            None => Err(Error::bad_input(format!("{number} is not an input pair: use a constant such as PT_INPUTS"))),
        }
    }

    fn find(parameters: [Parameter; 2]) -> Option<Self> {
        let [first, second] = parameters.map(|parameter| parameter.as_property(1.0));
        let (pair, swapped, _) = Pair::arrange((first?.0, false), (second?.0, true))?;
        Some(Self { parameters, pair, swapped })
    }

    /// The two parameters, in order.
    pub fn parameters(self) -> [Parameter; 2] {
        self.parameters
    }

    /// The library's pair of the same two properties.
    pub fn library_pair(self) -> Pair {
        self.pair
    }

    /// The values of the [library's pair](Self::library_pair) for CoolProp's `values`.
    #[inline]
    pub fn to_library(self, values: [f64; 2], molar_mass: f64) -> [f64; 2] {
        let per_mass = |which: usize| match self.parameters[which].meaning() {
            Meaning::PerMole(Property::Rho) => values[which] * molar_mass,
            Meaning::PerMole(_) => values[which] / molar_mass,
            _ => values[which],
        };
        if self.swapped { [per_mass(1), per_mass(0)] } else { [per_mass(0), per_mass(1)] }
    }
}
