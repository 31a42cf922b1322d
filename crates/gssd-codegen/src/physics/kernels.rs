//! Which nodes each kernel computes.

use gssd_core::internal::{Kernel, ScalarKernel, register};

use super::{Equations, derivatives, helmholtz};
use crate::graph::Expr;
use crate::graph::Operator::{Omega, Theta};
use crate::program::{Program, Programs, compile};

/// The kernels of the equation of state, from f0 and fr.
fn of_state<'g>(ideal: Expr<'g>, residual: Expr<'g>) -> Vec<(Kernel, Program)> {
    let (graph, six) = (residual.graph, derivatives(ideal, residual));
    let [.., f_d, f_dd, f_dt] = six;
    let twice = |value: Expr<'g>| [value.derive(Omega), value.derive(Omega).derive(Omega)];
    let further = [f_dd, f_dt, residual.derive(Theta).derive(Theta)].into_iter().flat_map(twice);
    vec![
        (Kernel::Pressure, compile(graph, [f_d, f_dd, f_dd.derive(Omega)])),
        (Kernel::Helmholtz, compile(graph, six)),
        (Kernel::Expansion, compile(graph, six.into_iter().chain(further))),
    ]
}

/// The kernels, and a bit for each uncertainty that the file gives.
pub fn programs(equations: &Equations<'_, '_>) -> (Programs, u16) {
    let graph = equations.numbers.graph;
    let mut lanes = of_state(equations.ideal + graph.input(register::OMEGA).ln(), equations.residual);
    let (p, inputs) = (graph.input(register::P), [0, 1, 2, 3].map(|index| graph.input(register::INPUT + index)));
    let optional = [
        (Kernel::Viscosity, equations.viscosity(p)),
        (Kernel::Conductivity, equations.conductivity(p, inputs)),
        (Kernel::Melting, equations.melting()),
    ];
    lanes.extend(optional.into_iter().filter_map(|(kernel, value)| Some((kernel, compile(graph, [value?])))));

    let mut columns = Vec::new();
    let [ideal, residual] = helmholtz::across_terms(equations.file, equations.numbers, &mut columns);
    let across_terms = of_state(ideal, residual);

    let (uncertainties, zero) = (equations.uncertainties(), graph.constant(0.0));
    let given = uncertainties.iter().rfold(0, |bits, entry| bits << 1 | u16::from(entry.is_some()));
    let mut scalar = Vec::new();
    if given != 0 {
        let slopes = equations
            .response()
            .map(|value| value.map_or([zero; 2], |value| [Theta, Omega].map(|by| value.derive(by) / value)));
        let uncertainties = uncertainties.into_iter().flat_map(|entry| entry.unwrap_or([zero; 2]));
        scalar.push((ScalarKernel::Sensitivity, compile(graph, slopes.into_iter().flatten())));
        scalar.push((ScalarKernel::Uncertainty, compile(graph, uncertainties)));
    }
    (Programs { lanes, across_terms, columns, scalar }, given)
}
