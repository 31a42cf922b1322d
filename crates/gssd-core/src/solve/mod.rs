//! The solvers, which turn two inputs into a state. Each is written once, for any kind of lane.
//!
//! There are two paths. The *fast path*, [`Solver::solve`], takes a guess from a table, makes a few Newton steps,
//! and shows that the root is the stable one. It works on a whole vector of states, and leaves any lane that it
//! can't settle. The *bracketed path*, [`bracketed::solve`], takes such states one at a time. It is slow but always
//! ends, with the root or with the reason why there is none.
//!
//! [`method`] says which solver each pair goes to. Every solver gives a [`Root`], and [`finish`] makes a state of it.

pub(crate) mod bracketed;
mod coexistence;
mod crossing;
mod density;
pub(crate) mod entry;
mod evaluate;
mod finish;
mod further;
mod inverse;
mod method;
mod root;
mod saturation;
mod solid;
mod transport;
pub(crate) mod zones;

pub(crate) use root::Solved;
pub use solid::melting_formula;
pub(crate) use transport::Transport;

use crate::kernel::KernelLanes;
use crate::lanes::Mask;
use crate::model::{LIMIT_SLACK, Limits, Model, P_FLOOR};
use crate::options::Options;
use crate::pair::Pair;
use crate::property::Property;
use method::{Input, Inverse, Method};
use root::Root;

/// How much of a state the caller will read. A solver may leave the rest unset.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Needs {
    /// T, p, ρ and q, which take neither the ideal-gas part nor a derivative in T.
    Mechanical,
    /// Everything but the entropy, which takes most of the equation's logarithms.
    AllButEntropy,
    Everything,
}

impl Needs {
    #[inline(always)]
    fn entropy(self) -> bool {
        self == Self::Everything
    }
}

/// A substance, the caller's options, and the registers in which its kernels work.
///
/// It starts on a cache line because the registers are cleared with the widest stores, and one store that
/// straddled two pages would take a tenth of a single call's time.
#[repr(C, align(64))]
pub(crate) struct Solver<'a, L: KernelLanes> {
    scratch: L::Scratch,
    model: &'a Model,
    options: &'a Options,
    /// The range that the options allow.
    limits: &'a Limits,
    needs: Needs,
    /// The specific gas constant, in every lane.
    pub r: L,
    /// How often the equation or the saturation series has been evaluated so far.
    pub steps: u32,
}

impl<'a, L: KernelLanes> Solver<'a, L> {
    /// `zero` only gives the kind of lane.
    #[inline(always)]
    pub fn new(model: &'a Model, options: &'a Options, zero: L) -> Self {
        let limits = if options.extrapolate { &model.reach } else { &model.usable };
        let r = zero.constant(model.constants.r);
        Self { model, options, limits, needs: Needs::Everything, r, scratch: zero.scratch(), steps: 0 }
    }

    /// The fast path: the stable states at which the properties of `pair` are `a` and `b`.
    #[inline(always)]
    pub fn solve(&mut self, pair: Pair, a: L, b: L, needs: Needs) -> Solved<L> {
        self.needs = needs;
        let given = Input::both(pair, a, b);
        let valid = self.admits(given[0]) & self.admits(given[1]);
        let inputs = [self.unshifted(given[0]), self.unshifted(given[1])];
        let root = match Method::of(pair) {
            _ if !valid.any() => Root::none(a),
            Method::Density => a.out_of_line(
                #[inline(always)]
                || self.at_t_p(a, b, valid),
            ),
            Method::Direct => self.at_t_rho(a, b, valid),
            Method::Quality => self.at_quality(inputs[0], b, valid),
            Method::SaturatedDensity => a.out_of_line(
                #[inline(always)]
                || self.saturated_phase_of_density(inputs, valid),
            ),
            // These can have several roots, and only the bracketed path looks for them all.
            Method::ScanIsotherm | Method::ScanSaturationLine => Root::none(a),
            Method::Inverse(isoline) => a.out_of_line(
                #[inline(always)]
                || self.invert(Inverse::new(isoline, inputs), valid),
            ),
        };
        let mut solved = self.finish(root, pair, a, b);
        if let Some(phase) = self.options.phase {
            solved.done = solved.done & solved.in_phase(phase);
        }
        self.apply_zones(&mut solved);
        solved
    }

    /// The lanes in which `input` has a value that a state in range could have.
    #[inline(always)]
    fn admits(&self, input: Input<L>) -> L::Mask {
        let (low, high) = self.bounds(input.property);
        input.value.within(low, high)
    }

    /// The lowest and the highest value that `property` may have as an input.
    #[inline(always)]
    fn bounds(&self, property: Property) -> (f64, f64) {
        match property {
            Property::T => (self.limits.t_min, self.limits.t_max),
            Property::P => (P_FLOOR, self.limits.p_max),
            Property::Rho => (f64::MIN_POSITIVE, f64::MAX),
            Property::Q => (0.0, 1.0),
            _ => (f64::MIN, f64::MAX),
        }
    }

    /// `input`, moved from the caller's zero of h and s to the standard's.
    #[inline(always)]
    fn unshifted(&self, Input { property, value }: Input<L>) -> Input<L> {
        let value = match property {
            Property::H | Property::U => value + -self.options.h_shift,
            Property::S => value + -self.options.s_shift,
            _ => value,
        };
        Input { property, value }
    }
}
