//! The back end that needs no compiler.

use std::cell::RefCell;

use gssd_core::internal::{Enter, Equation, Kernel, Lanes, OneState, Registers, ScalarKernel, register};

use super::{Op, Program, Programs};

thread_local! {
    static SCRATCH: RefCell<Vec<f64>> = const { RefCell::new(Vec::new()) };
}

/// Runs a substance's programs one lane at a time, with the standard library's `exp` and `ln`.
pub struct Interpreter {
    programs: Programs,
    /// For each of `programs.lanes`, the registers that it reads.
    loads: Vec<Vec<usize>>,
}

impl Interpreter {
    pub fn new(programs: Programs) -> Self {
        let load = |op: &Op| if let Op::Load(register) = *op { Some(register) } else { None };
        let loads = programs.lanes.iter().map(|(_, program)| program.ops.iter().filter_map(load).collect()).collect();
        Self { programs, loads }
    }
}

fn run(program: &Program, registers: &mut Registers<f64>) {
    SCRATCH.with_borrow_mut(|scratch| program.run(registers, scratch));
}

impl Equation for Interpreter {
    fn run<L: Lanes + Enter>(&self, kernel: Kernel, registers: &mut Registers<L>) {
        let Some(index) = self.programs.lanes.iter().position(|entry| entry.0 == kernel) else { return };
        let (program, loads) = (&self.programs.lanes[index].1, &self.loads[index]);
        let mut scalars = [0.0; register::COUNT];
        for lane in 0..L::WIDTH {
            for &register in loads {
                scalars[register] = registers[register].to_array()[lane];
            }
            run(program, &mut scalars);
            for &(register, _) in &program.stores {
                let mut lanes = registers[register].to_array();
                lanes[lane] = scalars[register];
                registers[register] = registers[register].load(&lanes);
            }
        }
    }

    fn run_one_state<L: OneState + Enter>(&self, kernel: Kernel, registers: &mut Registers<L>) {
        self.run(kernel, registers);
    }

    fn run_scalar(&self, kernel: ScalarKernel, registers: &mut Registers<f64>) {
        if let Some((_, program)) = self.programs.scalar.iter().find(|entry| entry.0 == kernel) {
            run(program, registers);
        }
    }
}
