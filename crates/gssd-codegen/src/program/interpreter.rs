//! The back end that needs no compiler: it runs a substance's kernels as [`Bytecode`].
//!
//! It uses the vector unit as generated code does. An array has a state in each lane, and a single state has eight terms
//! of its equation side by side.

use std::array;
use std::cell::RefCell;

use gssd_core::internal::{
    Aligned, Arithmetic, Enter, Equation, Kernel, Lanes, OneState, Registers, Row, ScalarKernel, Terms, register,
};

use super::bytecode::Bytecode;
use super::{Program, Programs};

/// How many numbers a row has.
const ROW: usize = size_of::<Row>() / size_of::<f64>();

/// Room for one intermediate value. One row holds a long vector, or two short ones.
type Slot<const ROWS: usize> = [Aligned<1>; ROWS];

thread_local! {
    /// Room for intermediate values. It grows to fit the largest kernel that this thread has run, and is then reused.
    static SLOTS: RefCell<Vec<Aligned<1>>> = const { RefCell::new(Vec::new()) };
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
    fn across_terms<L: OneState>(&self, code: &Bytecode, registers: &mut Registers<L>, slots: &mut [Slot<1>]) {
        let like = registers[0].for_terms();
        for ([slot], &input) in slots.iter_mut().zip(&code.inputs) {
            slot.0[0] = match input.checked_sub(register::COUNT) {
                Some(column) => self.columns[column],
                None => registers[input].for_terms().to_row(),
            };
        }
        code.run::<_, _, 1>(
            slots,
            like,
            wants_f(registers),
            #[inline(always)]
            |[slot], _| like.column(slot.0[0]),
            #[inline(always)]
            |terms, [slot], _| slot.0[0] = terms.to_row(),
        );
        let mut results = [like.constant(0.0); MOST_SUMS];
        for (result, &(_, slot)) in results.iter_mut().zip(&code.outputs) {
            *result = like.column(slots[slot][0].0[0]);
        }
        registers[register::OUTPUT..][..MOST_SUMS].copy_from_slice(&L::sum_terms(results));
    }
}

/// Whether the caller of a kernel of the equation of state wants f. For any other kernel, the result means nothing.
#[inline(always)]
fn wants_f<L: Lanes>(registers: &Registers<L>) -> bool {
    registers[register::WITH_F].lane(0) > 0.0
}

/// The vector number `part` of `slot`, as lanes like `like`.
#[inline(always)]
fn load_part<L: Lanes, const ROWS: usize>(like: L, slot: &Slot<ROWS>, part: usize) -> L {
    like.load(&slot[part * L::WIDTH / ROW].0[0][part * L::WIDTH % ROW..])
}

/// The inverse of [`load_part`].
#[inline(always)]
fn store_part<L: Lanes, const ROWS: usize>(lanes: L, slot: &mut Slot<ROWS>, part: usize) {
    lanes.store(&mut slot[part * L::WIDTH / ROW].0[0][part * L::WIDTH % ROW..]);
}

/// Runs `code` with a state in each lane of `vectors`, which must fit in one slot together.
#[inline(always)]
fn across_states<L: Lanes, const PARTS: usize, const ROWS: usize>(
    code: &Bytecode,
    vectors: &mut [Registers<L>; PARTS],
    slots: &mut [Slot<ROWS>],
) {
    let like = vectors[0][0];
    for (slot, &input) in slots.iter_mut().zip(&code.inputs) {
        for (part, registers) in vectors.iter().enumerate() {
            store_part(registers[input], slot, part);
        }
    }
    code.run::<_, _, PARTS>(
        slots,
        like,
        wants_f(&vectors[0]),
        #[inline(always)]
        |slot, part| load_part(like, slot, part),
        #[inline(always)]
        |lanes, slot, part| store_part(lanes, slot, part),
    );
    for &(register, slot) in &code.outputs {
        for (part, registers) in vectors.iter_mut().enumerate() {
            registers[register] = load_part(like, &slots[slot], part);
        }
    }
}

/// Calls `work` with enough slots for `code`.
#[inline(always)]
fn with_slots<const ROWS: usize>(code: &Bytecode, work: impl FnOnce(&mut [Slot<ROWS>])) {
    SLOTS.with_borrow_mut(|rows| {
        if rows.len() < ROWS * code.slots {
            rows.resize(ROWS * code.slots, Aligned([[0.0; ROW]]));
        }
        work(rows.as_chunks_mut().0);
    });
}

/// Runs `code` on `vectors` together, in slots of `ROWS` rows.
#[inline(always)]
fn run_together<L: Lanes + Enter, const PARTS: usize, const ROWS: usize>(
    code: &Bytecode,
    vectors: &mut [Registers<L>; PARTS],
) {
    with_slots::<ROWS>(code, |slots| {
        vectors[0][0].enter(
            #[inline(always)]
            || across_states(code, vectors, slots),
        );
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
        run_together::<_, 1, 1>(code, array::from_mut(registers));
    }

    fn run_each<L: Lanes + Enter>(&self, kernel: Kernel, vectors: &mut [Registers<L>]) {
        // Two vectors share the cost of reading each instruction.
        let (Some(Forms { across_states: code, .. }), Some(both)) = (self.forms(kernel), vectors.as_mut_array()) else {
            return vectors.iter_mut().for_each(|registers| self.run(kernel, registers));
        };
        if const { 2 * L::WIDTH <= ROW } {
            run_together::<_, 2, 1>(code, both)
        } else {
            run_together::<_, 2, 2>(code, both)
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
            Some(Forms { across_states: code, .. }) => run_together::<_, 1, 1>(code, array::from_mut(registers)),
            None => {}
        }
    }

    fn run_scalar(&self, kernel: ScalarKernel, registers: &mut Registers<f64>) {
        if let Some((_, program)) = self.scalar.iter().find(|(other, _)| *other == kernel) {
            run_portable(program, registers);
        }
    }
}
