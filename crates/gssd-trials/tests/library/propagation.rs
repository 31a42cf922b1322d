//! The inputs' uncertainties, carried through where the standard gives none of its own.

use approx::assert_relative_eq;
use gssd_substances::Property::{Cp, H, Q, Rho, T};
use gssd_substances::{Benzene, ErrorKind, Pair, Property, Substance, Toluene};

/// Each sensitivity is held against two states that are solved afresh.
#[test]
fn every_property_has_the_sensitivities_of_differences() {
    let benzene = Benzene.extrapolating();
    let cases = [
        (Pair::PH, [1e6, 100e3]),
        (Pair::TP, [570.0, 5.2e6]),
        (Pair::TP, [760.0, 1e6]),
        (Pair::PH, [1e5, 350e3]),
        (Pair::RhoU, [50.0, 300e3]),
        (Pair::PQ, [1e5, 0.3]),
        (Pair::TQ, [400.0, 1.0]),
    ];
    for (pair, inputs) in cases {
        let state = benzene.at(pair, inputs[0], inputs[1]).unwrap();
        for &property in Property::ALL.iter().filter(|property| !pair.properties().contains(property)) {
            let Ok(value) = state.get(property) else { continue };
            let found = state.propagate(property, pair, [0.0; 2]).unwrap().sensitivities();
            for input in 0..if inputs[1] == 1.0 { 1 } else { 2 } {
                let [up, down] = [1e-5, -1e-5].map(|step| {
                    let mut moved = inputs;
                    moved[input] *= 1.0 + step;
                    benzene.at(pair, moved[0], moved[1]).unwrap().get(property).unwrap()
                });
                let (expected, found) = ((up - down) / 2e-5, found[input] * inputs[input]);
                let allowed = 1e-5 * expected.abs() + 1e-8 * value.abs();
                assert!((found - expected).abs() <= allowed, "{property} by {pair}: {found} is not {expected}");
            }
        }
    }
}

/// Table Б.2 has toluene at 400 K with h′ = 378.0 and h″ = 727.8 kJ/kg.
#[test]
fn a_mixture_has_the_uncertainties_of_the_lever_rule() {
    let wet = Toluene.at_t_q(400.0, 0.5).unwrap();
    assert_relative_eq!(wet.propagate(Q, Pair::PH, [0.0, 2e3]).unwrap().combined(), 2.0 / 349.8, max_relative = 3e-4);
    assert_relative_eq!(wet.propagate(H, Pair::TQ, [0.0, 0.01]).unwrap().combined(), 3498.0, max_relative = 3e-4);
    assert_eq!(wet.propagate(T, Pair::PH, [0.0, 2e3]).unwrap().combined(), 0.0);

    let crosses = |pair, inputs| wet.propagate(Rho, pair, inputs).unwrap().crosses_saturation();
    assert!(crosses(Pair::PH, [0.0, 180e3]) && !crosses(Pair::PH, [0.0, 170e3]));
    assert!(crosses(Pair::TQ, [0.0, 0.6]) && !crosses(Pair::TQ, [1.0, 0.4]));
}

#[test]
fn what_has_no_slope_is_refused() {
    let [wet, liquid] = [0.5, 0.0].map(|q| Toluene.at_t_q(400.0, q).unwrap());
    let refusals = [
        (wet.propagate(Rho, Pair::TP, [0.1, 0.0]), ErrorKind::NotAvailable),
        (wet.propagate(Cp, Pair::PH, [0.1, 0.0]), ErrorKind::NotAvailable),
        (liquid.propagate(Q, Pair::PH, [0.0, 1.0]), ErrorKind::NotAvailable),
        (liquid.propagate(H, Pair::TQ, [0.0, 0.01]), ErrorKind::BadInput),
        (wet.propagate(H, Pair::TQ, [f64::NAN, 0.0]), ErrorKind::BadInput),
    ];
    for (found, kind) in refusals {
        assert_eq!(found.unwrap_err().kind(), kind);
    }
}
