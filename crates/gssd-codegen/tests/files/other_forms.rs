//! An equation given as p or z, an ideal gas given by its heat capacity, and the zero of h and s.

use approx::assert_relative_eq;
use gssd_codegen::internal::findings;
use gssd_core::{Fluid, Property, Reference, Substance};

use crate::{AIR_VIRIAL, PROPANE, R123, assert_one_mistake, check, counts, edited, first_suspect, refusal, standard};

const R: f64 = 0.188555507327032;

fn load(text: &str) -> Fluid {
    gssd_codegen::parse("my.toml", text).unwrap()
}

/// Propane with `section` in place of the one that starts at `from`, up to the one that starts at `to`.
fn propane_with(from: &str, to: &str, section: &str) -> String {
    format!("{}{from}\n{section}\n{}", &PROPANE[..PROPANE.find(from).unwrap()], &PROPANE[PROPANE.find(to).unwrap()..])
}

#[test]
fn a_pressure_explicit_equation_reproduces_its_tables() {
    assert_eq!(counts(R123), [186, 0, 0]);
    // The same equation with bare units: p in MPa and ρ in kg/m³.
    let edits = [
        ("units = \"bar, mol/dm3\"\n", ""),
        ("d = ρ\n", "d = ρ/M\n"),
        ("p = R*T*d", "p = R*T*ρ + (0"),
        ("d^13)\n", "d^13))/10\n"),
    ];
    assert_eq!(counts(&edited(R123, &edits)), [186, 0, 0]);
}

#[test]
fn a_slip_in_such_an_equation_is_found_though_its_zero_moves_with_it() {
    let first = first_suspect(&edited(R123, &[("0.320786715274e1", "0.320796715274e1")]));
    assert!(first.contains("residual.b[11]") && first.contains("then all values match"), "{first}");
}

/// Seeded equations of Benedict–Webb–Rubin's form. z is held against the formula itself, and fr against Simpson's rule.
#[test]
fn a_formula_for_z_is_integrated() {
    let mut rng = fastrand::Rng::with_seed(11);
    for (l, r) in [(2, 4), (1, 3), (3, 9)] {
        let (c, g) = (0.004 * rng.f64(), 0.5 + rng.f64());
        let z = |omega: f64, tau: f64| {
            1.0 - omega / tau
                + omega.powi(2) / 3.0
                + c / tau.powf(2.5) * (omega.powi(l) + omega.powi(r)) * (-g * omega.powi(l)).exp()
        };
        let section = format!("z = '1 - ω/τ + ω²/3 + {c} / τ^2.5 * (ω^{l} + ω^{r}) * exp(-{g} * ω^{l})'");
        let text = propane_with("[residual]", "[ideal]", &section);
        let fluid = &load(&edited(&text, &[("pc = 4.2512", "pc = 5.1257"), ("[86.1, 650.0]", "[250, 650]")]));
        for _ in 0..20 {
            let (omega, tau) = (2.0 * rng.f64(), 1.1 + 0.6 * rng.f64());
            let [state, dilute] = [omega, 1e-14].map(|omega| fluid.at_t_rho(tau * 369.89, omega * 220.4781).unwrap());
            assert_relative_eq!(state.get(Property::Z).unwrap(), z(omega, tau), max_relative = 1e-12);
            let integrand = |k: i32| {
                (z(omega * f64::from(k).max(1e-5) / 400.0, tau) - 1.0) / (omega * f64::from(k).max(1e-5) / 400.0)
            };
            let weight = |k: i32| if k % 400 == 0 { 1.0 } else { f64::from(2 + 2 * (k % 2)) };
            let fr = (0..=400).map(|k| weight(k) * integrand(k)).sum::<f64>() * omega / 1200.0;
            let [a, a0] = [state, dilute].map(|state| state.get(Property::Helmholtz).unwrap() / (1e3 * R * state.t()));
            assert_relative_eq!(a - a0 - (omega / 1e-14).ln(), fr, epsilon = 1e-8);
        }
    }
}

#[test]
fn a_formula_that_cannot_be_integrated_or_has_no_ideal_gas_is_refused() {
    for (section, said) in [
        ("z = '1 / (1 - ω/3)'", "can't be integrated"),
        ("z = '1 + ω^3 * exp(-ω^2)'", "can't be integrated"),
        ("z = '1 + ω^2 * exp(-θ * ω^2)'", "can't be integrated"),
        ("z = '1 + 1/ω'", "can't be integrated"),
        ("z = 'ω - ω^2'", "doesn't give z = 1"),
        ("z = 'θ - ω'", "doesn't give z = 1"),
        ("p = 'ρ * R * T / 1000 - ρ^2'", "gives z = 0.0010000, and not 1"),
        ("p = 'ρ * 0.0001885 * T - ρ^2'", "gives z = 0.9997056"),
    ] {
        assert_one_mistake(&propane_with("[residual]", "[ideal]", section), section, said);
    }
    assert!(
        refusal(&propane_with("[residual]", "[ideal]", "z = '1 - ω'\np = 'ρ * R * T'")).contains("both `p` and `z`")
    );
    assert!(
        refusal(&edited(PROPANE, &[("[residual]", "[residual]\nunits = 'bar'")])).contains("goes only with `p` or `z`")
    );
}

/// The expected h and s come from Simpson's rule, and not from the closed forms.
#[test]
fn a_heat_capacity_may_be_cv0_and_have_planck_einstein_terms() {
    let rest = "T0 = '25 °C'\np0 = '1 bar'\nh0 = 600\ns0 = 6.1\nplanck_einstein = '''\ni a delta/K\n3 3.043 393\n4 5.874 1237'''";
    let cp0 = |t: f64| {
        let einstein = |a: f64, delta: f64| a * (delta / t).powi(2) * (delta / t).exp() / (delta / t).exp_m1().powi(2);
        R * (4.0 + 0.002 * t + einstein(3.043, 393.0) + einstein(5.874, 1237.0))
    };
    let integral = |f: &dyn Fn(f64) -> f64, to: f64| {
        let (step, weight) =
            ((to - 298.15) / 2000.0, |k: i32| if k % 2000 == 0 { 1.0 } else { f64::from(2 + 2 * (k % 2)) });
        (0..=2000).map(|k| weight(k) * f(298.15 + f64::from(k) * step)).sum::<f64>() * step / 3.0
    };
    for given in ["cp0 = 'R * (4 + 0.002 * T)'", "units = 'J/(mol*K)'\ncv0 = '3 * R + 0.016628944 * T'"] {
        let fluid = &load(&propane_with("[ideal]", "[control]", &format!("{given}\n{rest}")));
        for t in [200.0, 298.15, 600.0] {
            let gas = fluid.at_t_p(t, 1e-6).unwrap();
            assert_relative_eq!(gas.cp().unwrap(), 1e3 * cp0(t), max_relative = 1e-10);
            assert_relative_eq!(gas.h(), 1e3 * (600.0 + integral(&cp0, t)), max_relative = 1e-10);
            assert_relative_eq!(
                gas.s(),
                1e3 * (6.1 + integral(&|t| cp0(t) / t, t) - R * 1e-11_f64.ln()),
                max_relative = 1e-10
            );
        }
    }
}

fn with_zero(zero: &str) -> String {
    let offsets: Vec<&str> =
        PROPANE.lines().filter(|line| line.starts_with("dh0") || line.starts_with("ds0")).collect();
    edited(PROPANE, &[(offsets[0], &format!("zero = {zero}")), (offsets[1], "")])
}

#[test]
fn the_zero_may_be_a_convention_or_a_state() {
    let plain = &load(PROPANE);
    for (name, reference) in [("IIR", Reference::Iir), ("nbp", Reference::Nbp), ("ASHRAE", Reference::Ashrae)] {
        let fluid = &load(&with_zero(&format!("'{name}'")));
        let (state, expected) =
            (fluid.at_t_p(400.0, 1e6).unwrap(), plain.with_reference(reference).unwrap().at_t_p(400.0, 1e6).unwrap());
        assert_relative_eq!(state.h(), expected.h(), max_relative = 1e-12);
        assert_relative_eq!(state.s(), expected.s(), max_relative = 1e-12);
        assert_relative_eq!(fluid.at_p_h(1e6, state.h()).unwrap().t(), 400.0, max_relative = 1e-10);
    }
    let fluid = &load(&with_zero("{ T = '25 °C', p = '20 bar', h = '4409.562 J/mol', s = -1 }"));
    let state = fluid.at_t_p(298.15, 2e6).unwrap();
    assert_relative_eq!(state.h(), 100e3, max_relative = 1e-11);
    assert_relative_eq!(state.s(), -1e3, max_relative = 1e-11);

    for (zero, said) in [
        ("'IR'", "no known zero"),
        ("{ T = 300, h = 0, s = 0 }", "doesn't give one state"),
        ("{ T = 300, p = 1, q = 0, h = 0, s = 0 }", "doesn't give one state"),
        ("{ T = 400, q = 0, h = 0, s = 0 }", "has no such state"),
        ("'IIR'\ndh0 = 5", "nothing can be added"),
    ] {
        let message = refusal(&with_zero(zero));
        assert!(message.contains(said) && message.contains("my.toml:"), "{said} in {message}");
    }
}

#[test]
fn another_zero_is_named_and_no_coefficient_is_blamed() {
    let verification = check(&edited(R123, &[("zero = \"IIR\"", "T0 = 273.15\np0 = 0.1\nh0 = 0\ns0 = 0")]));
    let suspects: Vec<_> =
        findings(&verification).suspects.iter().map(|suspect| suspect.in_words().english().to_owned()).collect();
    assert!(
        matches!(&suspects[..], [only] if only.starts_with("the zero of h and s") && only.contains("`zero = \"IIR\"` (then all")),
        "{suspects:#?}"
    );

    let verification = check(&edited(&standard("toluene"), &[("dh0 = 344.90", "dh0 = 0")]));
    let suspects = &findings(&verification).suspects;
    assert!(
        suspects.len() == 1
            && suspects[0].in_words().english().starts_with("the zero of h: it is off: the tables add 344.9"),
        "{verification}"
    );
}

/// The file's source prints z = 0.999611 for air at 20 °C and 1 atm.
#[test]
fn z_and_the_adiabatic_exponent_can_be_control_values() {
    assert_eq!(counts(&edited(AIR_VIRIAL, &[("0,99961 ", "0,999611 ")])), [2, 0, 0]);
    assert_eq!(counts(&edited(AIR_VIRIAL, &[("T p z k", "T p Z κ"), ("0,99961 1,40", "0,99962 1,41")])), [0, 0, 2]);
    // Propane's table has ρ = 410.1480 kg/m³ here, so z = p/(ρRT) is 0.202386. The search must reach z too.
    let table = "[control]\nsingle_phase = '''\nT p z\n351.4 5.5 0.202386\n228.0 5.5 0.216793\n554.8 5.5 0.899437'''";
    let text = format!("{}{table}", PROPANE.split_once("[control]").unwrap().0);
    assert_eq!(counts(&text), [3, 0, 0]);
    let slipped = check(&edited(&text, &[("1.7313671", "1.7316671")]));
    assert!(slipped.to_string().contains("is 1.7316671; 1.7313671 would fit"), "{slipped}");
}
