//! Each way to fail, and what it says.

use gssd_core::internal::{InstructionSet, on};
use gssd_substances::ErrorKind::*;
use gssd_substances::{Benzene, NButane, Pair, Parahydrogen, Property, Substance, Toluene, Warning};
use gssd_trials::states::{Kind, Sampler};

use crate::{fluids, named};

#[test]
fn messages_name_the_cause_and_the_limit() {
    let cases = [
        (Pair::TP, f64::NAN, 1e5, BadInput, "T is NaN: it must be a finite number"),
        (Pair::TP, 300.0, f64::INFINITY, BadInput, "p is inf: it must be a finite number"),
        (Pair::TRho, 300.0, -1.0, BadInput, "rho = -1 kg/m3 is impossible: it must be greater than zero"),
        (Pair::TQ, 300.0, 1.5, BadInput, "q = 1.5 is impossible: it must be from 0 to 1"),
        (Pair::TQ, 300.0, 1.0 + 1e-15, BadInput, "q = 1.000000000000001 is impossible"),
        (
            Pair::TP,
            300.0,
            100e6 + 2e-7,
            OutOfRange,
            "p = 100.0000000000002 MPa is out of range: above the upper limit, 100 MPa",
        ),
        (Pair::TP, 179.0, 1e5, OutOfRange, "T = 179 K is out of range: below the lower limit, 180 K"),
        (Pair::TP, 300.0, 101e6, OutOfRange, "p = 101 MPa is out of range: above the upper limit, 100 MPa"),
        (
            Pair::TRho,
            300.0,
            1000.0,
            OutOfRange,
            "no state in range has these values: p would be above the upper limit, 100 MPa",
        ),
        (Pair::PH, 1e5, 2e6, OutOfRange, "no state in range has these values: T would be above the upper limit, 700 K"),
        (
            Pair::PQ,
            0.01,
            0.5,
            OutOfRange,
            "no state in range has these values: T would be below the lower limit, 180 K",
        ),
        (Pair::TP, 300.0, 163.1059699 * 1e6, OutOfRange, "p = 163.1059699 MPa is out of range"),
        (Pair::TP, 700.000000001, 1e5, OutOfRange, "T = 700.000000001 K is out of range: above the upper limit, 700 K"),
        (Pair::TQ, 600.0, 0.0, NoSuchState, "no saturation at T = 600 K: that is above the critical point, 591.749"),
    ];
    for (pair, a, b, kind, message) in cases {
        let error = Toluene.at(pair, a, b).unwrap_err();
        assert_eq!(error.kind(), kind);
        assert!(error.in_standard_units().to_string().starts_with(message), "{}", error.in_standard_units());
    }
    assert!(size_of::<gssd_substances::Error>() <= 32 && size_of::<Toluene>() == 0);
}

#[test]
fn every_pair_names_the_limit_that_its_state_passes() {
    for fluid in gssd_substances::all() {
        let ((t_min, t_max), p_max) = (fluid.t_range().into_inner(), fluid.p_max());
        let beyond = [
            (0.99 * t_min, 2e5, (Property::T, t_min)),
            (1.01 * t_max, 2e5, (Property::T, t_max)),
            (1.0001 * t_max, 0.5 * p_max, (Property::T, t_max)),
            (0.8 * t_max, 1.05 * p_max, (Property::P, p_max)),
        ];
        for (t, p, limit) in beyond {
            let state = fluid.extrapolating().at_t_p(t, p).unwrap();
            assert!(state.status().has(Warning::Extrapolated));
            for &pair in Pair::ALL.iter().filter(|pair| pair.properties()[1] != Property::Q) {
                let [a, b] = pair.properties().map(|property| state.get(property).unwrap());
                if fluid.extrapolating().at(pair, a, b).unwrap().status().has(Warning::Ambiguous) {
                    continue;
                }
                assert_eq!(
                    fluid.at(pair, a, b).map(|state| state.t()).map_err(|error| error.limit()),
                    Err(Some(limit)),
                    "{pair} of {state:?}"
                );
                approx::assert_relative_eq!(fluid.extrapolating().at(pair, a, b).unwrap().t(), t, max_relative = 1e-9);
            }
        }
    }
}

#[test]
fn output_at_a_limit_is_inside_even_when_rounded_to_fourteen_digits() {
    for fluid in fluids() {
        let mut sampler = Sampler::new(fluid, 6);
        for state in (0..200).map(|_| sampler.draw(Kind::Edge).unwrap()).filter(|state| state.q().is_none()) {
            for &pair in Pair::ALL[4..].iter().filter(|pair| pair.properties()[1] != Property::Q) {
                let [a, b] =
                    pair.properties().map(|property| format!("{:.13e}", state.get(property).unwrap()).parse().unwrap());
                let back = fluid.at(pair, a, b).unwrap_or_else(|error| panic!("{pair} of {state:?}: {error}"));
                assert!(fluid.t_range().contains(&back.t()) && back.p() <= fluid.p_max());
            }
        }
    }
}

#[test]
fn t_and_p_on_the_saturation_line_ask_for_a_phase() {
    for fluid in fluids() {
        let (t, p) = (0.7 * fluid.critical_t() + 0.3 * fluid.t_range().start(), 0.5 * fluid.critical_p());
        for (t, p) in [(t, fluid.at_t_q(t, 0.0).unwrap().p()), (fluid.at_p_q(p, 0.0).unwrap().t(), p)] {
            assert_eq!(fluid.at_t_p(t, p).unwrap_err().kind(), OnSaturationLine);
        }
    }
}

#[test]
fn an_absent_property_is_an_error_on_every_instruction_set() {
    for set in InstructionSet::available() {
        let mixture = on(Benzene, set).at_t_rho(400.0, 100.0).unwrap();
        for &property in &Property::ALL[Property::Cv as usize..] {
            use Property::*;
            let exists = matches!(property, Q | Z | Gibbs | Helmholtz | Cp0 | SecondVirial | ThirdVirial | Fugacity);
            assert_eq!(mixture.get(property).is_ok(), exists, "{property}");
        }
        let hot = on(Benzene, set).at_t_p(676.0, 1e5).unwrap();
        assert_eq!(
            (hot.mu().unwrap_err().kind(), hot.lambda().is_ok(), hot.prandtl().is_ok()),
            (OutOfRange, true, false)
        );
    }
    let error = named("toluene").at_t_p(300.0, 1e5).unwrap().mu().unwrap_err();
    assert_eq!(error.to_string(), "this substance's standard does not give mu");
}

/// Melting pressures by Younglove (22.7 MPa at 20 K) by Bücker and Wagner (31.1 MPa at 140 K), and by
/// toluene's line (5.94 MPa at 180 K).
#[test]
fn states_past_the_melting_line_are_computed_and_flagged() {
    let solid =
        |fluid: &gssd_substances::Fluid, t, p| fluid.at_t_p(t, p * 1e6).unwrap().status().has(Warning::PossiblySolid);
    let cases = [
        (Parahydrogen.fluid(), 20.0, 22.5, 22.8),
        (NButane.fluid(), 140.0, 31.0, 31.3),
        (Toluene.fluid(), 180.0, 5.9, 6.0),
        (Benzene.fluid(), 300.0, 70.0, 70.1),
    ];
    for (fluid, t, under, over) in cases {
        assert_eq!((solid(fluid, t, under), solid(fluid, t, over)), (false, true), "{}", fluid.name());
    }
    // At 20 °C toluene freezes at about 850 MPa.
    assert!(!solid(Toluene.fluid(), 293.15, 100.0));
}

#[test]
fn a_suggested_name_is_said_to_be_another_substance() {
    for name in ["Hydrogen", "isobutane", "butene", "n-pentane", "xylene", "benzyne"] {
        let unknown = gssd_substances::by_name(name).unwrap_err();
        let message = unknown.to_string();
        assert!(unknown.nearest().is_some() && message.contains("a different substance"), "{name}: {message}");
    }
    assert!(!gssd_substances::by_name("Hydrogen").unwrap_err().to_string().contains("did you mean"));
}
