//! The standards' uncertainties between the control points, and the user's own carried through.

use approx::assert_relative_eq;
use gssd_substances::Property::{self, *};
use gssd_substances::{Basis, Benzene, ErrorKind, NButane, Pair, Parahydrogen, Phase, Status, Substance, Toluene};
use gssd_trials::states::{Kind, Sampler};
use proptest::prelude::*;

use crate::{STANDARDS, named, seeded};

const GIVEN: [Property; 8] = [Rho, H, S, Cv, Cp, W, Mu, Lambda];

proptest! {
    #![proptest_config(seeded(12_000))]

    #[test]
    fn the_regions_have_no_gaps(name in 0..4_usize, seed: u64, kind in 0..6_usize) {
        let kinds = [Kind::Typical, Kind::Anywhere, Kind::NearSaturation, Kind::CriticalRegion, Kind::NearCritical, Kind::Edge];
        let Ok(state) = Sampler::new(named(STANDARDS[name]), seed).draw(kinds[kind]) else { return Ok(()) };
        for property in GIVEN.into_iter().chain(state.q().map(|_| P)).filter(|&property| state.get(property).is_ok()) {
            match state.uncertainty(property) {
                Ok(found) => prop_assert!(found.absolute() > 0.0 && found.absolute().is_finite() && state.phase() != Phase::TwoPhase),
                Err(error) => prop_assert_eq!(state.phase(), Phase::TwoPhase, "{}", error),
            }
        }
    }
}

#[test]
fn each_says_whether_it_is_stated() {
    let basis = |name, t, p| named(name).at_t_p(t, p).unwrap().uncertainty(H).unwrap().basis();
    assert_eq!(
        [basis("parahydrogen", 300.0, 1e5), basis("parahydrogen", 300.0, 1e4), basis("toluene", 300.0, 1e5)],
        [Basis::Stated, Basis::Inferred, Basis::Inferred]
    );
}

#[test]
fn between_control_points_the_larger_value_holds() {
    let percent = |state: Result<gssd_substances::State<Toluene>, _>, property| {
        state.unwrap().uncertainty(property).unwrap().percent()
    };
    assert_eq!(percent(Toluene.at_t_p(510.0, 50e6), Rho), 1.0);
    assert_eq!(percent(Toluene.at_t_q(340.0, 0.0), P), 0.3);
    // In the near-critical window the formula gives about 0.2 here, and the surrounding 1.0 stands.
    assert_eq!(percent(Toluene.at_t_rho(609.0, 364.0), Rho), 1.0);
    assert!(percent(Toluene.at_t_rho(592.0, 292.0), Rho) > 10.0);
}

#[test]
fn where_there_is_none_the_answer_says_why() {
    let why = |error: gssd_substances::Error| (error.kind(), error.to_string());
    let none = |reason: &str| (ErrorKind::NotAvailable, format!("rho has no uncertainty: {reason}"));
    assert_eq!(why(Toluene.at_t_q(400.0, 0.5).unwrap().uncertainty(Rho).unwrap_err()), none("the state is two-phase"));
    assert_eq!(
        why(Toluene.extrapolating().at_t_p(800.0, 1e5).unwrap().uncertainty(Rho).unwrap_err()),
        none("the state is extrapolated")
    );
    assert_eq!(
        why((&*crate::PROPANE).at_t_p(300.0, 1e5).unwrap().uncertainty(Rho).unwrap_err()),
        none("the substance file gives none")
    );
}

#[test]
fn arrays_give_the_printed_ones_too() {
    let (mut u_rho, mut status) = ([0.0; 2], [Status::default(); 2]);
    Parahydrogen.batch(Pair::TP, &[350.0, 600.0], &[50e6; 2]).uncertainty(Rho, &mut u_rho).run(&mut status).unwrap();
    assert_relative_eq!(u_rho[..], [27.142 * 0.04e-2, 17.360 * 0.5e-2][..], max_relative = 1e-4);
}

#[test]
fn sensitivities_agree_with_differences() {
    let cases = [
        (Pair::TP, [350.0, 5e6]),
        (Pair::TP, [570.0, 5.2e6]),
        (Pair::TRho, [580.0, 100.0]),
        (Pair::TQ, [400.0, 0.0]),
        (Pair::PQ, [1e6, 1.0]),
    ];
    for fluid in [Benzene.fluid(), NButane.fluid()] {
        for (pair, inputs) in cases {
            let state = fluid.at(pair, inputs[0], inputs[1]).unwrap();
            for property in GIVEN.into_iter().chain([Nu]).filter(|property| !pair.properties().contains(property)) {
                let found = state.budget(property, pair, [0.01, 0.0]).unwrap().sensitivities();
                for input in 0..if pair.properties()[1] == Q { 1 } else { 2 } {
                    let [up, down] = [1e-6, -1e-6].map(|step| {
                        let mut moved = inputs;
                        moved[input] *= 1.0 + step;
                        fluid.at(pair, moved[0], moved[1]).unwrap().get(property).unwrap()
                    });
                    assert_relative_eq!(found[input], (up - down) / (2e-6 * inputs[input]), max_relative = 1e-4);
                }
            }
        }
    }
}

#[test]
fn the_budget_agrees_with_monte_carlo() {
    const DRAWS: usize = 20_000;
    let mut rng = fastrand::Rng::with_seed(9);
    let mut normal = || (-2.0 * (1.0 - rng.f64()).ln()).sqrt() * (std::f64::consts::TAU * rng.f64()).cos();
    for (t, p, inputs) in [(293.15, 5e6, [1.5, 1e6]), (600.0, 3e6, [2.0, 0.05e6])] {
        let state = Benzene.at_t_p(t, p).unwrap();
        let draws: Vec<_> = (0..DRAWS)
            .map(|_| Benzene.at_t_p(t + normal() * inputs[0] / 2.0, p + normal() * inputs[1] / 2.0).unwrap())
            .collect();
        for property in GIVEN {
            let (budget, own) =
                (state.budget(property, Pair::TP, inputs).unwrap(), state.uncertainty(property).unwrap().absolute());
            let errors: Vec<f64> =
                draws.iter().map(|draw| draw.get(property).unwrap() - state.get(property).unwrap()).collect();
            let expanded =
                |errors: &[f64]| 2.0 * (errors.iter().map(|error| error * error).sum::<f64>() / DRAWS as f64).sqrt();
            let with_standard: Vec<f64> = errors.iter().map(|error| error + normal() * own / 2.0).collect();
            // A standard deviation from this many draws is good to 0.5 %; these allow four times that.
            assert_relative_eq!(
                budget.contributions()[0].hypot(budget.contributions()[1]),
                expanded(&errors),
                max_relative = 0.02
            );
            assert_relative_eq!(budget.combined(), expanded(&with_standard), max_relative = 0.02);
            assert_relative_eq!(budget.shares().iter().sum::<f64>(), 1.0, epsilon = 1e-12);
        }
    }
}

/// At 400 K toluene's ps is 0.15731 MPa, and rises by about 0.004 MPa a kelvin.
#[test]
fn an_interval_across_the_saturation_line_is_flagged() {
    let crosses =
        |pair, a, b, inputs| Toluene.at(pair, a, b).unwrap().budget(H, pair, inputs).unwrap().crosses_saturation();
    assert!(crosses(Pair::TP, 400.0, 0.16e6, [0.0, 0.003e6]) && crosses(Pair::TP, 400.0, 0.16e6, [1.0, 0.0]));
    assert!(!crosses(Pair::TP, 400.0, 0.16e6, [0.1, 0.001e6]) && !crosses(Pair::TP, 650.0, 5e6, [1.0, 4e6]));
    assert!(crosses(Pair::TRho, 400.0, 4.6, [0.0, 0.02]) && !crosses(Pair::TRho, 400.0, 4.6, [0.0, 0.01]));
    assert!(Toluene.at_t_p(300.0, 1e5).unwrap().budget(H, Pair::TP, [-1.0, 0.0]).is_err());
}

/// A rectangle meets the dome if a saturated phase has its two properties inside it. A fine walk along the line shows that.
#[test]
fn a_crossing_is_flagged_even_if_no_corner_of_the_intervals_is_in_the_dome() {
    let (mut rng, mut counts) = (fastrand::Rng::with_seed(3), [0; 2]);
    for fluid in gssd_substances::all() {
        let (coldest, tc) = (0.8 * fluid.t_range().start(), fluid.critical_t());
        let temperatures = (0..20_000).map(|step| tc - (tc - coldest) * (f64::from(step) / 20_000.0).powi(2));
        let lines = temperatures.filter_map(|t| fluid.extrapolating().saturation_at_t(t).ok());
        let saturated: Vec<_> = lines.flat_map(|line| [line.liquid(), line.vapour()]).collect();
        let mut sampler = Sampler::new(fluid, 3);
        for pair in [Pair::HS, Pair::PH, Pair::TS, Pair::RhoU, Pair::TRho, Pair::TP].into_iter().cycle().take(180) {
            let state = sampler.draw(if rng.bool() { Kind::Typical } else { Kind::CriticalRegion }).unwrap();
            let centre = pair.properties().map(|property| state.get(property).unwrap());
            let widths = centre.map(|value| value.abs() * 0.005 * 60_f64.powf(rng.f64()));
            let Ok(budget) = state.budget(W, pair, widths) else { continue };
            let [first, second] = pair.properties();
            let distance = |phase: &gssd_substances::State<_>| {
                let offsets = [phase.get(first).unwrap() - centre[0], phase.get(second).unwrap() - centre[1]];
                (offsets[0] / widths[0]).abs().max((offsets[1] / widths[1]).abs())
            };
            let nearest = saturated.iter().map(distance).fold(f64::MAX, f64::min);
            if !(1.0..1.2).contains(&nearest) {
                assert_eq!(budget.crosses_saturation(), nearest < 1.0, "{pair} ± {widths:?} of {state:?}");
                counts[usize::from(nearest < 1.0)] += 1;
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 100), "{counts:?}");
}

/// The standard prints 1.8 % for μ and 0.1 % for ρ at this state.
#[test]
fn kinematic_viscosity_takes_both_its_parts() {
    let found = Benzene.at_t_p(300.0, 1e5).unwrap().uncertainty(Nu).unwrap();
    assert_relative_eq!(found.percent(), 1.8_f64.hypot(0.1), max_relative = 1e-12);
    assert_eq!((found.basis(), Toluene.fluid().has_uncertainty(Nu)), (gssd_substances::Basis::Inferred, false));
}
