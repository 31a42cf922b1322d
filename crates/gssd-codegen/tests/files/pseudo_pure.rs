//! A mixture that is treated as a pure fluid, with dew and bubble lines of its own.

use approx::assert_relative_eq;
use gssd_core::{ErrorKind, Pair, Phase, Status, Substance};

use crate::{AIR, PROPANE, assert_one_mistake, counts, edited, refusal};

/// Lemmon et al. (2000) print 0.08232 and 0.11462 MPa for the dew and bubble pressures of air at 80 K.
#[test]
fn air_has_a_gas_and_a_liquid_and_nothing_between() {
    assert_eq!(counts(AIR), [37, 0, 0]);
    let air = &gssd_codegen::parse("air.toml", AIR).unwrap();
    let (gas, liquid) = (air.at_t_p(80.0, 82_310.0).unwrap(), air.at_t_p(80.0, 114_630.0).unwrap());
    assert_eq!((gas.phase(), liquid.phase()), (Phase::Vapour, Phase::Liquid));

    let between = [
        air.at_t_p(80.0, 82_330.0).err(),
        air.at_t_p(80.0, 114_610.0).err(),
        air.at_t_rho(80.0, 100.0).err(),
        air.at_p_h(1e5, (gas.h() + liquid.h()) / 2.0).err(),
        air.at_t_h(80.0, (gas.h() + liquid.h()) / 2.0).err(),
        air.in_phase(Phase::Liquid).at_t_p(80.0, 9e4).err(),
        // The equation's own two phases have merged here, and the mixture's have not.
        air.at_t_p(132.3, 3.725e6).err(),
    ];
    for error in between.map(Option::unwrap) {
        assert!(
            error.kind() == ErrorKind::NoSuchState && error.to_string().contains("between the dew and bubble"),
            "{error}"
        );
    }
    let message = between[0].unwrap().in_standard_units().to_string();
    assert!(message.contains("gas up to 0.0823") && message.contains("liquid from 0.1146"), "{message}");
    for error in [air.saturation_at_t(80.0).err(), air.at_p_q(1e5, 0.5).err(), air.at_t_q(140.0, 0.0).err()] {
        assert!(error.unwrap().to_string().contains("no saturation line"));
    }
}

/// An array must refuse just the states that a single call does, and every other state comes back from (p, h).
#[test]
fn seeded_states_near_the_lines_agree_in_arrays_and_come_back() {
    let (air, mut rng) = (&gssd_codegen::parse("air.toml", AIR).unwrap(), fastrand::Rng::with_seed(2));
    let t: Vec<f64> = (0..300).map(|_| 65.0 + 70.0 * rng.f64()).collect();
    let p: Vec<f64> = t.iter().map(|t| 3.785e6 * (5.5 * (1.0 - 132.63 / t)).exp() * (0.7 + 0.6 * rng.f64())).collect();
    let mut status = [Status::default(); 300];
    air.batch(Pair::TP, &t, &p).run(&mut status).unwrap();
    for ((&t, &p), status) in t.iter().zip(&p).zip(status) {
        let state = air.at_t_p(t, p);
        assert_eq!(status.error(), state.err().map(|error| error.kind()));
        if let Ok(state) = state {
            assert_relative_eq!(air.at_p_h(p, state.h()).unwrap().t(), t, max_relative = 1e-9);
        }
    }
    assert!((50..250).contains(&status.iter().filter(|status| status.is_ok()).count()));
}

#[test]
fn lines_that_cannot_be_right_are_refused() {
    let swapped = edited(AIR, &[("p_dew =", "other ="), ("p_bubble =", "p_dew ="), ("other =", "p_bubble =")]);
    assert!(refusal(&swapped).contains("expected p_dew under p_bubble"));
    assert!(refusal(&AIR.replace("= 3.78502 *", "= 37.8502 *")).contains("expected p_dew under p_bubble"));
    assert!(refusal(&edited(AIR, &[("T_max = 132.6312", "T_max = 120")])).contains("the lines can't end here"));
    assert!(refusal(&edited(AIR, &[("p_bubble =", "p_bubbl =")])).contains("did you mean `p_bubble`"));
    assert_one_mistake(&edited(AIR, &[("T p_dew", "T ps")]), "80 0.08232", "this substance has no `ps`");
    assert!(refusal(&edited(PROPANE, &[(" ps ", " p_dew ")])).contains("this substance has no `p_dew`"));
}
