//! How far the check reaches: the verdict "verified in part", and the warnings that go with the answers.

use gssd_codegen::internal::{File, Quantity, Side, Source, Wanted, findings};
use gssd_core::{Fluid, Pair, Property, State, Status, Substance, Warning};

use crate::{AIR_VIRIAL, HEAVY_WATER, ORTHOHYDROGEN, PROPANE, edited, standard, verdict};

fn warnings(fluid: &Fluid, t: f64, p: f64) -> Vec<Warning> {
    fluid.at_t_p(t, p).unwrap().warnings().collect()
}

/// Leachman et al. (2009) give cp = 14.1355 kJ/(kg·K) at 300 K and 0.1 MPa, where the control values don't reach.
#[test]
fn delta_in_kelvins_that_no_control_value_shows_is_verified_in_part() {
    let cp = |fluid: &Fluid| format!("{:.4}", fluid.at_t_p(300.0, 1e5).unwrap().cp().unwrap() / 1e3);
    assert_eq!(cp(verdict(ORTHOHYDROGEN).fluid().unwrap()), "14.1355");

    let slipped = verdict(&edited(ORTHOHYDROGEN, &[("delta/K", "delta")]));
    let (fluid, shown) = (slipped.fluid().unwrap(), slipped.to_string());
    assert!(slipped.is_verified() && slipped.is_verified_in_part() && cp(fluid) != "14.1355");
    for said in ["verified in part", "to 1000 K", "proofread ideal.delta[4]", "`delta/K`", "would close the gap"] {
        assert!(shown.contains(said), "{said} in {shown}");
    }
    assert_eq!((warnings(fluid, 300.0, 1e5), warnings(fluid, 25.0, 1e6)), (vec![Warning::Unverified], vec![]));

    // Arrays, and the pairs that the bracketed path solves, have the warning too.
    let (mut status, hot) = ([Status::default(); 20], fluid.at_t_p(300.0, 1e5).unwrap());
    let t: Vec<f64> = (0..20).map(|index| if index % 3 == 0 { 25.0 } else { 300.0 }).collect();
    fluid.batch(Pair::TP, &t, &[1e5; 20]).run(&mut status).unwrap();
    assert!(status.iter().zip(t).all(|(status, t)| status.is_ok() && status.has(Warning::Unverified) == (t == 300.0)));
    assert!(fluid.at_t_h(300.0, hot.h()).unwrap().status().has(Warning::Unverified));
}

#[test]
fn the_standards_are_verified_everywhere() {
    for name in ["toluene", "benzene", "parahydrogen", "n-butane"] {
        let verification = verdict(&standard(name));
        let zones = &gssd_core::internal::model(verification.fluid().unwrap()).zones;
        assert!(verification.is_verified() && !verification.is_verified_in_part(), "{verification}");
        assert!(zones.is_empty() && findings(&verification).warnings.is_empty(), "{verification}");
    }
}

#[test]
fn a_property_with_no_control_values_is_in_doubt_everywhere() {
    let verification = verdict(HEAVY_WATER);
    assert!(
        verification.is_verified_in_part() && verification.to_string().contains("mu, lambda: from 276.969 to 825 K")
    );
    assert_eq!(warnings(verification.fluid().unwrap(), 300.0, 1e5), [Warning::TransportDoubtful]);
    assert_eq!(verification.fluid().unwrap().at_t_q(400.0, 0.5).unwrap().warnings().count(), 0);
    let narrow = verdict(&format!("{PROPANE}\n[viscosity]\nT = [300, 301]\nformula = 'mu = 10 * tau'"));
    assert_eq!(warnings(narrow.fluid().unwrap(), 300.5, 1e5), [Warning::TransportDoubtful]);
    let without = [Property::H, Property::S].map(Quantity::Property);
    assert_eq!(findings(&verdict(AIR_VIRIAL)).gaps.without_controls, without);
}

#[test]
fn a_file_that_fails_or_has_no_control_values_warns_everywhere() {
    for text in [&edited(PROPANE, &[("1.7313671", "1.7314671")]), PROPANE.split("[control]").next().unwrap()] {
        let verification = verdict(text);
        assert!(!verification.is_verified() && !verification.is_verified_in_part());
        assert_eq!(warnings(verification.fluid().unwrap(), 300.0, 1e5), [Warning::Unverified]);
    }
}

/// The rows of `fluid` at the `wanted` states, to five digits, under the key of their table.
fn rows(fluid: &Fluid, wanted: &[Wanted], is_saturated: bool) -> String {
    let block = |Wanted { columns, t, p }: &Wanted| {
        let (mut header, mut row) = (
            format!("T {}", if is_saturated { "" } else { "p" }),
            format!("{t} {}", p.map_or(String::new(), |p| p.to_string())),
        );
        for column in columns {
            let state =
                p.map_or(fluid.at_t_q(*t, f64::from(column.side == Side::Vapour)), |p| fluid.at_t_p(*t, p * 1e6));
            let Quantity::Property(property) = column.quantity else { panic!("{column:?}") };
            header += &format!(" {}", column.name());
            row += &format!(" {:.4e}", property.to_standard(state.unwrap().get(property).unwrap()));
        }
        format!("{header}\n{row}\n")
    };
    wanted.iter().filter(|wanted| wanted.p.is_none() == is_saturated).map(block).collect()
}

#[test]
fn the_control_values_that_are_asked_for_close_the_gap() {
    let verification = verdict(ORTHOHYDROGEN);
    let [saturated, single] =
        [true, false].map(|kind| rows(verification.fluid().unwrap(), &findings(&verification).gaps.wanted, kind));
    let text = edited(
        ORTHOHYDROGEN,
        &[(
            "saturation = \"\"\"\n",
            &format!("single_phase = \"\"\"\n{single}\"\"\"\nsaturation = \"\"\"\n{saturated}"),
        )],
    );
    let closed = verdict(&text);
    assert!(verification.is_verified_in_part() && closed.is_verified() && !closed.is_verified_in_part(), "{closed}");
    assert!(!verdict(&edited(&text, &[("delta/K", "delta")])).is_verified());
}

/// The promise itself, with whole substances and none of the check's estimates. A file with few control values is
/// given seeded slips. Wherever one that passes moves a property by well over the default of 1 %, the state must warn.
#[test]
fn a_slip_that_passes_is_never_far_off_without_a_warning() {
    let (right, mut rng, mut caught) = (verdict(ORTHOHYDROGEN), fastrand::Rng::with_seed(3), 0);
    let file = File::read(Source::new("my.toml", ORTHOHYDROGEN).unwrap()).unwrap();
    let numbers: Vec<_> =
        file.ideal.terms[3..].iter().flat_map(|term| [&term.a, term.delta.as_ref().unwrap()]).collect();
    for _ in 0..8 {
        let (number, mut text) = (rng.choice(&numbers).unwrap(), ORTHOHYDROGEN.to_owned());
        text.replace_range(number.span.clone(), &(number.typed * rng.choice([0.1, 10.0, 1.3]).unwrap()).to_string());
        let slipped = verdict(&text);
        for _ in (0..200).filter(|_| slipped.is_verified()) {
            let (t, p) = (20.0 * 50_f64.powf(rng.f64()), 1e3 * 2e4_f64.powf(rng.f64()));
            let [Ok(right), Ok(wrong)] = [&right, &slipped].map(|one| one.fluid().unwrap().at_t_p(t, p)) else {
                continue;
            };
            let is_off = |of: fn(&State<&Fluid>) -> f64| (of(&wrong) / of(&right) - 1.0).abs() > 0.02;
            if is_off(|state| state.cv().unwrap()) || is_off(|state| state.w().unwrap()) {
                assert!(wrong.status().has(Warning::Unverified), "{} at {t} K, {p} Pa: {slipped}", number.text);
                caught += 1;
            }
        }
    }
    assert!(caught > 100, "{caught}");
}
