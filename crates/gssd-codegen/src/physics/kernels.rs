//! Which nodes each kernel computes.

use std::collections::{BTreeSet, HashMap};

use gssd_core::internal::{Kernel, ScalarKernel, register};

use super::Equations;
use crate::graph::{Expr, Graph, Id, Node, Operator};
use crate::program::{Program, Programs, compile};

fn in_order<'g>(values: impl IntoIterator<Item = Expr<'g>>) -> Vec<(usize, Id)> {
    (register::OUTPUT..).zip(values.into_iter().map(|value| value.id)).collect()
}

/// A program that leaves `values` in the registers from `OUTPUT` on, with nothing staged.
pub fn straight<'g>(graph: &'g Graph, values: impl IntoIterator<Item = Expr<'g>>) -> Program {
    compile(graph, &in_order(values), &HashMap::new())
}

/// Gives a register to each node that depends on temperature alone and is used by one that doesn't.
/// Those past the last register are computed again at each density.
fn stage(graph: &Graph, roots: &[Id]) -> Vec<(usize, Id)> {
    let (needed, nodes) = (graph.needed(roots, |_| false), graph.nodes());
    let (mut of_density, mut boundary) = (BTreeSet::new(), BTreeSet::new());
    for id in needed {
        let operands = nodes[id].operands();
        if nodes[id] == Node::Input(register::OMEGA) || operands.iter().any(|operand| of_density.contains(operand)) {
            boundary.extend(
                operands
                    .into_iter()
                    .filter(|operand| !of_density.contains(operand) && !nodes[*operand].operands().is_empty()),
            );
            of_density.insert(id);
        }
    }
    (register::STAGED..register::COUNT).zip(boundary).collect()
}

/// The kernels, and a bit for each uncertainty that the file gives.
pub fn programs(equations: &Equations<'_, '_>) -> (Programs, u16) {
    let (graph, helmholtz) = (equations.numbers.graph, &equations.helmholtz);
    let [_, f_d, f_dd, ..] = helmholtz.residual;
    let (pressure, residual) = (in_order([f_d, f_dd, f_dd.derive(Operator::Omega)]), in_order(helmholtz.residual));
    let staged = stage(graph, &pressure.iter().chain(&residual).map(|output| output.1).collect::<Vec<_>>());
    let registers = staged.iter().map(|&(register, id)| (id, register)).collect();
    let mut lanes = vec![
        (Kernel::Isotherm, compile(graph, &staged, &HashMap::new())),
        (Kernel::Pressure, compile(graph, &pressure, &registers)),
        (Kernel::Residual, compile(graph, &residual, &registers)),
        (Kernel::Ideal, straight(graph, helmholtz.ideal)),
    ];
    let (p, inputs) = (graph.input(register::P), [0, 1, 2, 3].map(|index| graph.input(register::INPUT + index)));
    let optional = [
        (Kernel::Viscosity, equations.viscosity(p)),
        (Kernel::Conductivity, equations.conductivity(p, inputs)),
        (Kernel::Melting, equations.melting()),
    ];
    lanes.extend(optional.into_iter().filter_map(|(kernel, value)| Some((kernel, straight(graph, [value?])))));

    let (uncertainties, zero) = (equations.uncertainties(), graph.constant(0.0));
    let given = uncertainties.iter().rfold(0, |bits, entry| bits << 1 | u16::from(entry.is_some()));
    let mut scalar = Vec::new();
    if given != 0 {
        let slopes =
            |value: Expr<'_>| [Operator::Theta, Operator::Omega].map(|operator| (value.derive(operator) / value).id);
        let slopes = equations.response().into_iter().flat_map(|value| value.map_or([zero.id; 2], slopes));
        scalar.push((
            ScalarKernel::Sensitivity,
            compile(graph, &(register::OUTPUT..).zip(slopes).collect::<Vec<_>>(), &HashMap::new()),
        ));
        scalar.push((
            ScalarKernel::Uncertainty,
            straight(graph, uncertainties.into_iter().flat_map(|entry| entry.unwrap_or([zero; 2]))),
        ));
    }
    (Programs { lanes, scalar }, given)
}
