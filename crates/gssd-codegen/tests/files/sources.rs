//! Equations as other sources than the four standards print them.

use approx::assert_relative_eq;
use gssd_codegen::internal::findings;
use gssd_core::{ErrorKind, Fluid, Property, Substance};

use crate::{AMMONIA, NITROGEN, PROPANE, WATER, edited, refusal, verdict};

fn load(text: &str) -> Fluid {
    gssd_codegen::parse("my.toml", text).unwrap()
}

/// Propane with `sections` in place of its section that starts at `from`, up to the one that starts at `to`.
fn propane_with(from: &str, to: &str, sections: &str) -> String {
    let (start, end) = (PROPANE.find(from).unwrap(), PROPANE.find(to).unwrap_or(PROPANE.len()));
    format!("{}{sections}\n{}", &PROPANE[..start], &PROPANE[end..])
}

fn with_control(tables: &str) -> String {
    propane_with("[control]", "the end", &format!("[control]\n{tables}"))
}

#[test]
fn water_ammonia_and_nitrogen_reproduce_their_tables() {
    for (text, count) in [(WATER, 94), (AMMONIA, 222), (NITROGEN, 137)] {
        let verification = verdict(text);
        assert!(verification.is_verified(), "{verification}");
        assert_eq!(findings(&verification).counts(false), [count, 0, 0]);
    }
}

/// Under the range, supercooled water reaches its spinodal, and the curve must stop short of that.
#[test]
fn water_loads_wherever_its_range_starts() {
    for t_min in ["251.165", "293.15", "293.5"] {
        let water = load(&edited(WATER, &[("T = [\"273.16\"", &format!("T = [\"{t_min}\""))]));
        assert_relative_eq!(water.saturation_at_t(450.0).unwrap().p(), 0.932203564e6, max_relative = 1e-9);
        assert_relative_eq!(water.saturation_at_p(0.932203564e6).unwrap().t(), 450.0, max_relative = 1e-9);
    }
}

#[test]
fn a_curve_that_cannot_be_built_is_told_where_and_why() {
    let verification = verdict(&edited(WATER, &[("T = [\"273.16\"", "T = [\"200\"")]));
    let message = findings(&verification).fluid.as_ref().unwrap_err().to_string();
    assert!(
        message.contains("can't be followed under 233.") && message.contains("liquid becomes unstable"),
        "{message}"
    );
    assert!(message.contains("is the range right?") && !message.contains("probably mistyped"), "{message}");
}

#[test]
fn a_printed_pc_a_few_per_cent_off_is_only_warned_of() {
    let verification = verdict(&edited(PROPANE, &[("pc = 4.2512", "pc = 4.42")]));
    assert!(
        verification.is_verified() && verification.to_string().contains("is 4.25117 MPa (-3.8 %)"),
        "{verification}"
    );
    assert!(refusal(&edited(PROPANE, &[("pc = 4.2512", "pc = 42.512")])).contains("expected pc in MPa"));
}

/// IAPWS R1-76 tabulates 71.97 mN/m at 25 °C and 14.36 mN/m at 300 °C.
#[test]
fn the_surface_tension_is_given_and_checked() {
    let table = "saturation = \"\"\"\nT sigma\n298.15 71.97\n573.15 14.36\n";
    let text = edited(WATER, &[("saturation = \"\"\"\n", table)]);
    let verification = verdict(&text);
    assert_eq!(findings(&verification).counts(false), [96, 0, 0]);
    let water = findings(&verification).fluid.as_ref().unwrap();
    assert_relative_eq!(water.saturation_at_t(298.15).unwrap().surface_tension().unwrap(), 0.07197, epsilon = 5e-6);
    assert!(water.saturation_at_t(water.critical_t()).unwrap().surface_tension().unwrap() < 1e-12);

    let ends_early = load(&format!("{PROPANE}\n[surface_tension]\nformula = 'sigma = 50 * (1 - T / 360)^1.26'"));
    assert_eq!(
        ends_early.saturation_at_t(365.0).unwrap().surface_tension().unwrap_err().kind(),
        ErrorKind::NotAvailable
    );
}

/// The values are propane's at 351.4 K and 5.5 MPa, converted here from its own control table.
#[test]
fn a_table_can_have_v_and_u_and_be_per_mole() {
    let row = PROPANE.lines().find(|line| line.starts_with("351.4  5.5")).unwrap();
    let cells: Vec<f64> = row.split_whitespace().map(|cell| cell.parse().unwrap()).collect();
    let (m, rho, h) = (44.09562, cells[2], cells[3]);
    let (v, u) = (1.0 / rho, h - 5.5e3 / rho);
    let by_mass = format!("single_phase = '''\nT p v u\n351.4 5.5 {v:.7} {u:.2}'''");
    let by_mole =
        format!("molar = true\nsingle_phase = '''\nT p v u rho\n351.4 5.5 {:.5} {:.0} {:.4}'''", v * m, u * m, rho / m);
    assert!(verdict(&with_control(&by_mass)).is_verified() && verdict(&with_control(&by_mole)).is_verified());
    assert!(!verdict(&with_control(&by_mole.replace("true", "false"))).is_verified());
}

#[test]
fn a_row_by_density_can_be_dilute_or_metastable_or_an_erratum() {
    // Just inside the dome the liquid is stretched. The mixture there has the saturation pressure, and no cp.
    let propane = load(PROPANE);
    let rho = (0.999 * propane.saturation_at_t(300.0).unwrap().liquid().rho()).round();
    let stretched = propane.in_phase(gssd_core::Phase::Liquid).at_t_rho(300.0, rho).unwrap();
    let (p, cp) = (stretched.p() / 1e6, stretched.cp().unwrap() / 1e3);
    let table = format!("by_density = '''\nT rho p cp\n300 0 0.000 -\n300 {rho} {p:.4} {cp:.4}'''");
    assert!(verdict(&with_control(&table)).is_verified());

    let erratum =
        "[[errata]]\nsource = 'a'\nreason = 'b'\ncells = '''\nT rho column printed used\n300 0 mu 17.8791 17.8771'''";
    assert!(verdict(&format!("{}\n{erratum}", edited(NITROGEN, &[("17.8771", "17.8791")]))).is_verified());
    assert!(refusal(&with_control("by_density = '''\nT rho s\n300 0 5'''")).contains("infinite at zero density"));
    assert!(refusal(&with_control("by_density = '''\nT rho p\n300 -1 5'''")).contains("negative"));
}

/// z = 1 − ω/τ + ω²/3 has its critical point at ω = τ = 1, where z = 1/3.
#[test]
fn the_older_form_of_z_is_integrated() {
    let layouts = [
        "i j b\n1 1 -1\n2 0 0,333333333333333",
        "i b[i,0] b[i, 1]\n1 - -1\n2 0.333333333333333 -",
        "j b[1,j] b[2,j]\n0 0 0.333333333333333\n1 -1 0",
    ];
    for table in layouts {
        let text = propane_with("[residual]", "[ideal]", &format!("[residual]\nz_terms = '''\n{table}'''"));
        let fluid = load(&edited(&text, &[("pc = 4.2512", "pc = 5.1257"), ("[86.1, 650.0]", "[250, 650]")]));
        let (omega, tau): (f64, f64) = (300.0 / 220.4781, 500.0 / 369.89);
        let z = fluid.at_t_rho(500.0, 300.0).unwrap().get(Property::Z).unwrap();
        assert_relative_eq!(z, 1.0 - omega / tau + omega * omega / 3.0, max_relative = 1e-13);
        assert_relative_eq!(fluid.critical_t(), 369.89, max_relative = 1e-12);
    }
    let from_zero = propane_with("[residual]", "[ideal]", "[residual]\nz_terms = '''\ni j b\n0 1 -1'''");
    assert!(refusal(&from_zero).contains("are i and j swapped?"));
}

fn with_cp0(formula: &str) -> String {
    let keys =
        "T0 = 298.15\np0 = 0.1\nh0 = 600\ns0 = 6.1\ncoefficients = '''\nj a\n-2 0.3\n-1 -0.7\n0 3.1\n1 1.9\n2 0.02'''";
    propane_with("[ideal]", "[control]", &format!("[ideal]\ncp0 = '{formula}'\n{keys}"))
}

/// The expected h and s come from Simpson's rule, and not from the closed forms.
#[test]
fn a_heat_capacity_is_integrated_from_its_stated_state() {
    let fluid = load(&with_cp0("R * sum(j = -2..2, a[j] * (T / 100)^j) + 1e-7 * (T - 273.15)^2 + 0.1 * sqrt(tau)"));
    let r = 0.188555507327032;
    let cp0 = |t: f64| {
        let powers = [0.3, -0.7, 3.1, 1.9, 0.02].into_iter().zip(-2..).map(|(a, j)| a * (t / 100.0).powi(j));
        r * powers.sum::<f64>() + 1e-7 * (t - 273.15).powi(2) + 0.1 * (t / 369.89).sqrt()
    };
    let integral = |f: &dyn Fn(f64) -> f64, to: f64| {
        let step = (to - 298.15) / 2000.0;
        let weight = |k: i32| if k % 2000 == 0 { 1.0 } else { f64::from(2 + 2 * (k % 2)) };
        (0..=2000).map(|k| weight(k) * f(298.15 + f64::from(k) * step)).sum::<f64>() * step / 3.0
    };
    for t in [200.0, 298.15, 600.0] {
        let gas = fluid.at_t_p(t, 1e-6).unwrap();
        assert_relative_eq!(gas.cp().unwrap(), 1e3 * cp0(t), max_relative = 1e-10);
        assert_relative_eq!(gas.h(), 1e3 * (600.0 + integral(&cp0, t)), max_relative = 1e-10);
        let s = 6.1 + integral(&|t| cp0(t) / t, t) - r * (1e-6_f64 / 1e5).ln();
        assert_relative_eq!(gas.s(), 1e3 * s, max_relative = 1e-10);
    }
}

#[test]
fn an_ideal_gas_that_is_not_one_of_the_two_forms_is_refused() {
    assert!(refusal(&with_cp0("a[0] + exp(-theta)")).contains("not a sum of powers"));
    assert!(refusal(&with_cp0("a[0] / (1 + tau)")).contains("not a sum of powers"));
    assert!(refusal(&edited(&with_cp0("a[0]"), &[("p0 = 0.1\n", "")])).contains("has no `p0`"));
    assert!(refusal(&edited(PROPANE, &[("[ideal]", "[ideal]\ncp0 = '1.5'")])).contains("both `terms` and `cp0`"));
    assert!(refusal(&edited(PROPANE, &[("[ideal]", "[ideal]\nh0 = 5")])).contains("goes only with `cp0`"));
}

fn with_table(formula: &str, table: &str) -> String {
    format!("{PROPANE}\n[viscosity]\nformula = 'mu = {formula}'\ncoefficients = '''\n{table}'''")
}

#[test]
fn a_table_with_two_indices_can_be_a_list_or_a_matrix() {
    let formula = "sum(i = 0..1, sum(j = 0..1, H[i, j] * 10^i * 100^j)) + H[1,0]";
    for table in ["i j H[i,j]\n0 1 3\n0 0 1\n1 0 2", "i H[i,0] H[i,1]\n0 1 3\n1 2 -", "j H[0,j] H[1,j]\n0 1 2\n1 3 0"] {
        let mu = load(&with_table(formula, table)).at_t_p(400.0, 1e5).unwrap().mu().unwrap();
        assert_relative_eq!(mu, 323e-6, max_relative = 1e-14);
    }
    let refused = [
        ("H[2, 0]", "i j H[i,j]\n0 0 1\n1 0 2", "outside the table"),
        ("H[0]", "i j H[i,j]\n0 0 1", "as in `H[0, 0]`"),
        ("H[0, 0]", "i j H[i,j]\n0 0 1\n0 0 2", "given twice"),
        ("H[0, 0]", "i j H[i,k]\n0 0 1", "don't fit the index columns"),
        ("H[0, 0]", "i j H\n0 0 1\n0 1 2\n1 0 3\n1 1 4", "for two indices"),
        ("H[0, 0]", "i/j 0 1\n0 1 2", "for two indices"),
    ];
    for (formula, table, said) in refused {
        let message = refusal(&with_table(formula, table));
        assert!(message.contains(said), "{said} in\n{message}");
    }
}

#[test]
fn transport_formulas_can_use_the_state_and_the_viscositys_names() {
    let sections = "[viscosity]\nformula = '''\nmu0 = 7 * tau\nonly_below = 3\nmu = mu0 + cp / cv + drho_dp'''\n\
                    [conductivity]\nformula = 'lambda = mu0 + only_below + mu + drho_dp(500) + cp0 + A2'";
    let fluid = load(&format!("{PROPANE}\n{sections}"));
    let state = fluid.at_t_rho(400.0, 100.0).unwrap();
    let drho_dp = |t: f64| 1e6 * 100.0 * fluid.at_t_rho(t, 100.0).unwrap().get(Property::Compressibility).unwrap();
    let mu0 = 7.0 * 400.0 / 369.89;
    let mu = mu0 + state.cp().unwrap() / state.cv().unwrap() + drho_dp(400.0);
    let cp0 = fluid.at_t_rho(400.0, 1e-12).unwrap().cp().unwrap() / 1e3;
    let dp_dt = state.get(Property::Expansivity).unwrap() / state.get(Property::Compressibility).unwrap();
    let a2 = dp_dt / (100.0 * fluid.gas_constant()) - 1.0;
    assert_relative_eq!(state.mu().unwrap() * 1e6, mu, max_relative = 1e-12);
    assert_relative_eq!(
        state.lambda().unwrap() * 1e3,
        mu0 + 3.0 + mu + drho_dp(500.0) + cp0 + a2,
        max_relative = 1e-12
    );
}

/// Files that were written before these names had a meaning must still load.
#[test]
fn a_formula_can_define_the_newer_names_itself() {
    let sections = "[viscosity]\nformula = '''\ncp = 2\nA1 = 3\nsin = 4\nmu = cp + A1 + sin'''\n\
                    [conductivity]\nformula = '''\nmu = 5\nlambda = sum(cv = 1..2, cv) + mu'''";
    let fluid = load(&format!("{PROPANE}\n{sections}"));
    let state = fluid.at_t_p(400.0, 1e5).unwrap();
    assert_relative_eq!(state.mu().unwrap(), 9e-6, max_relative = 1e-14);
    assert_relative_eq!(state.lambda().unwrap(), 8e-3, max_relative = 1e-14);
}

#[test]
fn a_real_name_in_the_wrong_place_is_told_so() {
    let cases = [
        ("[melting]\nformula = 'p_melt = mu'", "`mu` is not known in [melting]; it can be used in [conductivity]"),
        ("[viscosity]\nformula = 'mu = h'", "`h` is not known in [viscosity]"),
        ("[viscosity]\nformula = 'mu = d(T)'", "only the formula of [uncertainty]"),
        ("[viscosity]\nformula = 'mu = zc'", "add `zc` to [constants]"),
        ("[viscosity]\nformula = 'mu = drho_dp(rho)'", "depends on the density"),
        ("[viscosity]\nformula = '''\nx = mu\nmu = x'''", "used before it is defined"),
        ("[conductivity]\nformula = 'lambda = mu'", "needs a [viscosity] section"),
        ("[surface_tension]\nformula = 'sigma = drho_dp(300)'", "not known in [surface_tension]"),
        ("[melting]\nformula = 'p_melt = T'\np_max = 5", "it is a key of [range] or [viscosity]"),
        ("[melting]\nformula = 'p_melt = T'\nmolar = true", "it is a key of [control]"),
    ];
    for (section, said) in cases {
        let message = refusal(&format!("{PROPANE}\n{section}"));
        assert!(message.contains(said) && !message.contains("did you mean"), "{said} in\n{message}");
    }
    assert!(refusal(&with_control("single_phase = '''\nT p ps\n300 1 1'''")).contains("a column of `saturation`"));
}

/// The example's control values were worked out from its formulas in closed form.
#[test]
fn the_worked_example_of_each_guide_is_verified() {
    for guide in ["adding-a-substance.md", "adding-a-substance.ru.md"] {
        let page = std::fs::read_to_string(format!("{}/../../docs/{guide}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        let example = page.split("```").find(|block| block.contains("name = \"example\"")).unwrap();
        let verification = verdict(example.trim_start_matches("toml"));
        assert_eq!(findings(&verification).counts(false), [16, 0, 0], "{verification}");
    }
}
