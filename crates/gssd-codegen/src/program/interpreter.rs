//! The back end that needs no compiler: it runs a substance's kernels as [`Bytecode`].
//!
//! It uses the vector unit as generated code does. An array has a state in each lane, and a single state has eight terms
//! of its equation side by side.

use std::array;
use std::cell::RefCell;

use gssd_core::internal::{
    Aligned, Arithmetic, Enter, Equation, Kernel, Lanes, OneState, Registers, Row, ScalarKernel, Terms, register,
};

use super::bytecode::{Bytecode, Slot};
use super::{Program, Programs};

thread_local! {
    /// Room for intermediate values. It grows to fit the largest kernel that this thread has run, and is then reused.
    static SLOTS: RefCell<Vec<Slot>> = const { RefCell::new(Vec::new()) };
    /// The same for programs that run on plain numbers.
    static VALUES: RefCell<Vec<f64>> = const { RefCell::new(Vec::new()) };
}

/// The most results that a kernel with its terms side by side has.
const MOST_SUMS: usize = 12;

/// One kernel, in each form that it is run in.
struct Forms {
    kernel: Kernel,
    /// For a processor with no vector unit.
    portable: Program,
    across_states: Bytecode,
    /// For the kernels of the equation of state, which have terms.
    across_terms: Option<Bytecode>,
}

/// A substance's kernels, ready to run.
pub struct Interpreter {
    kernels: Vec<Forms>,
    /// The coefficients of the terms, as in [`Programs::columns`].
    columns: Vec<Row>,
    scalar: Vec<(ScalarKernel, Program)>,
}

impl Interpreter {
    pub fn new(Programs { lanes, across_terms, columns, scalar }: Programs) -> Self {
        let forms = |(kernel, program): (Kernel, Program)| Forms {
            kernel,
            across_states: Bytecode::new(&program),
            across_terms: across_terms
                .iter()
                .find(|(other, _)| *other == kernel)
                .map(|(_, program)| Bytecode::new(program)),
            portable: program,
        };
        Self { kernels: lanes.into_iter().map(forms).collect(), columns, scalar }
    }

    fn forms(&self, kernel: Kernel) -> Option<&Forms> {
        self.kernels.iter().find(|forms| forms.kernel == kernel)
    }

    /// Runs `code` with eight terms of one state side by side, and sums each result over them.
    #[inline(always)]
    fn across_terms<L: OneState>(&self, code: &Bytecode, registers: &mut Registers<L>, slots: &mut [Slot]) {
        let like = registers[0].for_terms();
        for (slot, &input) in slots.iter_mut().zip(&code.inputs) {
            slot.0[0] = match input.checked_sub(register::COUNT) {
                Some(column) => self.columns[column],
                None => registers[input].for_terms().to_row(),
            };
        }
        code.run::<_, 1>(
            slots,
            like,
            wants_f(registers),
            #[inline(always)]
            |row, _| like.column(*row),
            #[inline(always)]
            |terms, row, _| *row = terms.to_row(),
        );
        let mut results = [like.constant(0.0); MOST_SUMS];
        for (result, &(_, slot)) in results.iter_mut().zip(&code.outputs) {
            *result = like.column(slots[slot].0[0]);
        }
        registers[register::OUTPUT..][..MOST_SUMS].copy_from_slice(&L::sum_terms(results));
    }
}

/// Whether the caller of a kernel of the equation of state wants f. For any other kernel, the result means nothing.
#[inline(always)]
fn wants_f<L: Lanes>(registers: &Registers<L>) -> bool {
    registers[register::WITH_F].lane(0) > 0.0
}

/// Runs `code` with a state in each lane of `vectors`, which must fit in one slot together.
#[inline(always)]
fn across_states<L: Lanes, const PARTS: usize>(
    code: &Bytecode,
    vectors: &mut [Registers<L>; PARTS],
    slots: &mut [Slot],
) {
    let like = vectors[0][0];
    for (slot, &input) in slots.iter_mut().zip(&code.inputs) {
        for (part, registers) in vectors.iter().enumerate() {
            registers[input].store(&mut slot.0[0][part * L::WIDTH..]);
        }
    }
    code.run::<_, PARTS>(
        slots,
        like,
        wants_f(&vectors[0]),
        #[inline(always)]
        |row, part| like.load(&row[part * L::WIDTH..]),
        #[inline(always)]
        |lanes, row, part| lanes.store(&mut row[part * L::WIDTH..]),
    );
    for &(register, slot) in &code.outputs {
        for (part, registers) in vectors.iter_mut().enumerate() {
            registers[register] = like.load(&slots[slot].0[0][part * L::WIDTH..]);
        }
    }
}

/// Calls `work` with enough slots for `code`.
#[inline(always)]
fn with_slots(code: &Bytecode, work: impl FnOnce(&mut [Slot])) {
    SLOTS.with_borrow_mut(|slots| {
        if slots.len() < code.slots {
            slots.resize(code.slots, Aligned([[0.0; 8]]));
        }
        work(slots);
    });
}

/// Runs `program` on plain numbers, with the standard library's `exp` and `ln`.
fn run_portable(program: &Program, registers: &mut Registers<f64>) {
    VALUES.with_borrow_mut(|values| program.run(registers, values));
}

impl Equation for Interpreter {
    fn run<L: Lanes + Enter>(&self, kernel: Kernel, registers: &mut Registers<L>) {
        let Some(Forms { portable, across_states: code, .. }) = self.forms(kernel) else { return };
        if L::WIDTH == 1 {
            // This is the path of a build script too, which is unoptimised, and would be far slower on bytecode.
            let mut numbers = registers.map(|register| register.lane(0));
            run_portable(portable, &mut numbers);
            return *registers = numbers.map(|number| registers[0].constant(number));
        }
        with_slots(code, |slots| {
            registers[0].enter(
                #[inline(always)]
                || across_states(code, array::from_mut(registers), slots),
            );
        });
    }

    fn run_each<L: Lanes + Enter>(&self, kernel: Kernel, vectors: &mut [Registers<L>]) {
        // Two short vectors fit in a slot, and then share the cost of reading each instruction.
        match (self.forms(kernel), vectors.as_mut_array::<2>()) {
            (Some(Forms { across_states: code, .. }), Some(both))
                if const { 2 * L::WIDTH <= size_of::<Row>() / size_of::<f64>() } =>
            {
                with_slots(code, |slots| {
                    both[0][0].enter(
                        #[inline(always)]
                        || across_states(code, both, slots),
                    );
                });
            }
            _ => vectors.iter_mut().for_each(|registers| self.run(kernel, registers)),
        }
    }

    fn run_one_state<L: OneState + Enter>(&self, kernel: Kernel, registers: &mut Registers<L>) {
        let lanes = registers[0];
        match self.forms(kernel) {
            Some(Forms { across_terms: Some(code), .. }) => with_slots(code, |slots| {
                lanes.enter(
                    #[inline(always)]
                    || self.across_terms(code, registers, slots),
                );
            }),
            Some(Forms { across_states: code, .. }) => with_slots(code, |slots| {
                lanes.enter(
                    #[inline(always)]
                    || across_states(code, array::from_mut(registers), slots),
                );
            }),
            None => {}
        }
    }

    fn run_scalar(&self, kernel: ScalarKernel, registers: &mut Registers<f64>) {
        if let Some((_, program)) = self.scalar.iter().find(|(other, _)| *other == kernel) {
            run_portable(program, registers);
        }
    }
}
