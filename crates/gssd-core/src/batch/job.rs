//! The loop over an array: a vector of states at a time, and the bracketed path for those left over.

use core::ops::Range;

use crate::error::Cause;
use crate::kernel::KernelLanes;
use crate::lanes::{Lanes, MAX_WIDTH, Mask};
use crate::options::Options;
use crate::solve::entry::{Solving, enter};
use crate::solve::{Needs, Solved, Solver, Transport, bracketed};
use crate::{Error, Fluid, Pair, Property, State, Status, Substance, Warning};

const PROPERTIES: usize = Property::ALL.len();

type Slices<'a> = [Option<&'a mut [f64]>; PROPERTIES];
type Visitor<'a> = &'a mut dyn FnMut(usize, Result<&Solved<f64>, Cause>);

/// The caller's slices, by property.
#[derive(Default)]
pub(super) struct Outputs<'a> {
    pub values: Slices<'a>,
    pub uncertainties: Slices<'a>,
}

impl Outputs<'_> {
    pub fn reborrow(&mut self) -> Outputs<'_> {
        let Self { values, uncertainties } = self;
        let [values, uncertainties] = [values, uncertainties].map(|all| all.each_mut().map(|one| one.as_deref_mut()));
        Outputs { values, uncertainties }
    }
}

/// A checked batch: all its slices have one length.
pub(super) struct Job<'a> {
    pub fluid: &'a Fluid,
    pub options: &'a Options,
    pub pair: Pair,
    pub inputs: [&'a [f64]; 2],
    pub outputs: Outputs<'a>,
    pub status: Option<&'a mut [Status]>,
}

/// A fluid with borrowed options.
#[derive(Clone, Copy)]
struct Borrowed<'a> {
    fluid: &'a Fluid,
    options: &'a Options,
}

impl Substance for Borrowed<'_> {
    fn fluid(&self) -> &Fluid {
        self.fluid
    }

    fn options(&self) -> &Options {
        self.options
    }
}

/// A job in progress.
struct Progress<'a, 'v> {
    job: Job<'a>,
    visit: Option<Visitor<'v>>,
    /// Bit `i` is set if `Property::ALL[i]` is wanted.
    wanted: u32,
    /// Whether uncertainties or a visit are wanted, which take one state at a time.
    one_by_one: bool,
    failed: usize,
}

/// A bit for each of `properties`, as in [`Progress::wanted`].
const fn bits(properties: &[Property]) -> u32 {
    match properties {
        [] => 0,
        [first, rest @ ..] => 1 << *first as u32 | bits(rest),
    }
}

/// The properties that need neither the ideal-gas part nor a derivative in T.
const MECHANICAL: u32 = bits(&[Property::T, Property::P, Property::Rho, Property::Z, Property::Q]);
/// The properties that need the entropy.
const ENTROPIC: u32 = bits(&[Property::S, Property::Gibbs, Property::Helmholtz]);
const VISCOSITY: u32 = bits(&[Property::Mu, Property::Nu]);
const CONDUCTIVITY: u32 = bits(&[Property::Lambda, Property::Prandtl]);

impl Job<'_> {
    /// Fills the outputs, hands each result to `visit` if there is one, and gives the number of points that failed.
    pub fn run(self, visit: Option<Visitor<'_>>) -> usize {
        let wanted = self.outputs.values.iter().rev().fold(0, |bits, slice| bits << 1 | u32::from(slice.is_some()));
        let one_by_one = visit.is_some() || self.outputs.uncertainties.iter().any(Option::is_some);
        enter(self.options.set, self.pair, &mut Progress { job: self, visit, wanted, one_by_one, failed: 0 })
    }

    #[cfg(feature = "rayon")]
    pub fn run_parallel(mut self) -> usize {
        /// A fraction of a millisecond of work: far more than handing it to a thread costs.
        const SMALLEST_SHARE: usize = 8192;
        let middle = self.inputs[0].len() / 2;
        if middle < SMALLEST_SHARE {
            return self.run(None);
        }
        fn tail<'a, T>(slice: &mut Option<&'a mut [T]>, from: usize) -> Option<&'a mut [T]> {
            slice.as_mut()?.split_off_mut(from..)
        }
        let outputs = Outputs {
            values: self.outputs.values.each_mut().map(|slice| tail(slice, middle)),
            uncertainties: self.outputs.uncertainties.each_mut().map(|slice| tail(slice, middle)),
        };
        let inputs = self.inputs.map(|input| &input[middle..]);
        let second = Job { inputs, outputs, status: tail(&mut self.status, middle), ..self };
        self.inputs = self.inputs.map(|input| &input[..middle]);
        let (first, second) = rayon::join(|| self.run_parallel(), || second.run_parallel());
        first + second
    }
}

impl Solving for &mut Progress<'_, '_> {
    type Output = usize;
    const MANY: bool = true;

    #[inline(always)]
    fn run<L: KernelLanes>(self, zero: L, pair: Pair) -> usize {
        let Job { fluid, options, inputs: [a, b], .. } = self.job;
        let needs = self.needs();
        let mut solver = Solver::new(&fluid.0, options, zero);
        let mut start = 0;
        while start < a.len() {
            let points = start..a.len().min(start + L::WIDTH);
            start = points.end;
            solver.steps = 0;
            let solved = solver.solve(pair, load(zero, &a[points.clone()]), load(zero, &b[points.clone()]), needs);
            self.write(&mut solver, &solved, points.clone());
            let done = solved.done.bits();
            if self.one_by_one || done != (1 << L::WIDTH) - 1 {
                for (lane, index) in points.enumerate() {
                    if done >> lane & 1 == 0 {
                        self.solve_bracketed(index);
                    } else if self.one_by_one {
                        self.finish_one(index, Ok(&solved.lane(lane)));
                    }
                }
            }
        }
        self.failed
    }
}

/// `values` as lanes. Where there are too few, at the end of an array, copies of the first one fill the rest.
#[inline(always)]
fn load<L: Lanes>(zero: L, values: &[f64]) -> L {
    if values.len() == L::WIDTH {
        return zero.load(values);
    }
    let mut padded = [values[0]; MAX_WIDTH];
    padded[..values.len()].copy_from_slice(values);
    zero.load(&padded)
}

impl Progress<'_, '_> {
    fn needs(&self) -> Needs {
        if self.one_by_one || self.wanted & ENTROPIC != 0 {
            Needs::Everything
        } else if self.wanted & !(MECHANICAL | VISCOSITY) != 0 {
            Needs::AllButEntropy
        } else {
            Needs::Mechanical
        }
    }

    /// Writes the outputs and the status of `points`. What it writes for a lane that isn't done is overwritten later.
    #[inline(always)]
    fn write<L: KernelLanes>(&mut self, solver: &mut Solver<'_, L>, solved: &Solved<L>, points: Range<usize>) {
        let mut transport = Transport { mu: solved.q, lambda: solved.q };
        if self.wanted & (VISCOSITY | CONDUCTIVITY) != 0 {
            transport = solver.transport(&solved.point, solved.q, self.wanted & CONDUCTIVITY != 0);
        }
        let (mut wanted, mut missing) = (self.wanted, solved.done.cleared());
        while wanted != 0 {
            let slot = wanted.trailing_zeros() as usize;
            wanted &= wanted - 1;
            let value = solver.property(Property::ALL[slot], &solved.point, solved.q, transport);
            missing = missing | !value.le(value);
            match &mut self.job.outputs.values[slot] {
                Some(slice) if points.len() == L::WIDTH => value.store(&mut slice[points.clone()]),
                Some(slice) => slice[points.clone()].copy_from_slice(&value.to_array()[..points.len()]),
                None => {}
            }
        }
        if let Some(status) = &mut self.job.status {
            // Adding 2⁵² leaves a small whole number in the low bits, with no conversion.
            let codes =
                solved.status + solved.q.when(missing, Warning::MissingOutput.bit().into()) + (1_u64 << 52) as f64;
            let codes = codes.to_array().map(|code| Status(code.to_bits() as u16));
            match points.len() == L::WIDTH {
                true => status[points.start..][..L::WIDTH].copy_from_slice(&codes[..L::WIDTH]),
                false => status[points.clone()].copy_from_slice(&codes[..points.len()]),
            }
        }
    }

    /// Solves a point that the fast path left, and writes its outputs or its failure.
    #[cold]
    #[inline(never)]
    fn solve_bracketed(&mut self, index: usize) {
        let Job { fluid, options, pair, inputs: [a, b], .. } = self.job;
        let (result, _) = bracketed::solve(&fluid.0, options, pair, a[index], b[index]);
        match &result {
            Ok(solved) => self.write(&mut Solver::new(&fluid.0, options, 0.0), solved, index..index + 1),
            Err(cause) => {
                self.failed += 1;
                let Outputs { values, uncertainties } = &mut self.job.outputs;
                for slice in values.iter_mut().chain(uncertainties).flatten() {
                    slice[index] = f64::NAN;
                }
                if let Some(status) = &mut self.job.status {
                    status[index] = Status::failed(Error::from(*cause).kind());
                }
            }
        }
        self.finish_one(index, result.as_ref().map_err(|&cause| cause));
    }

    /// Does what takes one state at a time: its uncertainties, and the visit.
    #[inline(never)]
    fn finish_one(&mut self, index: usize, result: Result<&Solved<f64>, Cause>) {
        if let Ok(solved) = result {
            let state = State::new(Borrowed { fluid: self.job.fluid, options: self.job.options }, *solved);
            let mut registers = None;
            for (&property, slice) in Property::ALL.iter().zip(&mut self.job.outputs.uncertainties) {
                let Some(slice) = slice else { continue };
                let found =
                    state.read_uncertainty(registers.get_or_insert_with(|| state.uncertainty_registers()), property);
                slice[index] = found.map_or(f64::NAN, |found| found.absolute());
                if let (Err(_), Some(status)) = (found, &mut self.job.status) {
                    status[index].add(Warning::MissingOutput);
                }
            }
        }
        if let Some(visit) = &mut self.visit {
            visit(index, result);
        }
    }
}
