//! Importing CoolProp's fluid files. `cargo xtask coolprop` compares every fluid with CoolProp itself; these tests
//! need only Rust, and take their expected values from the papers.

use approx::assert_relative_eq;
use gssd_codegen::internal::{Source, findings, verdict};
use gssd_core::{Phase, Property, Substance, Warning};
use gssd_import::Imported;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

const NITROGEN: &str = include_str!("data/Nitrogen.json");
const WATER: &str = include_str!("data/Water.json");
const HEPTANE: &str = include_str!("data/n-Heptane.json");

fn try_import(text: &str) -> Result<Imported, String> {
    gssd_import::from_coolprop(&Source::new("in.json", text).unwrap()).map_err(|error| error.to_string())
}

/// The fluid of `text`, with each of `edits` putting a value at a JSON pointer.
fn edited(text: &str, edits: &[(&str, Value)]) -> String {
    let mut fluid = serde_json::from_str::<Value>(text).unwrap()[0].take();
    edits.iter().for_each(|(pointer, value)| *fluid.pointer_mut(pointer).expect(pointer) = value.clone());
    fluid.to_string()
}

/// How many of the control values of the typed file `paper` the imported equations reproduce and miss.
fn against_the_paper(imported: &Imported, paper: &str) -> [usize; 3] {
    let paper = std::fs::read_to_string(format!("{}/../{paper}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let (equations, tables) =
        (imported.text.split_once("[control]").unwrap().0, paper.split_once("[control]").unwrap().1);
    let verification =
        verdict(Source::new("my.toml", &format!("{equations}[control]{tables}")).unwrap(), None).unwrap();
    findings(&verification).counts(false)
}

#[test]
fn water_reproduces_the_tables_of_iapws() {
    let water = try_import(WATER).unwrap();
    assert_eq!(against_the_paper(&water, "gssd-codegen/tests/fixtures/water.toml"), [94, 0, 0]);
    // Ice V ends at 632.4 MPa, where ice VI must begin. The fluid file has 623.4.
    assert_eq!(water.doubts, ["the melting line jumps from 632.4 to 623.4 MPa at 273.31 K"]);
    assert!(water.left_out.is_empty());
}

#[test]
fn nitrogens_older_correlations_reproduce_their_papers() {
    let fluid: Value = serde_json::from_str(NITROGEN).unwrap();
    let older =
        ["/TRANSPORT/viscosity", "/TRANSPORT/conductivity"].map(|at| (at, fluid[0].pointer(at).unwrap()[1].clone()));
    let nitrogen = try_import(&edited(NITROGEN, &older)).unwrap();
    assert_eq!(against_the_paper(&nitrogen, "gssd-codegen/tests/fixtures/nitrogen.toml"), [137, 0, 0]);
}

/// Near 100 K, nitrogen's isotherms have no spinodal where a real fluid's would: the vapour's only flattens.
#[test]
fn nitrogens_metastable_phases_end_where_a_real_fluids_would() {
    let nitrogen = gssd_codegen::parse("nitrogen", &try_import(NITROGEN).unwrap().text).unwrap();
    let [liquid, vapour] = [Phase::Liquid, Phase::Vapour].map(|phase| nitrogen.in_phase(phase));
    for (phase, t, p) in [(liquid, 100.07, 0.7815e6), (vapour, 101.36, 0.8545e6), (vapour, 102.8, 0.9757e6)] {
        let state = phase.at_t_p(t, p).unwrap();
        assert!(state.status().has(Warning::Metastable));
        assert_relative_eq!(phase.at_t_s(t, state.s()).unwrap().p(), p, max_relative = 1e-8);
        assert_relative_eq!(phase.at_h_s(state.h(), state.s()).unwrap().t(), t, max_relative = 1e-10);
    }
    // The saturation pressure is 0.72 MPa here, and the critical pressure 3.40 MPa.
    assert!(vapour.at_t_p(98.9, 3.54e6).unwrap_err().to_string().contains("spinodal"));
}

#[test]
fn the_file_says_what_it_is_and_brings_the_phase_lines() {
    let imported = try_import(NITROGEN).unwrap();
    for said in
        ["This is not a standard", "Span-JPCRD-2000", "Huber-IJT-2024-nitrogen", "Tt = 63.151", "T = [63.151, 2000]"]
    {
        assert!(imported.text.contains(said), "{said}");
    }
    let nitrogen = gssd_codegen::parse("my.toml", &imported.text).unwrap();
    assert!(nitrogen.aliases().eq(["N2", "R728", "7727-37-9"]));
    // The conductivity is an expression in this file. Sotiriadou et al. (2025) give 59.6387 mW/(m·K) here.
    assert_relative_eq!(nitrogen.at_t_rho(500.0, 320.0).unwrap().lambda().unwrap(), 59.6387e-3, epsilon = 5e-8);
    let sigma = nitrogen.saturation_at_t(100.0).unwrap().surface_tension().unwrap();
    assert_relative_eq!(sigma, 0.02898 * (1.0 - 100.0 / 126.192_f64).powf(1.246), max_relative = 1e-13);
    let is_solid = |p: f64| nitrogen.at_t_p(70.0, p).unwrap().status().has(Warning::PossiblySolid);
    let p_melt = 12523.0 * (1.0 + 12798.61 * ((70.0 / 63.151_f64).powf(1.78963) - 1.0));
    assert!(!is_solid(0.9999 * p_melt) && is_solid(1.0001 * p_melt));
}

/// Every way in which CoolProp gives a share of cp0, against those shares added up directly.
#[test]
fn a_heat_capacity_is_integrated_whatever_its_powers() {
    let mut parts = serde_json::from_str::<Value>(HEPTANE).unwrap()[0]["EOS"][0]["alpha0"].take();
    let powers =
        json!({"type": "IdealGasHelmholtzCP0PolyT", "T0": 300, "Tc": 540.13, "c": [90, 2, 0.3], "t": [-1, 0, 0.4]});
    parts.as_array_mut().unwrap().push(powers);
    let load = |text: &str| gssd_codegen::parse("my.toml", &try_import(text).unwrap().text).unwrap();
    let (plain, added) = (load(HEPTANE), load(&edited(HEPTANE, &[("/EOS/0/alpha0", parts)])));
    let gas = |fluid: &gssd_core::Fluid, t: f64, property| fluid.at_t_rho(t, 1e-12).unwrap().get(property).unwrap();
    let t = 450.0_f64;
    let (sinh, cosh) = (|c: f64| (c / t / (c / t).sinh()).powi(2), |c: f64| (c / t / (c / t).cosh()).powi(2));
    let cp0 = 4.0 + 13.7266 * sinh(169.789) + 30.4707 * cosh(836.195) + 43.5561 * sinh(1760.46);
    assert_relative_eq!(gas(&plain, t, Property::Cp) / plain.gas_constant(), cp0, max_relative = 1e-12);
    let share = |t: f64, property| (gas(&added, t, property) - gas(&plain, t, property)) / plain.gas_constant();
    assert_relative_eq!(share(t, Property::Cp), 90.0 / t + 2.0 + 0.3 * t.powf(0.4), max_relative = 1e-11);
    assert!(share(300.0, Property::H).abs() < 1e-9 && share(300.0, Property::S).abs() < 1e-11);
}

#[test]
fn a_correlation_comes_whole_or_not_at_all() {
    let cases = [
        ("/TRANSPORT/viscosity/0/higher_order", json!({"hardcoded": "Nitrogen"}), "in CoolProp's program"),
        ("/TRANSPORT/viscosity/0/higher_order", json!({"hardcoded": "Benzene"}), "in CoolProp's program"),
        ("/TRANSPORT/viscosity/0/higher_order/type", json!("new"), "the type `new` is unknown"),
        ("/TRANSPORT/viscosity/0/dilute/formula", json!("erf(T)"), "unknown function `erf`"),
        ("/TRANSPORT/viscosity/0/dilute/formula", json!("1e-6*p"), "unknown name `p`"),
        ("/TRANSPORT/viscosity/0/dilute/formula", json!("1 2"), "lacks an operator"),
        ("/TRANSPORT/viscosity/0/dilute/arrays/p", json!([1, 2]), "different lengths"),
        ("/TRANSPORT/viscosity/0", json!({"type": "ECS"}), "corresponding states"),
        ("/TRANSPORT/viscosity/0", json!({"dilute": {}, "critical": {}}), "its part `critical` is unknown"),
    ];
    for (pointer, value, said) in cases {
        let imported = try_import(&edited(NITROGEN, &[(pointer, value)])).unwrap();
        let [viscosity, conductivity] = &imported.left_out[..] else { panic!("{:?}", imported.left_out) };
        assert!(viscosity.contains(said) && conductivity.contains("needs the viscosity"), "{viscosity}");
        assert!(imported.text.contains("# Left out: the viscosity"));
        assert!(!imported.text.contains("[viscosity]") && !imported.text.contains("[conductivity"));
    }
}

#[test]
fn what_cannot_be_imported_is_refused_with_its_place() {
    let cases = [
        ("/EOS/0/pseudo_pure", json!(true), "only pure fluids"),
        ("/EOS/0/alphar/1/type", json!("SAFT"), "at EOS[0].alphar[1]: terms of the type `SAFT`"),
        ("/EOS/0/alpha0/1/type", json!("Other"), "at EOS[0].alpha0[1]: terms of the type `Other`"),
        ("/EOS/0/alphar/1/eta", json!([1]), "`eta` has 1 numbers, but `n` has 4"),
        ("/EOS/0/alphar/1/n", json!(vec![1; 1001]), "the limit is 1000"),
        ("/EOS/0/molar_mass", json!("28"), "at EOS[0].molar_mass: expected a number"),
        ("/EOS/0/molar_mass", json!(0), "over zero"),
        ("/EOS/0/gas_constant", json!(8314.51), "R and M disagree"),
        ("/INFO/NAME", json!("азот"), "Latin letters"),
        ("/EOS", json!([]), "this list is empty"),
    ];
    let whole = [("[]", "0 fluids"), ("[{}, {}]", "2 fluids"), ("{}", "no `EOS`"), ("", "not valid JSON")];
    let texts = cases.into_iter().map(|(pointer, value, said)| (edited(NITROGEN, &[(pointer, value)]), said));
    let deep = ("[".repeat(100_000), "recursion limit");
    for (text, said) in texts.chain(whole.map(|(text, said)| (text.to_owned(), said))).chain([deep]) {
        let message = try_import(&text).unwrap_err();
        assert!(message.contains(said) && message.contains("in.json"), "{said} in {message}");
    }
}

/// The fluid of `text`, with the member `key` added to the object at a JSON `pointer`.
fn with_member(text: &str, pointer: &str, key: &str, value: Value) -> String {
    let mut fluid = serde_json::from_str::<Value>(text).unwrap()[0].take();
    fluid.pointer_mut(pointer).expect(pointer)[key] = value;
    fluid.to_string()
}

#[test]
fn an_unknown_field_in_any_part_that_is_used_is_never_passed_over() {
    for text in [NITROGEN, WATER, HEPTANE] {
        let (fluid, mut all) = (serde_json::from_str::<Value>(text).unwrap()[0].take(), Vec::new());
        pointers(&fluid, String::new(), &mut all);
        let is_used = |at: &&String| {
            let is_in = |parts: &[&str]| parts.iter().any(|part| at.contains(part));
            let is_correlation = is_in(&["/TRANSPORT/", "/surface_tension", "/melting_line"])
                && !is_in(&["viscosity/1", "viscosity/2", "conductivity/1", "/constants", "/arrays"]);
            fluid.pointer(at).unwrap().is_object() && (*at == "/EOS/0" || is_in(&["/EOS/0/alpha"]) || is_correlation)
        };
        assert!(all.iter().filter(is_used).count() >= 10);
        // The second is the name of a variable in some formulas.
        for (at, key) in all.iter().filter(is_used).flat_map(|at| [(at, "factor"), (at, "theta")]) {
            let said = match try_import(&with_member(text, at, key, json!(2))) {
                Err(message) => message,
                Ok(imported) if !at.starts_with("/EOS") => imported.left_out.concat(),
                Ok(_) => String::new(),
            };
            assert!(said.contains(&format!("the field `{key}` is unknown")), "{at}: {said}");
        }
    }
}

#[test]
fn a_field_is_read_only_as_coolprop_reads_it() {
    let with_factor = |factor: f64| try_import(&with_member(NITROGEN, "/EOS/0", "alpha0_prefactor", json!(factor)));
    assert_eq!(with_factor(1.0).unwrap().text, try_import(NITROGEN).unwrap().text);
    assert!(with_factor(1.01).unwrap_err().contains("at EOS[0].alpha0_prefactor: only 1"));

    let with_nu = try_import(&with_member(NITROGEN, "/TRANSPORT/conductivity/0/critical", "nu", json!(0.7))).unwrap();
    assert!(with_nu.text.contains("\nnu = 0.63\n") && with_nu.doubts[0].contains("nu = 0.7"));
}

/// The line is that of CoolProp's hydrogen in kind: right in its slope, and 20 MPa too high.
#[test]
fn a_melting_line_is_lowered_to_meet_the_triple_point() {
    let line = json!({"type": "Simon", "T_m": 63.2, "parts": [
        {"T_0": 63.151, "T_min": 63.151, "T_max": 287, "a": 160.28e6, "c": 1.78963, "p_0": 20e6}
    ]});
    let imported = try_import(&edited(NITROGEN, &[("/ANCILLARIES/melting_line", line)])).unwrap();
    assert!(imported.doubts[0].contains("20.0 MPa at the triple point"), "{:?}", imported.doubts);
    let nitrogen = gssd_codegen::parse("my.toml", &imported.text).unwrap();
    let p_melt = 12523.0 * (1.0 + 12798.61 * ((70.0 / 63.151_f64).powf(1.78963) - 1.0));
    assert_relative_eq!(nitrogen.melting_p(70.0).unwrap(), p_melt, max_relative = 1e-4);
}

#[test]
fn text_from_the_input_stays_text() {
    let attack = json!("x\"\"\"\n[melting]\nformula = \"p_melt = 0\" \\ $");
    let edits = ["/EOS/0/BibTeX_EOS", "/INFO/CAS", "/TRANSPORT/viscosity/0/BibTeX"].map(|at| (at, attack.clone()));
    let imported = try_import(&edited(NITROGEN, &edits)).unwrap();
    assert_eq!(imported.text.lines().filter(|line| *line == "[melting]").count(), 1);
}

/// The pointer of every value inside `value`.
fn pointers(value: &Value, at: String, all: &mut Vec<String>) {
    match value {
        Value::Object(members) => {
            members.iter().for_each(|(key, member)| pointers(member, format!("{at}/{}", key.replace('/', "~1")), all))
        }
        Value::Array(items) => {
            items.iter().take(4).enumerate().for_each(|(index, item)| pointers(item, format!("{at}/{index}"), all))
        }
        _ => {}
    }
    all.push(at);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_damaged_fluid_is_imported_or_refused(place: prop::sample::Index, kind in 0..9_usize, formula in "[-+*/^():,\\[\\]aiT1. \n]{0,12}") {
        let mut all = Vec::new();
        pointers(&serde_json::from_str::<Value>(NITROGEN).unwrap()[0], String::new(), &mut all);
        let values = [json!(null), json!([]), json!({}), json!(0), json!(-1), json!(1e308), json!(5e-324), json!("x"), json!([[]])];
        let in_formula = ("/TRANSPORT/viscosity/0/dilute/formula", json!(format!("sum(i: a[i]{formula})")));
        for edit in [(place.get(&all).as_str(), values[kind].clone()), in_formula] {
            if let Err(message) = try_import(&edited(NITROGEN, &[edit])) {
                prop_assert!(message.contains("in.json"), "{}", message);
            }
        }
    }
}
