//! A named phase, and the zero of h and s.

use approx::assert_relative_eq;
use gssd_substances::{
    Benzene, Configured, ErrorKind, NButane, Pair, Parahydrogen, Phase, Property, Reference, Substance, Toluene,
    Warning,
};

use crate::fluids;

#[test]
fn a_phase_settles_the_saturation_line() {
    let p = Toluene.at_t_q(400.0, 0.0).unwrap().p();
    let [liquid, vapour] =
        [Phase::Liquid, Phase::Vapour].map(|phase| Toluene.in_phase(phase).at_t_p(400.0, p).unwrap());
    assert_relative_eq!(liquid.rho(), 762.19, epsilon = 0.005);
    assert_relative_eq!(vapour.rho(), 4.6125, epsilon = 0.00005);
    assert_eq!((liquid.q(), vapour.q(), liquid.warnings().count()), (Some(0.0), Some(1.0), 0));
}

#[test]
fn metastable_states_are_flagged_and_come_back_through_every_pair() {
    for fluid in fluids() {
        let line = fluid.saturation_at_t(0.85 * fluid.critical_t()).unwrap();
        for (phase, factor, saturated) in [(Phase::Liquid, 0.7, line.liquid()), (Phase::Vapour, 1.1, line.vapour())] {
            let state = fluid.in_phase(phase).at_t_p(line.t(), factor * line.p()).unwrap();
            assert!(state.phase() == phase && state.warnings().eq([Warning::Metastable]));
            assert!(
                (state.rho() < saturated.rho()) == (phase == Phase::Liquid)
                    && (state.rho() / saturated.rho() - 1.0).abs() < 0.3
            );
            assert!(state.uncertainty(Property::Rho).is_err());
            for &pair in Pair::ALL.iter().filter(|pair| pair.properties()[1] != Property::Q) {
                let [a, b] = pair.properties().map(|property| state.get(property).unwrap());
                let back =
                    fluid.in_phase(phase).at(pair, a, b).unwrap_or_else(|error| panic!("{pair} of {state:?}: {error}"));
                if back.status().has(Warning::Ambiguous) {
                    continue;
                }
                assert_relative_eq!(back.rho(), state.rho(), max_relative = 1e-9);
                assert_relative_eq!(back.t(), state.t(), max_relative = 1e-9);
                assert_eq!(back.status(), state.status());
            }
        }
    }
}

#[test]
fn a_phase_ends_at_its_spinodal() {
    for fluid in gssd_substances::all() {
        let line = fluid.saturation_at_t(0.97 * fluid.critical_t()).unwrap();
        for (phase, start) in [(Phase::Liquid, line.liquid().rho()), (Phase::Vapour, line.vapour().rho())] {
            let along = |step: u32| {
                fluid
                    .in_phase(phase)
                    .at_t_rho(line.t(), start + (fluid.critical_rho() - start) * f64::from(step) / 2000.0)
            };
            let end = (1..=2000).find(|&step| along(step).is_err()).unwrap();
            let slope = |step| along(step).unwrap().derivative(Property::P, Property::Rho, Property::T).unwrap();
            assert!(slope(end - 1) < 0.005 * slope(0), "{} {phase}", fluid.name());
            assert!((end..=2000).all(|step| along(step).unwrap_err().kind() == ErrorKind::NoSuchState));
        }
    }
    assert_eq!(
        Toluene.in_phase(Phase::Liquid).at_t_p(650.0, 10e6).unwrap_err().to_string(),
        "the state with these values is supercritical, not liquid"
    );
    assert!(Toluene.in_phase(Phase::Vapour).at_t_p(300.0, 5e6).unwrap_err().to_string().contains("spinodal"));
}

#[test]
fn each_convention_has_its_values_at_its_state() {
    let custom = Reference::Custom { pair: Pair::TP, values: [298.15, 1e5], h: 5.0, s: -3.0 };
    let cases = [
        (Reference::Nbp, Pair::PQ, [101_325.0, 0.0], 0.0, 0.0),
        (Reference::Iir, Pair::TQ, [273.15, 0.0], 200e3, 1e3),
        (Reference::Ashrae, Pair::TQ, [233.15, 0.0], 0.0, 0.0),
        (custom, Pair::TP, [298.15, 1e5], 5.0, -3.0),
    ];
    for (reference, pair, [a, b], h, s) in cases {
        let butane = NButane.with_reference(reference).unwrap();
        let state = butane.at(pair, a, b).unwrap();
        assert_relative_eq!(state.h(), h, epsilon = 1e-7);
        assert_relative_eq!(state.s(), s, epsilon = 1e-9);

        let (hot, standard) = (butane.at_t_p(500.0, 2e6).unwrap(), NButane.at_t_p(500.0, 2e6).unwrap());
        assert_relative_eq!(hot.h() - hot.u(), hot.p() / hot.rho(), max_relative = 1e-12);
        assert_relative_eq!(
            hot.uncertainty(Property::S).unwrap().absolute(),
            standard.uncertainty(Property::S).unwrap().absolute(),
            max_relative = 1e-12
        );
        for pair in [Pair::PH, Pair::PS, Pair::RhoU, Pair::HS] {
            let [a, b] = pair.properties().map(|property| [hot.get(property).unwrap()]);
            assert_relative_eq!(butane.at(pair, a[0], b[0]).unwrap().t(), 500.0, max_relative = 1e-12);
            butane
                .batch(pair, &a, &b)
                .for_each(|_, state| assert_relative_eq!(state.unwrap().h(), hot.h(), max_relative = 1e-12))
                .unwrap();
        }
    }
    assert_eq!(Parahydrogen.with_reference(Reference::Iir).unwrap_err().kind(), ErrorKind::NoSuchState);
}

/// The state is 400 K and 0.356 MPa, 1 % above the saturation pressure of Table Б.2.
#[test]
fn a_retrograde_vapour_is_found_from_h_and_s_though_its_isentrope_passes_the_spinodal() {
    let state = Benzene.in_phase(Phase::Vapour).at_h_s(584.013e3, 3659.63).unwrap();
    assert!((state.t() - 400.0).abs() < 0.01 && (state.p() - 0.356e6).abs() < 1e3, "{state:?}");
    assert!(state.warnings().eq([Warning::Metastable]));
}

#[derive(Clone, Copy, Debug)]
enum Choice {
    Phase(Phase),
    Extrapolate,
    Zero(Reference),
}

#[test]
fn the_options_mean_the_same_in_every_combination_and_order() {
    let zero_at = |t, p| Reference::Custom { pair: Pair::TP, values: [t, p], h: 0.0, s: 0.0 };
    // At 298.15 K toluene boils at 3.8 kPa. So: a liquid that can be a vapour, a vapour that can be a liquid, a liquid
    // that can't be a vapour, a supercritical state, and one out of range.
    let states = [(298.15, 1e4), (298.15, 1e3), (298.15, 5e6), (650.0, 5e6), (750.0, 1e5)];
    let references = states.map(|(t, p)| zero_at(t, p)).into_iter().chain([Reference::Nbp, Reference::Standard]);
    for reference in references {
        for (phase, extrapolate) in
            Phase::ALL.iter().map(Some).chain([None]).flat_map(|phase| [(phase, false), (phase, true)])
        {
            let choices = [
                phase.map(|&phase| Choice::Phase(phase)),
                extrapolate.then_some(Choice::Extrapolate),
                Some(Choice::Zero(reference)),
            ];
            let configured = |order: [usize; 3]| {
                order.into_iter().filter_map(|index| choices[index]).try_fold(
                    Configured::new(Toluene),
                    |so_far, choice| match choice {
                        Choice::Phase(phase) => Ok(so_far.in_phase(phase)),
                        Choice::Extrapolate => Ok(so_far.extrapolating()),
                        Choice::Zero(reference) => so_far.with_reference(reference),
                    },
                )
            };
            let out_of_range = reference == zero_at(750.0, 1e5);
            let Ok(reference_last) = configured([0, 1, 2]) else {
                assert!(out_of_range && !extrapolate, "{choices:?}");
                continue;
            };
            let probe = |substance: Configured<Toluene>| {
                substance.saturation_at_t(400.0).map(|line| (line.liquid().h(), line.liquid().s()))
            };
            for order in [[1, 0, 2], [1, 2, 0], [0, 2, 1], [2, 0, 1], [2, 1, 0]] {
                match configured(order) {
                    Ok(substance) => {
                        assert_eq!(probe(substance), probe(reference_last), "{choices:?} in the order {order:?}")
                    }
                    // The call that sets the zero must fail at once if it can't yet find its state.
                    Err(error) => assert!(out_of_range && error.kind() == ErrorKind::OutOfRange && order[0] != 1),
                }
            }
            if let Reference::Custom { values: [t, p], .. } = reference {
                match reference_last.at_t_p(t, p) {
                    Ok(state) => assert!(state.h().abs() < 1e-6 && state.s().abs() < 1e-8, "{choices:?}: {state:?}"),
                    // The named phase doesn't exist there, so the zero is at the stable state.
                    Err(_) => assert_eq!(
                        probe(reference_last),
                        probe(Toluene.extrapolating().with_reference(reference).unwrap())
                    ),
                }
            }
        }
    }
    assert!(Benzene.with_reference(Reference::Iir).is_err());
    let cold = Benzene.extrapolating().with_reference(Reference::Iir).unwrap().at_t_q(273.15, 0.0).unwrap();
    assert_relative_eq!(cold.h(), 200e3, max_relative = 1e-12);
}
