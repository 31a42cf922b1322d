//! The critical point, and the approach to it.

use approx::assert_relative_eq;
use gssd_core::internal::{InstructionSet, on};
use gssd_substances::{Pair, Property, Substance, Warning};

use crate::{CARBON_DIOXIDE, fluids, named};

#[test]
fn the_build_finds_each_equations_own() {
    let known = [
        ("toluene", 591.7490789, 4.1263478, 291.98631),
        ("benzene", 562.0196911, 4.9062836, 304.79299),
        ("parahydrogen", 32.9378551, 1.2857750, 31.31569),
        ("n-butane", 425.125, 3.796, 228.0),
    ];
    for (name, t, p, rho) in known {
        assert_relative_eq!(named(name).critical_t(), t, epsilon = 5e-8);
        assert_relative_eq!(named(name).critical_p() / 1e6, p, epsilon = 5e-8);
        assert_relative_eq!(named(name).critical_rho(), rho, epsilon = 5e-5);
    }
}

#[test]
fn every_pair_gives_finite_values_there_and_on_every_side() {
    for fluid in fluids() {
        let (tc, rhoc) = (fluid.critical_t(), fluid.critical_rho());
        let offsets = [0.0, 1e-15, 1e-12, 1e-9, 1e-6, 1e-3].into_iter().flat_map(|size| [size, -size]);
        for (dt, drho) in offsets.clone().flat_map(|dt| offsets.clone().map(move |drho| (dt, drho))) {
            let sent = fluid.at_t_rho(tc * (1.0 + dt), rhoc * (1.0 + drho)).unwrap();
            for &pair in Pair::ALL {
                let [Ok(a), Ok(b)] = pair.properties().map(|property| sent.get(property)) else { continue };
                if pair == Pair::TP && sent.t() < tc {
                    continue;
                }
                let back = fluid.at(pair, a, b).unwrap_or_else(|error| panic!("{pair} of {sent:?}: {error}"));
                assert!([back.h(), back.s(), back.u()].iter().all(|value| value.is_finite()));
                if back.status().has(Warning::Ambiguous) {
                    continue;
                }
                assert_relative_eq!(back.t(), sent.t(), max_relative = 1e-9);
                assert_relative_eq!(back.p(), sent.p(), max_relative = 1e-9);
                assert_relative_eq!(back.rho(), sent.rho(), max_relative = if pair == Pair::TP { 2e-3 } else { 1e-4 });
            }
        }
    }
}

#[test]
fn what_diverges_is_large_finite_and_flagged() {
    for fluid in gssd_substances::all() {
        let state = fluid.at_t_rho(fluid.critical_t(), fluid.critical_rho()).unwrap();
        assert!(state.status().has(Warning::Critical));
        assert!((1e12..f64::MAX).contains(&state.cp().unwrap()));
        assert!((10.0..1e3).contains(&state.w().unwrap()));
        if fluid.has(Property::Lambda) {
            assert!((1e3..f64::MAX).contains(&state.lambda().unwrap()));
        }
        if fluid.has_uncertainty(Property::Rho) {
            assert!((1e6..f64::MAX).contains(&state.uncertainty(Property::Rho).unwrap().percent()));
        }
    }
}

#[test]
fn singular_extra_terms_are_finite_on_the_critical_isochore() {
    for fluid in InstructionSet::available().map(|set| on(&*CARBON_DIOXIDE, set)) {
        for t in [304.1282, 304.1283, 304.2, 310.0, 400.0] {
            let state = fluid.at_t_rho(t, 467.60000128174).unwrap();
            assert!([state.p(), state.h(), state.s()].iter().all(|value| value.is_finite()));
            if state.q().is_none() {
                assert!(
                    [state.cv(), state.cp(), state.w()].iter().all(|value| (0.0..f64::MAX).contains(&value.unwrap()))
                );
            }
        }
        let [on_it, beside] =
            [1.0, 1.0 + 1e-9].map(|factor| fluid.at_t_rho(310.0, 467.60000128174 * factor).unwrap().cp().unwrap());
        assert_relative_eq!(on_it, beside, max_relative = 1e-7);
    }
}
