//! The formula language.

use approx::assert_relative_eq;
use gssd_core::Substance;

use crate::{PROPANE, check, edited, refusal};

fn with_viscosity(formula: &str) -> String {
    format!("{PROPANE}\n[viscosity]\nformula = '''\n{formula}\n'''\ncoefficients = '''\ni a b\n1 2 -\n2 3 0,5\n'''")
}

#[test]
fn each_form_has_its_usual_meaning() {
    let (t, x): (f64, f64) = (400.0, 400.0 / 369.89);
    let cases = [
        ("10 - 2^2 + -x^2 + 2^3^2 / 4 / 2", 6.0 - x * x + 64.0),
        (
            "exp(x) + ln(T) + sqrt(x) + abs(1 - T) + atan(x) + sinh(x) + cosh(θ)",
            x.exp() + t.ln() + x.sqrt() + 399.0 + x.atan() + x.sinh() + x.recip().cosh(),
        ),
        ("5 + sin(T) + cos(-x) + tg(x) + acos(1 / x)", 5.0 + t.sin() + x.cos() + x.tan() + x.recip().acos()),
        ("min(T, 500, 450 * x) + max(x, 2, -3)", 402.0),
        ("sum(i = 1..2, a[i] * x^i) + b[2] + 1,5·10⁻¹ + x²", 2.0 * x + 4.0 * x * x + 0.65),
        ("if(T < 400, 1, 300 < T <= 400 and not p > 2 * x, 2, 3) + if(x > 2 or x < 1, 10, 20)", 22.0),
        (
            "(1 - x)^3 + x^-0.375 + (x + 1)^0.3 + 2^x",
            (1.0 - x).powi(3) + x.powf(-0.375) + (x + 1.0).powf(0.3) + x.exp2(),
        ),
    ];
    for (expression, expected) in cases {
        let fluid = gssd_codegen::parse("my.toml", &with_viscosity(&format!("x = tau\nmu = {expression}"))).unwrap();
        assert_relative_eq!(fluid.at_t_p(t, 1e6).unwrap().mu().unwrap() * 1e6, expected, max_relative = 1e-13);
    }
}

#[test]
fn what_is_unclear_is_refused() {
    let cases = [
        ("mu = max(0,5, T)", "could be one number or two"),
        ("mu = 2 T", "an operator"),
        ("mu = b[1]", "no `b[1]`"),
        ("mu = a1", "`a[1]`"),
        ("dmu = 1\nmu = 2", "`dmu` is never used"),
        ("T = 1\nmu = T", "already has a meaning"),
        ("mu = 1 / (2 - 2)", "no finite value"),
        ("mu = Т", "Cyrillic"),
    ];
    for (formula, said) in cases {
        let message = refusal(&with_viscosity(formula));
        assert!(message.contains(said), "{said} in\n{message}");
    }
}

#[test]
fn a_formula_with_no_value_at_a_state_is_an_error_there() {
    let fluid = gssd_codegen::parse("my.toml", &with_viscosity("mu = sqrt(500 - T)")).unwrap();
    assert!(fluid.at_t_p(400.0, 1e5).unwrap().mu().is_ok() && fluid.at_t_p(600.0, 1e5).unwrap().mu().is_err());
}

/// The last row of each table, moved into `extra`, must give the same control values.
#[test]
fn extra_formulas_are_differentiated() {
    let edits = [
        ("18  -0.017486824  1  6.75  0   0  14.6   547.8  0.948    1.093\n", ""),
        (
            "[residual]",
            "[residual]\nextra = \"-0.017486824 * rho / rhoc / tau^6.75 * exp(-14.6 * (ω - 0.948)^2 - 547.8 * (Tc / T - 1.093)^2)\"",
        ),
        ("7  7.922      11.762957\n", ""),
        (
            "[ideal]",
            "[ideal]\nextra = \"7.922 * (ln(2 * sinh(11.762957 * theta / 2)) - 11.762957 * theta / 2) + sin(2 * theta) - 2 * tan(theta / 9) * cos(theta / 9)^2 + sin(2 * theta / 9) - 2 * sin(theta) * cos(theta)\"",
        ),
    ];
    assert!(check(&edited(PROPANE, &edits)).is_verified());
    assert!(!check(&edited(PROPANE, &edits[2..3])).is_verified());
}
