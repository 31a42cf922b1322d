//! Every input pair, out and back.

use approx::assert_relative_eq;
use gssd_core::internal::{InstructionSet, on, steps};
use gssd_substances::{ErrorKind, Pair, Phase, Property, State, Substance};
use gssd_trials::round_trip::{Effort, difference, sweep};
use gssd_trials::states::{Kind, Sampler};
use proptest::prelude::*;

use crate::{data, fluids, named, seeded};

#[test]
fn the_hard_states_come_back_on_every_instruction_set() {
    let rows = data("hard-states");
    assert_eq!(rows.len(), 76);
    for row in rows {
        let value = |property: Property| property.to_si(row[property.name()].parse().unwrap());
        for names in row["pairs"].split(' ') {
            let [a, b] =
                <[&str; 2]>::from(names.split_once(',').unwrap()).map(|name| Property::from_name(name).unwrap());
            let (pair, a, b) = Pair::arrange((a, value(a)), (b, value(b))).unwrap();
            for substance in InstructionSet::available().map(|set| on(named(&row["substance"]), set)) {
                let check = |state: Result<State<_>, _>| {
                    let state = state.unwrap_or_else(|error| panic!("{pair} of {row:?}: {error}"));
                    for property in [Property::T, Property::P, Property::Rho] {
                        assert_relative_eq!(state.get(property).unwrap(), value(property), max_relative = 1e-7);
                    }
                };
                check(substance.at(pair, a, b));
                substance.batch(pair, &[a], &[b]).for_each(|_, state| check(state)).unwrap();
            }
        }
    }
}

/// A sixth of the states crowd the critical point and a sixth the saturation line, and only some of those may come back
/// as "indistinguishable". The judge holds each of them to its inputs, and to 1 % in density unless it has a warning.
#[test]
fn a_small_sweep_has_no_failure_and_no_wrong_phase() {
    for fluid in fluids() {
        for (pair, tally) in Pair::ALL.iter().zip(sweep(fluid, 77, 6000, Effort::Uncounted)) {
            assert!(tally.trips > 1000);
            assert_eq!((tally.failures, tally.wrong_phase), (0, 0), "{pair}: {:#?}", tally.examples);
            assert!(20 * tally.indistinguishable <= tally.trips, "{} {pair}: {tally:?}", fluid.name());
        }
    }
}

#[test]
fn single_calls_come_back_too_and_typical_states_stay_on_the_fast_path() {
    for fluid in fluids() {
        let mut sampler = Sampler::new(fluid, 5);
        let states: Vec<_> =
            [Kind::Typical, Kind::Wet].into_iter().cycle().take(1000).map(|kind| sampler.draw(kind).unwrap()).collect();
        for &pair in &Pair::ALL[Pair::PH as usize..=Pair::HS as usize] {
            let mut bracketed = 0;
            for state in &states {
                let [a, b] = pair.properties().map(|property| state.get(property).unwrap());
                let back = fluid.at(pair, a, b).unwrap();
                assert_eq!(back.phase(), state.phase());
                assert!(difference(fluid, Property::T, state, back.t()) < 1e-9, "{pair}: {state:?} gave {back:?}");
                bracketed += usize::from(steps(fluid, pair, a, b).unwrap().bracketed > 0);
            }
            assert!(bracketed <= 50, "{} {pair}: {bracketed}", fluid.name());
        }
    }
}

/// Any bits at all, or a value of a plausible size.
fn any_value() -> impl Strategy<Value = f64> {
    prop_oneof![
        any::<u64>().prop_map(f64::from_bits),
        proptest::num::f64::ANY,
        (-3.0..9.0_f64).prop_map(|power| 10_f64.powf(power)),
        -1e6..1e6,
        0.0..1.0
    ]
}

proptest! {
    #![proptest_config(seeded(30_000))]

    #[test]
    fn any_two_values_give_a_state_or_a_reason_in_bounded_work(
        a in any_value(), b in any_value(), pair in 0..Pair::ALL.len(), fluid in 0..6_usize, options in 0..8_u8,
    ) {
        let (pair, fluid) = (Pair::ALL[pair], fluids()[fluid]);
        let mut substance = gssd_substances::Configured::new(fluid);
        if options & 1 == 1 {
            substance = substance.extrapolating();
        }
        if options >= 4 {
            substance = substance.in_phase(if options >= 6 { Phase::Liquid } else { Phase::Vapour });
        }
        let single = substance.at(pair, a, b);
        match single {
            Ok(state) => {
                prop_assert!([state.t(), state.p(), state.rho(), state.h(), state.s(), state.u()].iter().all(|value| value.is_finite()));
                prop_assert!(state.phase() == Phase::TwoPhase || state.cp().unwrap() > 0.0);
                prop_assert!(steps(substance, pair, a, b).unwrap().bracketed < 50_000);
            }
            Err(error) => {
                prop_assert_ne!(error.kind(), ErrorKind::NoConvergence);
                prop_assert_eq!(error.kind() == ErrorKind::OutOfRange, error.limit().is_some());
            }
        }
        let mut in_array = None;
        substance.batch(pair, &[a], &[b]).for_each(|_, state| in_array = Some(state.map(|state| state.phase()))).unwrap();
        prop_assert_eq!(in_array.unwrap().map_err(|error| error.kind()), single.map(|state| state.phase()).map_err(|error| error.kind()));
    }
}

/// Inside the dome, the equation has false loops at pressures far above ps, which a coarse test could take for liquid.
#[test]
fn density_settles_the_phase_right_up_to_the_line() {
    for fluid in fluids() {
        let (coldest, critical) = (*fluid.t_range().start(), fluid.critical_t());
        for t in (0..1000).map(|step| coldest + (critical - coldest) * f64::from(step) / 1000.0) {
            let line = fluid.saturation_at_t(t).unwrap();
            let (liquid, vapour) = (line.liquid().rho(), line.vapour().rho());
            let mut cases: Vec<_> =
                (1..40).map(|step| (vapour + (liquid - vapour) * f64::from(step) / 40.0, Phase::TwoPhase)).collect();
            for gap in [1e-9, 1e-6, 1e-4, 1e-3] {
                cases.extend([(liquid * (1.0 + gap), Phase::Liquid), (liquid * (1.0 - gap), Phase::TwoPhase)]);
                cases.extend([(vapour * (1.0 - gap), Phase::Vapour), (vapour * (1.0 + gap), Phase::TwoPhase)]);
            }
            let (densities, phases): (Vec<_>, Vec<_>) = cases.into_iter().unzip();
            let check = |index: usize, state: Result<State<_>, _>| {
                assert_eq!(state.map(|state| state.phase()), Ok(phases[index]), "{fluid:?} {t} {}", densities[index]);
            };
            densities.iter().enumerate().for_each(|(index, &rho)| check(index, fluid.at_t_rho(t, rho)));
            fluid.batch(Pair::TRho, &vec![t; densities.len()], &densities).for_each(check).unwrap();
        }
    }
}
