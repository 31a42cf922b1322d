//! Files unlike the built-in ones.

use approx::assert_relative_eq;
use gssd_core::{ErrorKind, Fluid, Pair, Property, Substance, Warning};

use crate::{PROPANE, check, edited, standard};

fn load(text: &str, edits: &[(&str, &str)]) -> Fluid {
    gssd_codegen::parse("my.toml", &edited(text, edits)).unwrap()
}

fn assert_comes_back(fluid: &Fluid, t: f64, p: f64) {
    let state = fluid.at_t_p(t, p).unwrap();
    for pair in [Pair::TRho, Pair::PH, Pair::PS, Pair::RhoU, Pair::HS] {
        let [a, b] = pair.properties().map(|property| state.get(property).unwrap());
        assert_relative_eq!(fluid.at(pair, a, b).unwrap().t(), t, max_relative = 1e-9);
    }
}

/// Propane with every temperature and pressure divided by 43.05, so its own control values still hold, scaled.
#[test]
fn a_range_can_start_at_2_k_and_under_a_millipascal() {
    let edits = [
        ("Tc = 369.89", "Tc = 8.592102206736353"),
        ("pc = 4.2512", "pc = 0.09875"),
        ("[86.1, 650.0]", "[2, 1500]"),
        ("p_max = 100", "p_max = 3"),
    ];
    let cold = load(PROPANE, &edits);
    assert_relative_eq!(cold.at_t_q(2.0, 0.0).unwrap().p(), 2.171855e-4 / 43.05, max_relative = 1e-6);
    assert_relative_eq!(cold.at_t_p(351.4 / 43.05, 5.5e6 / 43.05).unwrap().rho(), 410.1480, epsilon = 5e-5);
    for (t, p) in [(2.0, 1e-3), (2.0, 3e6), (1500.0, 1e-3), (1500.0, 3e6)] {
        assert_comes_back(&cold, t, p);
    }
}

/// The added terms cancel in pairs, so the control values hold.
#[test]
fn terms_can_be_many_and_have_zero_or_real_exponents() {
    let shapes = ["0 0 0 0", "0 1.5 -1 0", "1.37 -0.61 -1 1.5", "2.5 0 -0.3 0.5"];
    let pair = |j: usize| {
        format!("{} 0.01 {}\n{} -0.01 {1}\n", 19 + 2 * j, shapes[j % 4].replace("1.37", &format!("1.{j}7")), 20 + 2 * j)
    };
    let rows: String = (0..100).map(pair).collect();
    assert!(check(&edited(PROPANE, &[("1.093\n", &format!("1.093\n{rows}"))])).is_verified());

    // One that doesn't cancel adds ρRT·b·ω^r·θ^t·(r − l·ω^l)·exp(−ω^l) to p.
    let (plain, added) = (load(PROPANE, &[]), load(PROPANE, &[("1.093\n", "1.093\n19 0.001 1.37 -0.61 -1 1.5\n")]));
    let (omega, theta): (f64, f64) = (300.0 / 220.4781, 369.89 / 500.0);
    let term = 0.001 * omega.powf(1.37) * theta.powf(-0.61) * (1.37 - 1.5 * omega.powf(1.5)) * (-omega.powf(1.5)).exp();
    let [before, after] = [&plain, &added].map(|fluid| fluid.at_t_rho(500.0, 300.0).unwrap().p());
    assert_relative_eq!(after - before, 300.0 * 188.555507327032 * 500.0 * term, max_relative = 1e-9);
}

/// At 14 K parahydrogen's equation has p falling on heating from 117 MPa, and cv < 0 from 248 MPa.
#[test]
fn where_the_solid_corner_misbehaves_its_states_are_errors() {
    let text = edited(&standard("parahydrogen"), &[("p_max = 100", "p_max = 2000")]);
    let fluid = load(&text, &[]);
    for p in [130e6, 300e6, 2000e6] {
        assert_eq!(fluid.at_t_p(14.0, p).unwrap_err().kind(), ErrorKind::NoSuchState);
    }
    assert_eq!(fluid.at_t_rho(14.0, 130.0).unwrap_err().kind(), ErrorKind::NoSuchState);
    for (t, p) in [(14.0, 100e6), (20.0, 150e6), (100.0, 1000e6), (900.0, 2000e6)] {
        assert_comes_back(&fluid, t, p);
    }
    let verification = check(&text);
    assert!(
        verification.is_verified() && verification.to_string().contains("the equation is not stable"),
        "{verification}"
    );
}

#[test]
fn a_range_can_lie_on_one_side_of_the_critical_point() {
    for (range, t, rho) in [("[400, 650]", 554.8, 58.45428), ("[100, 300]", 228.0, 590.1228)] {
        let fluid = load(PROPANE, &[("[86.1, 650.0]", range)]);
        assert_relative_eq!(fluid.at_t_p(t, 5.5e6).unwrap().rho(), rho, max_relative = 1e-7);
        assert_comes_back(&fluid, t, 1e3);
        assert_eq!(fluid.at_t_q(350.0, 0.0).unwrap_err().kind(), ErrorKind::OutOfRange);
    }
}

/// This file is frozen: it has every key of format 1, and must open unchanged in every version.
#[test]
fn the_frozen_format_1_file_opens_whole() {
    let fluid = load(include_str!("../format-1.toml"), &[]);
    let verification = gssd_codegen::check(&fluid).unwrap();
    let findings = gssd_codegen::internal::findings(&verification);
    assert!(verification.is_verified(), "{verification}");
    assert_eq!(
        (findings.counts(false), findings.counts(true), findings.file.errata.len()),
        ([330, 1, 0], [331, 0, 0], 7)
    );
    assert!(fluid.at_t_p(280.0, 50e6).unwrap().status().has(Warning::PossiblySolid));
    assert_eq!(fluid.at_t_p(700.0, 1e5).unwrap().get(Property::Mu).unwrap_err().limit(), Some((Property::T, 675.0)));
    assert_eq!(fluid.at_t_p(300.0, 1e5).unwrap().uncertainty(Property::W).unwrap().basis(), gssd_core::Basis::Stated);
}
