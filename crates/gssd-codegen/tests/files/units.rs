//! Units on constants, on the range and on columns; and the messages that name a wrong one.

use approx::assert_relative_eq;
use gssd_codegen::internal::{File, Source, findings};
use gssd_core::Substance;

use crate::{
    HEAVY_WATER, ORTHOHYDROGEN, PROPANE, assert_one_mistake, check, counts, edited, first_suspect, line_of,
    mistakes_in, standard, verdict,
};

fn read(text: &str) -> File {
    File::read(Source::new("my.toml", text).unwrap()).unwrap()
}

fn with_control(tables: &str) -> String {
    format!("{}[control]\n{tables}", PROPANE.split_once("[control]").unwrap().0)
}

#[test]
fn sources_in_their_own_units_reproduce_their_tables() {
    assert_eq!([HEAVY_WATER, ORTHOHYDROGEN].map(counts), [[67, 0, 0], [52, 0, 0]]);
}

/// The expected values follow from each unit's definition, and propane's M = 44.09562.
#[test]
fn a_constant_may_have_any_unit_of_its_kind_in_either_language() {
    let cases = [
        ("pc = 4.2512", &["4251,2 kPa", "42.512bar", "4,2512·10^6 Па", "42,512 бар", "4.2512"][..], 4.2512),
        ("pc = 4.2512", &["42 atm"], 4.25565),
        ("pc = 4.2512", &["43,35 кгс/см²"], 4.251182775),
        ("Tc = 369.89", &["96,74 °C", "96.74°С", "369,89 К"], 369.89),
        ("rhoc = 220.4781", &["5 mol/dm3", "5,00 моль/л", "5000 mol·m⁻³", "5 kmol/m^3", "0.2204781 g/cm³"], 220.4781),
        (
            "R = 0.188555507327032",
            &["8.314472 J/(mol·K)", "8,314472 Дж/(моль · К)", "8.314472 J mol-1 K-1", "0.08314472 L·bar/(mol·K)"],
            0.188555507327032,
        ),
        ("M = 44.09562", &["44.09562 g/mol", "0,04409562 кг/моль"], 44.09562),
    ];
    for (line, spellings, expected) in cases {
        let key = line.split(' ').next().unwrap();
        for spelling in spellings {
            let file = read(&edited(PROPANE, &[(line, &format!("{key} = \"{spelling}\""))]));
            let (_, number) = file.constants.all().into_iter().find(|entry| entry.0 == key).unwrap();
            assert_relative_eq!(number.value, expected, max_relative = 1e-13);
        }
    }
}

#[test]
fn a_range_in_other_units_ends_exactly_where_it_would_in_kelvins() {
    let text =
        edited(PROPANE, &[("[86.1, 650.0]", "[\"−50 °C\", \"376,85 °C\"]"), ("p_max = 100", "p_max = \"700 bar\"")]);
    let fluid = gssd_codegen::parse("my.toml", &text).unwrap();
    assert_eq!((fluid.t_range(), fluid.p_max()), (223.15..=650.0, 70e6));
    assert!((&fluid).at_t_p(223.15, 70e6).is_ok());
}

#[test]
fn a_unit_that_is_unknown_or_of_another_kind_is_refused() {
    for (from, to, said) in [
        ("pc = 4.2512", "pc = \"616.6 psi\"", "`psi` is not a unit of this quantity: expected one of: MPa, kPa"),
        ("pc = 4.2512", "pc = \"4.2512 mPa\"", "`mPa` is not a unit"),
        ("Tc = 369.89", "Tc = \"369.89 MPa\"", "expected one of: K, °C"),
        ("Tc = 369.89", "Tc = \"3б9.89\"", "is not a number"),
        ("[86.1, 650.0]", "[\"100\", \"300 °C\"]", "different units"),
    ] {
        assert_one_mistake(&edited(PROPANE, &[(from, to)]), to, said);
    }
    for (table, place, said) in [
        ("T p/K rho\n300 1 2", "p/K", "`K` is not a unit"),
        ("T p z/kPa\n300 1 2", "z/kPa", "with no unit"),
        ("units = kPa, bar\nT p rho\n300 1 2", "units", "second unit"),
        ("units = kPa, psi\nT p rho\n300 1 2", "units", "`psi` is not a unit"),
        ("T p rho\nK MPa\n300 1 2", "K MPa", "this row is short"),
    ] {
        assert_one_mistake(&with_control(&format!("single_phase = '''\n{table}'''")), place, said);
    }
}

/// Each is propane's control row at 351.4 K and 5.5 MPa, where ρ is 410.1480 kg/m³, converted here.
#[test]
fn a_unit_may_be_given_for_a_column_or_for_a_table() {
    for table in [
        "T/°C p/bar rho/(mol/dm3)\n78.25 55 9.30133",
        "t, °C  p, кПа  ρ, г/см³\n78,25 5500 0,4101480",
        "T (K)  p (kPa)  v (dm3/mol)\n351.4 5500 0.1075115",
        "T p rho\n°C bar mol/L\n78.25 55 9.30133",
        "units = °C, bar, mol/m3\nT p rho\n78.25 55 9301.33",
        "units = kPa, mol/m3\nT p/bar rho\n351.4 55 9301.33",
        "p/bar rho\nt = 78,25 °C\n55 410.1480",
    ] {
        let file = read(&with_control(&format!("single_phase = '''\n{table}'''")));
        let (point, cell) = (&file.control[0], &file.control[0].cells[0]);
        let rho = if cell.column.name() == "v" { cell.value.value.recip() } else { cell.value.value };
        assert_eq!((point.t.value, point.second_input.as_ref().unwrap().value), (351.4, 5.5), "{table}");
        assert_relative_eq!(rho, 410.148, max_relative = 1e-6);
    }
    // The tolerance is in the column's own unit, and an erratum names a cell as it is typed.
    let text = with_control("molar = true\nsingle_phase = '''\nT/°C p/bar rho/(g/cm3)\n78.25 55 0.4101490'''");
    let erratum = "[[errata]]\nsource = 'a'\nreason = 'b'\ncells = '''\nT p column printed used\n78.25 55 rho 0.4101490 0.4101480'''";
    assert_eq!([counts(&text), counts(&format!("{text}\n{erratum}"))], [[0, 0, 1], [0, 1, 0]]);
}

#[test]
fn an_uncertainty_of_h_is_in_the_unit_of_its_column() {
    let toluene = standard("toluene");
    let table = "[control]\nsingle_phase = '''\nT p h/(J/kg) rho/(g/cm3)\n300 50 230.4e3 0.89386\n± 0.8e3 0.05'''";
    let verification = verdict(&format!("{}{table}", toluene.split_once("[control]").unwrap().0));
    assert_eq!([false, true].map(|kind| findings(&verification).counts(kind)), [[2, 0, 0]; 2]);
}

#[test]
fn misses_that_a_unit_explains_name_that_unit() {
    let shown = check(&edited(ORTHOHYDROGEN, &[("ps/kPa", "ps")])).to_string();
    assert!(shown.contains("ps is in kPa, not MPa: write `ps/kPa` in the header (then all values match)"), "{shown}");
    assert!(!shown.contains("no one change"), "{shown}");
    for (table, said) in [
        ("T p rho\n351.4 55 410.1480\n228.0 55 590.1228", "p is in bar"),
        ("T p rho\n78.25 5.5 410.1480\n-45.15 5.5 590.1228", "T is in °C"),
        ("T p v\n351.4 5.5 2.43814\n228.0 5.5 1.69456", "`v/(dm3/kg)`"),
    ] {
        let first = first_suspect(&with_control(&format!("single_phase = '''\n{table}'''")));
        assert!(first.contains(said) && first.contains("then all values match"), "{said} in {first}");
    }
}

/// A slip is named in the unit in which it is typed, and every number per mole follows a slip in M.
#[test]
fn a_slip_is_found_through_the_units() {
    let first = first_suspect(&edited(HEAVY_WATER, &[("17.77555 mol", "17.77655 mol")]));
    assert!(first.contains("constants.rhoc is 17.77655; 17.77555 would fit"), "{first}");
}

#[test]
fn a_molar_gas_constant_is_named_as_one() {
    let text = edited(HEAVY_WATER, &[(" J/(mol·K)", ""), (" mol/dm3", "")]);
    let found = mistakes_in(&text);
    assert_eq!(found.iter().map(|found| found.0).collect::<Vec<_>>(), ["R =", "rhoc ="].map(|key| line_of(&text, key)));
    assert_eq!(found[0].1.what.english(), "this is the molar gas constant");
    assert!(found[1].1.expected.english().contains("\"17.77555 mol/dm3\" would fit"));
}

#[test]
fn where_r_and_m_disagree_only_the_one_that_is_known_to_be_right_is_spared() {
    let lines = |text: &str| mistakes_in(text).into_iter().map(|found| found.0).collect::<Vec<_>>();
    let undecided = edited(PROPANE, &[("M = 44.09562", "M = 44.90562")]);
    assert_eq!(lines(&undecided), ["M =", "R ="].map(|key| line_of(&undecided, key)));
    // Toluene's file prints zc, which only the right R reproduces.
    assert_one_mistake(
        &edited(&standard("toluene"), &[("M = 92.13842", "M = 92.31842")]),
        "M =",
        "expected about 92.138",
    );
    assert_one_mistake(
        &edited(&standard("toluene"), &[("R = 0.0902", "R = 0.0920")]),
        "R =",
        "expected about 0.090239",
    );
}
