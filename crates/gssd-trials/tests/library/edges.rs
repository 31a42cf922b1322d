//! One state has one uncertainty, one phase and one set of warnings, from whichever pair of inputs it is found.

use gssd_substances::Property::*;
use gssd_substances::{Benzene, Fluid, Pair, Parahydrogen, Phase, Property, State, Substance, Toluene, Warning};

/// The state found again from each pair that fixes it, singly and in an array.
fn found_again<S: Substance>(substance: S, state: &State<S>) -> Vec<(Pair, State<S>)> {
    let mut found = Vec::new();
    for &pair in Pair::ALL.iter().filter(|&&pair| pair != Pair::TP || state.q().is_none()) {
        let [Ok(a), Ok(b)] = pair.properties().map(|property| state.get(property)) else { continue };
        found.push((pair, substance.at(pair, a, b).unwrap_or_else(|error| panic!("{pair} of {state:?}: {error}"))));
        substance.batch(pair, &[a], &[b]).for_each(|_, state| found.push((pair, state.unwrap()))).unwrap();
    }
    // Along an isotherm of a nearly ideal gas, the last bit of h or u is worth more of p than rounding is.
    let fixes_p =
        |pair, again: &State<S>| !matches!(pair, Pair::TH | Pair::TU) || (again.p() / state.p() - 1.0).abs() < 5e-10;
    found.retain(|(pair, again)| !again.status().has(Warning::Ambiguous) && fixes_p(*pair, again));
    found
}

/// The standards print 0.05 % and 0.1 % at these states.
#[test]
fn a_state_on_the_edge_of_a_region_has_its_printed_uncertainty() {
    for (fluid, t, p, printed) in [(Toluene.fluid(), 500.0, 50e6, 0.05), (Parahydrogen.fluid(), 100.0, 40e6, 0.1)] {
        for (pair, state) in found_again(fluid, &fluid.at_t_p(t, p).unwrap()) {
            assert_eq!(state.uncertainty(Rho).unwrap().percent(), printed, "{pair}");
        }
    }
    assert_eq!(Toluene.at_t_p(500.00001, 50e6).unwrap().uncertainty(Rho).unwrap().percent(), 1.0);
}

/// Every number that a file's formulas mention, which includes the edges of all its regions.
fn round_values(fluid: &Fluid) -> Vec<f64> {
    let formulas = fluid.source().split("[uncertainty]").nth(1).unwrap().split("[control]").next().unwrap();
    let mut values: Vec<f64> =
        formulas.split(|c: char| !(c.is_ascii_digit() || c == '.')).flat_map(str::parse).collect();
    values.extend([675.0, *fluid.t_range().start(), *fluid.t_range().end(), fluid.p_max() / 1e6]);
    values.sort_by(f64::total_cmp);
    values.dedup();
    values
}

#[test]
fn all_that_is_said_of_a_state_at_round_values_is_the_same_from_every_pair() {
    let properties: [Property; 9] = [Rho, P, H, S, Cv, Cp, W, Mu, Lambda];
    for fluid in gssd_substances::all() {
        let values = round_values(fluid);
        let inputs = values.iter().flat_map(|&t| {
            let others = values.iter().flat_map(|&x| [(Pair::TP, x * 1e6), (Pair::TRho, x)]);
            others.chain([(Pair::TQ, 0.0), (Pair::TQ, 1.0)]).map(move |(pair, second)| (pair, t, second))
        });
        for substance in [gssd_substances::Configured::new(fluid), fluid.extrapolating()] {
            let states = inputs
                .clone()
                .filter(|&(pair, t, b)| fluid.at(pair, t, b).is_ok_and(|state| state.phase() != Phase::TwoPhase));
            let mut count = 0;
            for state in states.map(|(pair, t, b)| substance.at(pair, t, b).unwrap()) {
                count += 1;
                for (pair, again) in found_again(substance, &state) {
                    assert_eq!(again.status(), state.status(), "{pair} of {state:?}");
                    for property in properties {
                        assert_eq!(
                            again.get(property).is_ok(),
                            state.get(property).is_ok(),
                            "{property}, {pair} of {state:?}"
                        );
                        match (state.uncertainty(property), again.uncertainty(property)) {
                            (Ok(first), Ok(second)) => assert!(
                                first.basis() == second.basis()
                                    && (second.absolute() / first.absolute() - 1.0).abs() < 1e-6,
                                "{property}, {pair} of {state:?}: {first:?}, then {second:?}"
                            ),
                            (first, second) => {
                                assert_eq!(first.is_ok(), second.is_ok(), "{property}, {pair} of {state:?}")
                            }
                        }
                    }
                }
            }
            assert!(count > 50, "{}: {count}", fluid.name());
        }
    }
}

#[test]
fn the_critical_point_and_its_isotherm_and_isobar_have_one_phase_from_every_pair() {
    for fluid in gssd_substances::all() {
        let (tc, pc) = (fluid.critical_t(), fluid.critical_p());
        let states = [
            (fluid.at_t_rho(tc, fluid.critical_rho()), Phase::Supercritical),
            (fluid.at_t_p(tc, 2.0 * pc), Phase::Supercritical),
            (fluid.at_t_p(1.1 * tc, pc), Phase::Supercritical),
            (fluid.at_t_p(tc, 0.5 * pc), Phase::Vapour),
            (fluid.at_t_p(0.9 * tc, pc), Phase::Liquid),
        ];
        for (state, phase) in states {
            for (pair, again) in found_again(fluid, &state.unwrap()) {
                assert_eq!((again.phase(), again.q()), (phase, None), "{pair} of {state:?}");
            }
        }
    }
}

#[test]
fn a_saturated_phase_near_the_critical_point_has_its_quality_from_every_pair() {
    for fluid in gssd_substances::all() {
        for (step, q) in (0..=200).flat_map(|step| [(step, 0.0), (step, 1.0)]) {
            let t = fluid.critical_t() * (1.0 - 10_f64.powf(-1.0 - f64::from(step) / 50.0));
            for (pair, again) in found_again(fluid, &fluid.at(Pair::TQ, t, q).unwrap()) {
                assert!(again.q().is_some_and(|again| (again - q).abs() < 1e-7), "{pair} at {t} K, q = {q}: {again:?}");
            }
        }
    }
}

/// Table В.1 gives benzene's viscosity at 675 K, and stops there.
#[test]
fn the_end_of_a_transport_range_is_in_it() {
    for p in [0.1e6, 5e6, 50e6, 100e6] {
        assert!(found_again(Benzene, &Benzene.at_t_p(675.0, p).unwrap()).iter().all(|(_, state)| state.mu().is_ok()));
    }
}
