//! The fixtures that are compiled. Their kernels are not optimised, so these tests take few states, and the others use
//! the interpreter.

use approx::assert_relative_eq;
use gssd_codegen::internal::{findings, source_of, verdict};
use gssd_core::internal::{InstructionSet, on};
use gssd_fixtures::Water;
use gssd_substances::{Pair, Property, State, Status, Substance};
use gssd_trials::round_trip::difference;
use gssd_trials::states::{Kind, Sampler};
use private_substance_example::Propane;

use crate::{PROPANE, WATER};

/// Runs `test` on a thread with room for unoptimised vector kernels, which keep every intermediate value on the stack.
fn with_large_stack(test: fn()) {
    std::thread::Builder::new().stack_size(64 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn they_pass_their_own_checks() {
    with_large_stack(|| {
        let [propane, water] =
            [Propane.fluid(), Water.fluid()].map(|fluid| verdict(source_of(fluid), Some(fluid)).unwrap());
        assert!(propane.is_verified(), "{propane}");
        assert_eq!(findings(&water).counts(false), [94, 0, 0], "{water}");
    });
}

/// IAPWS R12-08 and R15-11 print these for 647.35 K and 322 kg/m³; R1-76 prints 71.97 mN/m for 25 °C.
#[test]
fn water_has_the_transport_properties_of_iapws_on_every_instruction_set() {
    with_large_stack(|| {
        for set in InstructionSet::available() {
            let (mut mu, mut lambda) = ([0.0; 20], [0.0; 20]);
            let batch = on(Water, set).batch(Pair::TRho, &[647.35; 20], &[322.0; 20]);
            batch.mu(&mut mu).lambda(&mut lambda).run(&mut [Status::default(); 20]).unwrap();
            assert_eq!(format!("{:.6} {:.5}", mu[0] * 1e6, lambda[0] * 1e3), "42.961579 1443.75556");
        }
        assert_eq!(format!("{:.5}", Water.saturation_at_t(298.15).unwrap().surface_tension().unwrap()), "0.07197");
    });
}

/// Between them, the three pairs and the derivative run every kernel of the equation of state.
#[test]
fn they_agree_with_the_interpreter_singly_and_in_arrays_on_every_instruction_set() {
    use Property::{Cp, Cv, H, P, Rho, S, T, W};
    with_large_stack(|| {
        for (compiled, interpreted) in [(Propane.fluid(), &*PROPANE), (Water.fluid(), &*WATER)] {
            let mut sampler = Sampler::new(interpreted, 4);
            let states: Vec<_> = (0..40).map(|_| sampler.draw(Kind::Typical).unwrap()).collect();
            let hold = |expected: &State<_>, found: State<_>| {
                for property in [T, P, Rho, H, S, Cv, Cp, W] {
                    let off = difference(interpreted, property, expected, found.get(property).unwrap());
                    assert!(off < 1e-11, "{property} is off by {off:e} at {expected:?}");
                }
                let slopes = [expected.derivative(W, T, P).unwrap(), found.derivative(W, T, P).unwrap()];
                assert_relative_eq!(slopes[0], slopes[1], max_relative = 1e-8);
            };
            for set in InstructionSet::available() {
                for pair in [Pair::TP, Pair::TRho, Pair::PH] {
                    let [a, b]: [Vec<_>; 2] =
                        pair.properties().map(|input| states.iter().map(|state| state.get(input).unwrap()).collect());
                    let visit = |index: usize, found: Result<_, _>| {
                        hold(&states[index], found.unwrap());
                        hold(&states[index], on(compiled, set).at(pair, a[index], b[index]).unwrap());
                    };
                    on(compiled, set).batch(pair, &a, &b).for_each(visit).unwrap();
                }
            }
        }
    });
}

/// The terms that are not analytic have powers of |ω − 1|, whose derivatives are 0·∞ as printed.
#[test]
fn singular_terms_are_finite_on_the_critical_isochore() {
    with_large_stack(|| {
        for set in InstructionSet::available() {
            for t in [647.096, 647.0961, 647.2, 660.0, 800.0] {
                let state = on(Water, set).at_t_rho(t, 322.0).unwrap();
                assert!([state.p(), state.h(), state.s()].iter().all(|value| value.is_finite()));
                let responses = [state.cv(), state.cp(), state.w()];
                assert!(state.q().is_some() || responses.iter().all(|value| (0.0..f64::MAX).contains(&value.unwrap())));
            }
            let [on_it, beside] =
                [322.0, 322.0 + 3e-7].map(|rho| on(Water, set).at_t_rho(660.0, rho).unwrap().cp().unwrap());
            assert_relative_eq!(on_it, beside, max_relative = 1e-7);
        }
    });
}
