//! The fast path against the high-precision evaluator.

use approx::assert_relative_eq;
use gssd_core::internal::{InstructionSet, on};
use gssd_substances::Property::{self, *};
use gssd_substances::{Fluid, Pair, Substance};
use gssd_trials::round_trip::difference;
use gssd_trials::states::{Kind, Sampler};

use crate::fluids;
use crate::reference::{Reference, big, equilibrium_step, small};

pub fn with_reference() -> impl Iterator<Item = (&'static Fluid, Reference)> {
    fluids().into_iter().filter_map(|fluid| Some((fluid, Reference::new(fluid)?)))
}

#[test]
fn states_agree_to_1e_11_singly_and_in_arrays_on_every_instruction_set() {
    for (fluid, reference) in with_reference() {
        let (mut sampler, mut worst) = (Sampler::new(fluid, 2), 0.0_f64);
        for kind in [Kind::Typical, Kind::Anywhere].into_iter().cycle().take(80) {
            let state = sampler.draw(kind).unwrap();
            let exact = reference.at(big(state.t()), big(state.rho()));
            let mut compare = |values: &dyn Fn(Property) -> f64| {
                for property in [P, Rho, H, S, U, Cv, Cp, W] {
                    let error = values(property) - small(&exact.get(property));
                    worst = worst.max(difference(fluid, property, &state, state.get(property).unwrap() + error));
                }
            };
            for set in InstructionSet::available() {
                for (pair, second) in [(Pair::TRho, state.rho()), (Pair::TP, small(&exact.p))] {
                    compare(&|property| on(fluid, set).at(pair, state.t(), second).unwrap().get(property).unwrap());
                    let inputs = ([state.t()], [second]);
                    let run = on(fluid, set)
                        .batch(pair, &inputs.0, &inputs.1)
                        .for_each(|_, found| compare(&|property| found.unwrap().get(property).unwrap()));
                    assert_eq!(run, Ok(0));
                }
            }
        }
        println!("{}: worst error {worst:.1e}", fluid.name());
        assert!(worst < 1e-11, "{}: {worst:e}", fluid.name());
    }
}

/// One Newton step on equal p and g says how far each density is from the true one.
#[test]
fn saturated_densities_agree_to_1e_10_up_to_1e_9_of_tc() {
    // An equation that is not analytic at its critical point has its curve bridged there.
    for (fluid, reference) in with_reference().filter(|(fluid, _)| !fluid.source().contains("abs(omega - 1)")) {
        let (t_min, tc) = (*fluid.t_range().start(), fluid.critical_t());
        let far = (0..40).map(|step| t_min + (tc - t_min) * f64::from(step) / 40.0);
        let mut worst = [0.0_f64; 2];
        for t in far.chain((4..=18).map(|half_decade| tc * (1.0 - 10_f64.powf(-0.5 * f64::from(half_decade))))) {
            let line = fluid.saturation_at_t(t).unwrap();
            let phases = [line.liquid(), line.vapour()].map(|phase| reference.at(big(t), big(phase.rho())));
            let error = equilibrium_step(&phases).iter().map(|step| small(step).abs()).fold(0.0, f64::max);
            let [l, v] = phases;
            worst[usize::from(t > 0.999 * tc)] = worst[usize::from(t > 0.999 * tc)].max(error);
            assert!(error < 1e-10, "{} at {t} K: {error:e}", fluid.name());
            assert_relative_eq!(line.p(), small(&v.p), max_relative = 1e-11);
            assert_relative_eq!(fluid.saturation_at_p(line.p()).unwrap().t(), t, max_relative = 1e-13);
            let clapeyron = (&v.s - &l.s) / (big(1.0) / &v.rho - big(1.0) / &l.rho);
            assert_relative_eq!(line.dp_dt(), small(&clapeyron), max_relative = 1e-9);
        }
        println!("{}: worst errors {:.1e} to 0.999 Tc, {:.1e} beyond", fluid.name(), worst[0], worst[1]);
    }
}

#[test]
fn a_mixture_has_the_derivatives_of_equilibrium() {
    for fluid in fluids() {
        let state = fluid.at_t_q(0.85 * fluid.critical_t(), 0.3).unwrap();
        for (of, pair) in [(Rho, Pair::PH), (Rho, Pair::PS), (P, Pair::RhoU), (H, Pair::TRho)] {
            let [by, held] = pair.properties();
            let (x, y) = (state.get(by).unwrap(), state.get(held).unwrap());
            let [up, down] = [1e-5, -1e-5].map(|step| fluid.at(pair, x * (1.0 + step), y).unwrap().get(of).unwrap());
            assert_relative_eq!(state.derivative(of, by, held).unwrap(), (up - down) / (2e-5 * x), max_relative = 1e-6);
        }
        assert!(state.derivative(H, T, P).is_err());
    }
}

/// From the standard's own row at 300 K and 0.1 MPa, and its M and R.
#[test]
fn derived_properties_follow_from_the_printed_ones() {
    let state = gssd_substances::Benzene.at_t_p(300.0, 1e5).unwrap();
    let expected = [
        (Z, 1e5 / (871.54 * 106.4432 * 300.0)),
        (Gibbs, 37.4e3 - 300.0 * 2225.6),
        (Helmholtz, 37.4e3 - 1e5 / 871.54 - 300.0 * 2225.6),
        (Nu, 586.83e-6 / 871.54),
        (Prandtl, 586.83e-6 * 1740.0 / 0.14052),
    ];
    for (property, value) in expected {
        assert_relative_eq!(state.get(property).unwrap(), value, max_relative = 3e-4);
    }
    assert_relative_eq!(state.molar(Rho).unwrap(), 871.54 / 0.0781118, max_relative = 1e-5);
    assert_relative_eq!(state.molar(S).unwrap(), 2225.6 * 0.0781118, max_relative = 3e-5);
    assert_relative_eq!(
        gssd_substances::Benzene.saturation_at_t(300.0).unwrap().heat_of_vaporisation(),
        469.6e3 - 37.3e3,
        epsilon = 100.0
    );
}
