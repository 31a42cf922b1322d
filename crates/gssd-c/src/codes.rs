//! The numbers that stand for the library's enums. The header's constants are generated from these.

use gssd_substances::{Basis, Pair, Phase, Property, Status, Warning};

use crate::status::Failure;

/// A list whose members are numbered in order. The lists don't share numbers, so swapped arguments are refused.
pub struct Numbered<T: 'static> {
    /// What the names of its constants start with.
    pub prefix: &'static str,
    pub members: &'static [T],
    first: i32,
}

pub const PROPERTIES: Numbered<Property> = Numbered { prefix: "GSSD_PROPERTY_", members: Property::ALL, first: 101 };
pub const PAIRS: Numbered<Pair> = Numbered { prefix: "GSSD_PAIR_", members: Pair::ALL, first: 201 };
pub const PHASES: Numbered<Phase> = Numbered { prefix: "GSSD_PHASE_", members: Phase::ALL, first: 301 };
pub const BASES: Numbered<Basis> = Numbered { prefix: "GSSD_BASIS_", members: Basis::ALL, first: 401 };

impl<T: Copy + PartialEq> Numbered<T> {
    #[inline]
    pub fn code(&self, member: T) -> i32 {
        self.members.iter().position(|&known| known == member).map_or(0, |place| self.first + place as i32)
    }

    #[inline]
    pub fn find(&self, code: i32) -> Option<T> {
        self.members.get(usize::try_from(code.checked_sub(self.first)?).ok()?).copied()
    }

    /// The member that the caller gave as `argument`.
    #[inline]
    pub fn member(&self, argument: &str, code: i32) -> Result<T, Failure> {
        self.find(code)
            .ok_or_else(|| Failure::bad_input(format!("{argument} is {code}: give a {} constant", self.prefix)))
    }
}

/// Zero if the state was not found.
#[inline]
pub fn phase(status: Status) -> i32 {
    status.phase().map_or(0, |phase| PHASES.code(phase))
}

#[inline]
pub fn warning(warning: Warning) -> i32 {
    1 << warning as i32
}

#[inline]
pub fn warnings(status: Status) -> i32 {
    Warning::ALL.iter().fold(0, |bits, &one| bits | if status.has(one) { warning(one) } else { 0 })
}
