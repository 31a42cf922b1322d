//! The cold end of the range: barely wet mixtures, solids, and densities that no state has.

use approx::assert_relative_eq;
use gssd_core::internal::{InstructionSet, on};
use gssd_substances::{ErrorKind, Fluid, Pair, Phase, Property, State, Substance, Toluene, Warning};
use proptest::prelude::*;

use crate::{CARBON_DIOXIDE, PROPANE, WATER, fluids, loaded, seeded};

fn is_solid(state: Result<State<impl Substance>, gssd_substances::Error>) -> bool {
    state.unwrap().status().has(Warning::PossiblySolid)
}

/// `fluid` with `constants` added to its `[constants]`, and `sections` in place of its control tables.
fn extended(fluid: &Fluid, constants: &str, sections: &str) -> Fluid {
    let equations = fluid.source().split_once("[control]").unwrap().0;
    loaded(&(equations.replacen("[constants]", &format!("[constants]\n{constants}"), 1) + sections))
}

/// These are the h and s of T = 180.0002 K and q = 9·10⁻⁷. Table Б.2 has ρ′ = 972.87 and ρ″ = 3.4067·10⁻⁶ kg/m³ at 180 K,
/// and the lever rule makes 3.77 kg/m³ of those.
#[test]
fn a_barely_wet_mixture_is_not_given_as_liquid() {
    let (h, s) = (2941.2475219972707, 1618.3215434971028);
    for toluene in InstructionSet::available().map(|set| on(Toluene, set)) {
        let check = |state: Result<State<_>, _>| {
            let state = state.unwrap();
            assert_eq!((state.phase(), state.warnings().count()), (Phase::TwoPhase, 0));
            assert_relative_eq!(state.rho(), 1.0 / (9e-7 / 3.4067e-6 + 1.0 / 972.87), max_relative = 2e-3);
        };
        check(toluene.at_h_s(h, s));
        toluene.batch(Pair::HS, &[h; 9], &[s; 9]).for_each(|_, state| check(state)).unwrap();
    }
}

/// Propane's vapour is 7·10¹⁰ times as thin as its liquid at the triple point, so q = 10⁻¹³ adds 0.7 % to the volume.
#[test]
fn inputs_that_cannot_tell_liquid_from_mixture_are_ambiguous_unless_a_phase_is_named() {
    let propane = &*PROPANE;
    let liquid = propane.at_t_q(*propane.t_range().start(), 0.0).unwrap();
    for pair in [Pair::PH, Pair::PS, Pair::PU, Pair::TS, Pair::TH, Pair::TU, Pair::HS] {
        let [a, b] = pair.properties().map(|property| liquid.get(property).unwrap());
        let back = propane.at(pair, a, b).unwrap();
        assert!(back.q() == Some(0.0) && back.status().has(Warning::Ambiguous), "{pair}: {back:?}");
        let named = propane.in_phase(Phase::Liquid).at(pair, a, b).unwrap();
        assert_eq!((named.q(), named.status()), (Some(0.0), liquid.status()), "{pair}");
    }
    let warm = Toluene.at_t_q(300.0, 0.0).unwrap();
    assert_eq!(Toluene.at_h_s(warm.h(), warm.s()).unwrap().status(), warm.status());
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_cold_mixture_keeps_its_density_or_has_a_warning(
        fluid in 0..6_usize, warmer in 1e-5..0.3_f64, decades in -16.0..-2.0_f64, pair in 0..7_usize,
    ) {
        let pair = [Pair::HS, Pair::HS, Pair::HS, Pair::PH, Pair::PS, Pair::PU, Pair::TS][pair];
        let fluid = fluids()[fluid];
        let sent = fluid.at_t_q(fluid.t_range().start() * (1.0 + warmer * warmer), 10_f64.powf(decades)).unwrap();
        let [a, b] = pair.properties().map(|property| sent.get(property).unwrap());
        let back = fluid.at(pair, a, b).unwrap();
        let is_near = (back.rho() / sent.rho() - 1.0).abs() < 0.01;
        prop_assert!(is_near || back.status().has(Warning::Ambiguous), "{}: {:?} gave {:?}", pair, sent, back);
    }
}

/// Carbon dioxide's triple point is at 216.592 K. Under one atmosphere it has no liquid, and sublimes at 194.7 K.
#[test]
fn under_the_triple_point_only_a_thin_gas_is_free_of_the_warning() {
    let file = extended(&CARBON_DIOXIDE, "Tt = 216.592", "");
    for fluid in InstructionSet::available().map(|set| on(&file, set).extrapolating()) {
        assert!([0.0, 0.5, 1.0].into_iter().all(|q| is_solid(fluid.at_p_q(101_325.0, q))));
        assert!(is_solid(fluid.at_t_q(211.6, 0.0)) && is_solid(fluid.at_t_p(216.5, 1e6)));
        assert!(is_solid(fluid.in_phase(Phase::Liquid).at_t_p(210.0, 1e3)));
        let (t, p) = ([194.0, 210.0, 216.592, 190.0, 300.0], [101_325.0, 101_325.0, 1e6, 100.0, 101_325.0]);
        let mut flags = Vec::new();
        fluid.batch(Pair::TP, &t, &p).for_each(|_, state| flags.push(is_solid(state))).unwrap();
        assert_eq!(flags, [true, false, false, false, false]);
    }
    for fluid in gssd_substances::all() {
        let (t, fluid) = (0.97 * fluid.triple_t().unwrap(), fluid.extrapolating());
        assert!(is_solid(fluid.at_t_q(t, 0.0)) && !is_solid(fluid.at_t_p(t, 1e-9)));
    }
}

/// By Span and Wagner's melting line, carbon dioxide melts at 16.7 MPa at 220 K. The line here is that one, typed 30 MPa
/// too high.
#[test]
fn a_melting_line_that_misses_the_triple_point_hides_no_solid() {
    let formula = "p_melt = 30 + 0.51795 * (1 + 1955.539 * (T / Tt - 1) + 2055.4593 * (T / Tt - 1)^2)";
    let fluid = &extended(&CARBON_DIOXIDE, "Tt = 216.592", &format!("[melting]\nformula = \"{formula}\"\n"));
    assert!(is_solid(fluid.at_t_p(220.0, 17e6)) && !is_solid(fluid.at_t_p(220.0, 16e6)));
    // Water's line starts far above its triple point too, and rightly: it is that of ice V.
    assert!(!is_solid((&*WATER).at_t_p(274.0, 400e6)));
}

/// Under one atmosphere water is densest at 4 °C, with 999.975 kg/m³.
#[test]
fn a_density_that_no_state_has_blames_only_a_limit_that_is_in_the_way() {
    for rho in [1000.0, 1020.0, 2000.0] {
        let error = (&*WATER).at_rho_p(rho, 101_325.0).unwrap_err();
        assert_eq!((error.kind(), error.limit()), (ErrorKind::NoSuchState, None), "{rho}");
    }
    for rho in [1000.0, 2000.0] {
        assert_eq!(Toluene.at_rho_p(rho, 101_325.0).unwrap_err().limit(), Some((Property::T, 180.0)), "{rho}");
    }
}
