//! Transport formulas outside their ranges: followed with a warning, but never near a pole.

use approx::assert_relative_eq;
use gssd_substances::Property::*;
use gssd_substances::{Benzene, ErrorKind, NButane, Pair, Status, Substance, Warning};

use crate::reference::{Reference, big, small};

#[test]
fn viscosity_is_followed_past_its_own_range_with_a_warning_and_no_uncertainty() {
    let (state, reference) =
        (Benzene.extrapolating().at_t_p(676.0, 1e5).unwrap(), Reference::new(Benzene.fluid()).unwrap());
    let expected = small(&reference.viscosity(&reference.at(big(676.0), big(state.rho()))));
    assert_relative_eq!(state.mu().unwrap(), expected, max_relative = 1e-12);
    assert!(state.warnings().eq([Warning::TransportExtrapolated]));
    assert!(state.uncertainty(Mu).is_err() && state.uncertainty(Nu).is_err());
    assert_eq!(state.uncertainty(Lambda), Benzene.at_t_p(676.0, 1e5).unwrap().uncertainty(Lambda));
    assert_eq!(Benzene.extrapolating().at_t_p(675.0, 1e5).unwrap().warnings().count(), 0);
}

/// The denominator c2 + c3·τ + c4·ω of benzene's (31), with its Table А.6.
fn benzenes_denominator(t: f64, rho: f64) -> f64 {
    2.74872 + 1.11130 * t / 562.02 - rho / 304.792
}

#[test]
fn benzene_stops_well_before_its_poles() {
    for (property, t, p) in
        [(Mu, 300.0, 353.5e6), (Mu, 300.0, 300e6), (Mu, 300.0, 900e6), (Nu, 300.0, 353.5e6), (Lambda, 2056.0, 955e6)]
    {
        let error = Benzene.extrapolating().at_t_p(t, p).unwrap().get(property).unwrap_err();
        assert!(error.kind() == ErrorKind::OutOfRange && error.to_string().contains("pole"), "{error}");
        let (mut value, mut status) = ([0.0], [Status::default()]);
        Benzene.extrapolating().batch(Pair::TP, &[t], &[p]).output(property, &mut value).run(&mut status).unwrap();
        assert!(value[0].is_nan() && status[0].has(Warning::MissingOutput));
    }
    assert!(Benzene.extrapolating().at_t_p(300.0, 130e6).unwrap().mu().is_ok());
}

/// Near a pole or a zero, the logarithm of a formula changes without bound over a small step.
#[test]
fn whatever_is_given_outside_the_range_is_smooth() {
    let mut rng = fastrand::Rng::with_seed(5);
    for fluid in [Benzene.fluid(), NButane.fluid()] {
        let ((t_min, t_max), mut given) = (fluid.t_range().into_inner(), 0);
        for _ in 0..40_000 {
            let t = 0.8 * t_min * (3.0 * t_max / (0.8 * t_min)).powf(rng.f64());
            let Ok(state) = fluid.extrapolating().at_t_p(t, fluid.p_max() * (0.5 + 9.5 * rng.f64())) else { continue };
            let Ok(beside) = fluid.extrapolating().at_t_rho(t, state.rho() * (1.0 - 1e-6)) else { continue };
            for property in [Mu, Lambda] {
                if let (Ok(here), Ok(there)) = (state.get(property), beside.get(property)) {
                    given += 1;
                    assert!((here / there).ln().abs() < 60.0 * 1e-6, "{property} of {state:?}: {here}, {there}");
                }
            }
            assert!(fluid.name() != "benzene" || state.mu().is_err() || benzenes_denominator(t, state.rho()) > 0.1);
        }
        assert!(given > 30_000, "{}: {given}", fluid.name());
    }
}

#[test]
fn the_check_warns_of_a_pole_inside_the_range() {
    let warnings = |fluid| gssd_codegen::internal::findings(&gssd_codegen::check(fluid).unwrap()).warnings.clone();
    assert!(warnings(Benzene.fluid()).iter().all(|warning| !warning.english().contains("pole")));
    // A pole so narrow that no grid would show it in the values.
    let text = Benzene.fluid().source().replace("rho / M) + dmu", "rho / M) + dmu + 1e-4 / (2.5 - omega)");
    let fluid = gssd_codegen::parse("pole", &text).unwrap();
    assert!(warnings(&fluid).iter().any(|warning| warning.english().starts_with("the formula for mu has a pole")));
    assert!(
        fluid.at_t_rho(450.0, 2.499 * 304.792).unwrap().mu().is_err() && fluid.at_t_p(450.0, 1e5).unwrap().mu().is_ok()
    );
}
