//! Pairs that more than one state can fit, and the constants of a substance.

use approx::assert_relative_eq;
use gssd_substances::{Benzene, ErrorKind, NButane, Parahydrogen, Phase, Substance, Toluene, Warning};

use crate::WATER;

/// Table Б.2 has toluene's s″ at 3.8793 kJ/(kg·K) at 250 K, falling to 3.7757 at 350 K, and rising past 3.8793 again
/// between 400 K and 500 K.
#[test]
fn a_retrograde_dew_line_gives_its_coldest_state_with_a_warning() {
    let state = Toluene.at_s_q(3879.3, 1.0).unwrap();
    assert_relative_eq!(state.t(), 250.0, epsilon = 0.02);
    assert!(state.warnings().eq([Warning::Ambiguous]));
    let bubble = Toluene.at_s_q(2947.0, 0.0).unwrap();
    assert!((bubble.t() - 400.0).abs() < 0.01 && bubble.warnings().count() == 0);
    assert_eq!(Toluene.at_s_q(3700.0, 1.0).unwrap_err().kind(), ErrorKind::NoSuchState);
}

/// Table Б.2 at 400 K: ρ′ = 762.19 kg/m³, ρ″ = 4.6125 kg/m³, h′ = 378.0 kJ/kg and h″ = 727.8 kJ/kg.
#[test]
fn a_saturated_phase_is_fixed_by_its_density_or_its_enthalpy() {
    let found = [
        Toluene.at_rho_q(762.19, 0.0),
        Toluene.at_rho_q(4.6125, 1.0),
        Toluene.at_h_q(378e3, 0.0),
        Toluene.at_h_q(727.8e3, 1.0),
    ];
    for state in found.map(Result::unwrap) {
        assert!((state.t() - 400.0).abs() < 0.05 && state.warnings().count() == 0, "{state:?}");
    }
    assert_eq!(Toluene.at_rho_q(1000.0, 0.0).unwrap_err().limit(), Some((gssd_substances::Property::T, 180.0)));
}

#[test]
fn an_isotherm_gives_its_lowest_pressure_unless_a_phase_is_named() {
    let liquid = Toluene.at_t_p(400.0, 50e6).unwrap();
    let mixture = Toluene.at_t_h(400.0, liquid.h()).unwrap();
    assert!(mixture.phase() == Phase::TwoPhase && mixture.warnings().eq([Warning::Ambiguous]));
    assert_relative_eq!(mixture.q().unwrap(), (liquid.h() - 378.0e3) / (727.8e3 - 378.0e3), epsilon = 3e-4);
    let named = Toluene.in_phase(Phase::Liquid).at_t_h(400.0, liquid.h()).unwrap();
    assert!((named.p() / 50e6 - 1.0).abs() < 1e-10 && named.warnings().count() == 0, "{named:?}");
    // In a vacuum, h doesn't depend on the pressure at all.
    let thin = Toluene.at_t_p(400.0, 1e-9).unwrap();
    assert!(Toluene.at_t_h(400.0, thin.h()).unwrap().status().has(Warning::Ambiguous));
}

/// The triple points are the standards' own. The acentric factors are those of the papers whose equations the standards
/// adopt, as CoolProp lists them.
#[test]
fn constants_are_the_published_ones() {
    let toluene = Toluene.fluid();
    assert_eq!(toluene.triple_t(), Some(178.0));
    assert_relative_eq!(toluene.triple_p().unwrap(), 0.039393, max_relative = 1e-12);
    assert_relative_eq!(toluene.lowest_saturation_p(), 0.055336, epsilon = 5e-7);
    for (fluid, published) in [(toluene, 0.2657), (Parahydrogen.fluid(), -0.219), (NButane.fluid(), 0.2008)] {
        assert_relative_eq!(fluid.acentric_factor().unwrap(), published, epsilon = 6e-4);
    }
}

/// Melting pressures by Younglove (22.7 MPa at 20 K) and by Bücker and Wagner (31.1 MPa at 140 K).
#[test]
fn the_melting_line_is_given_only_where_it_is_a_real_one() {
    for (fluid, t, p) in [(Parahydrogen.fluid(), 20.0, 22.7e6), (NButane.fluid(), 140.0, 31.1e6)] {
        assert_relative_eq!(fluid.melting_p(t).unwrap(), p, epsilon = 0.06e6);
        assert_relative_eq!(fluid.melting_t(fluid.melting_p(t).unwrap()).unwrap(), t, max_relative = 1e-12);
        assert_eq!(fluid.melting_p(300.0).unwrap_err().kind(), ErrorKind::OutOfRange);
        assert!(fluid.melting_t(f64::NAN).is_err() && fluid.melting_p(-1.0).is_err());
    }
    assert_eq!(Benzene.fluid().melting_t(10e6).unwrap_err().kind(), ErrorKind::NotAvailable);
}

/// Both temperatures are from IAPWS-95 by CoolProp, which has this density at each of them under one atmosphere.
#[test]
fn water_near_its_density_maximum_gives_the_hotter_state_with_a_warning() {
    let water = &*WATER;
    let state = water.at_rho_p(999.8437620819, 101_325.0).unwrap();
    assert!((state.t() - 281.27).abs() < 0.005 && state.warnings().eq([Warning::Ambiguous]), "{state:?}");
    assert_relative_eq!(water.at_t_p(273.16, 101_325.0).unwrap().rho(), 999.8437620819, max_relative = 1e-9);
    let warm = water.at_rho_p(water.at_t_p(282.0, 101_325.0).unwrap().rho(), 101_325.0).unwrap();
    assert_eq!(warm.warnings().count(), 0);
    // Compression raises the entropy of cold water, so that it has a mixture's.
    let compressed = water.at_t_p(274.0, 5e6).unwrap();
    assert!(water.at_t_s(274.0, compressed.s()).unwrap().status().has(Warning::Ambiguous));
}

#[test]
fn water_is_stable_under_a_range_that_starts_above_its_density_maximum() {
    let water = &*WATER;
    let text = water.source().replacen(r#"T = ["273.16","#, r#"T = ["294","#, 1);
    let warm = gssd_codegen::parse("water", &text[..text.find("[control]").unwrap()]).unwrap();
    assert_eq!(*warm.t_range().start(), 294.0);
    let [extrapolated, in_range] =
        [warm.extrapolating().at_t_p(275.0, 400e6).unwrap().rho(), water.at_t_p(275.0, 400e6).unwrap().rho()];
    assert_relative_eq!(extrapolated, in_range, max_relative = 1e-12);
}
