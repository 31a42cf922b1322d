//! Which expressions each kernel computes. [`Kernel`] says what the solvers expect of each.

use gssd_core::internal::{
    Expansion, Helmholtz, HelmholtzParts, IsothermSlopes, Kernel, PrintedUncertainty, ScalarKernel, Sensitivity,
    ThirdOrder, register,
};

use super::helmholtz;
use super::sections::Response;
use super::state::{Equations, TransportInputs, derivatives};
use crate::graph::Expr;
use crate::graph::Operator::{Omega, PlainOmega, Theta};
use crate::program::{Program, Programs, compile};

/// The kernels of the equation of state, from f0 and fr.
fn of_state<'g>(ideal: Expr<'g>, residual: Expr<'g>) -> Vec<(Kernel, Program)> {
    let graph = residual.graph;
    let helmholtz @ Helmholtz { f, f_t, f_tt, fr_d, fr_dd, fr_dt } = derivatives(ideal, residual);
    let twice_by_omega = |value: Expr<'g>| (value.derive(Omega), value.derive(Omega).derive(Omega));
    let (fr_ddd, fr_dddd) = twice_by_omega(fr_dd);
    let (fr_ddt, fr_dddt) = twice_by_omega(fr_dt);
    let (fr_dtt, fr_ddtt) = twice_by_omega(residual.derive(Theta).derive(Theta));
    let expansion = Expansion { f, f_t, f_tt, fr_d, fr_dd, fr_dt, fr_ddd, fr_dddd, fr_ddt, fr_dddt, fr_dtt, fr_ddtt };
    let third_order =
        ThirdOrder { f, f_t, f_tt, fr_d, fr_dd, fr_dt, f_ttt: f_tt.derive(Theta), fr_dtt, fr_ddt, fr_ddd };
    vec![
        (Kernel::Pressure, compile(graph, IsothermSlopes { fr_d, fr_dd, fr_ddd }.to_array())),
        (Kernel::Helmholtz, compile(graph, helmholtz.to_array()).with_optional_f()),
        (Kernel::Expansion, compile(graph, expansion.to_array()).with_optional_f()),
        (Kernel::ThirdOrder, compile(graph, third_order.to_array()).with_optional_f()),
    ]
}

/// f0 and fr apart, with their derivatives to the third order.
fn parts<'g>(equations: &Equations<'_, 'g>) -> HelmholtzParts<Expr<'g>> {
    let three_by_theta = |value: Expr<'g>| {
        let second = value.derive(Theta).derive(Theta);
        (value, value.derive(Theta), second, second.derive(Theta))
    };
    let (f0, f0_t, f0_tt, f0_ttt) = three_by_theta(equations.ideal);
    let (fr, fr_t, fr_tt, fr_ttt) = three_by_theta(equations.residual);
    let [fr_w, fr_wt, fr_wtt] = [fr, fr_t, fr_tt].map(|value| value.derive(PlainOmega));
    let [fr_ww, fr_wwt] = [fr_w, fr_wt].map(|value| value.derive(PlainOmega));
    let fr_www = fr_ww.derive(PlainOmega);
    HelmholtzParts { f0, f0_t, f0_tt, f0_ttt, fr, fr_t, fr_tt, fr_ttt, fr_w, fr_wt, fr_wtt, fr_ww, fr_wwt, fr_www }
}

/// The kernels of a substance, and the bits of [`Model::uncertain`](gssd_core::internal::Model::uncertain).
pub fn programs(equations: &Equations<'_, '_>) -> (Programs, u16) {
    let graph = equations.numbers.graph;
    let mut lanes = of_state(equations.ideal + graph.input(register::OMEGA).ln(), equations.residual);
    let input = |register| graph.input(register);
    // The viscosity is given only p. The few formulas that use cp, cv or ∂ρ/∂p compute them again from T and ρ,
    // which spares every other substance the cost of passing them.
    let of_viscosity = TransportInputs { p: input(register::P), ..equations.transport_inputs() };
    let of_conductivity = TransportInputs {
        p: input(register::P),
        mu: input(register::MU),
        cp: input(register::CP),
        cv: input(register::CV),
        one_plus_a1: input(register::ONE_PLUS_A1),
    };
    let optional = [
        (Kernel::Viscosity, equations.viscosity(&of_viscosity)),
        (Kernel::Conductivity, equations.conductivity(&of_conductivity)),
        (Kernel::Melting, equations.melting()),
    ];
    lanes.extend(optional.into_iter().filter_map(|(kernel, value)| Some((kernel, compile(graph, [value?])))));

    let mut columns = Vec::new();
    let [ideal, residual] = helmholtz::across_terms(equations.file, equations.numbers, &mut columns);
    let across_terms = of_state(ideal, residual);

    // Every property keeps its place among the results. One that the file lacks gets zeros, which are never read.
    let (uncertainties, zero) = (equations.uncertainties(), graph.constant(0.0));
    let given = uncertainties.iter().rfold(0, |bits, entry| bits << 1 | u16::from(entry.is_some()));
    let mut scalar = vec![(ScalarKernel::Parts, compile(graph, parts(equations).to_array()))];
    scalar.extend(equations.surface_tension().map(|sigma| (ScalarKernel::SurfaceTension, compile(graph, [sigma]))));
    scalar.extend(equations.phase_lines().map(|lines| (ScalarKernel::PhaseLines, compile(graph, lines))));
    if given != 0 {
        let Response { mu, lambda, .. } = equations.response();
        // In the order of `SENSITIVE`.
        let sensitivities = [mu, lambda].map(|value| match value {
            Some(value) => Sensitivity { by_theta: value.derive(Theta) / value, by_omega: value.derive(Omega) / value },
            None => Sensitivity { by_theta: zero, by_omega: zero },
        });
        let none = PrintedUncertainty { value: zero, stated: zero };
        let uncertainties = uncertainties.into_iter().flat_map(|entry| entry.unwrap_or(none).to_array());
        scalar.push((
            ScalarKernel::Sensitivity,
            compile(graph, sensitivities.into_iter().flat_map(Sensitivity::to_array)),
        ));
        scalar.push((ScalarKernel::Uncertainty, compile(graph, uncertainties)));
    }
    (Programs { lanes, across_terms, columns, scalar }, given)
}
