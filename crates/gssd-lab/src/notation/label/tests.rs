use Property::*;
use proptest::prelude::*;

use super::*;

fn read(text: &str) -> Label {
    Label::read_stack(&text.split(" | ").map(String::from).collect::<Vec<_>>(), None)
}

#[test]
fn reads_names_and_units() {
    let cases = [
        ("t, °C", T, "°C"),
        ("t°С", T, "°C"),
        ("Т, К", T, "K"),
        ("TEMP_C", T, "°C"),
        ("T90 / K", T, "K"),
        ("tж, °C", T, "°C"),
        ("Термометр 2 (°C)", T, "°C"),
        ("101 <Bath> (C)", T, "°C"),
        ("TT-101.PV | degF", T, "°F"),
        ("Temp 1 °C", T, "°C"),
        ("Density meter temperature, °C", T, "°C"),
        ("Температура образца, град. С", T, "°C"),
        ("Температура | t, °C", T, "°C"),
        ("Р, МПа", P, "MPa"),
        ("Рраб, МПа", P, "MPa"),
        ("P (bar)", P, "bar"),
        ("p_atm", P, "atm"),
        ("Рабс, кПа", P, "kPa"),
        ("Давление,\nкгс/см²", P, "kgf/cm2"),
        ("Давление, кПа | абсолютное", P, "kPa"),
        ("p, мм рт. ст.", P, "mmHg"),
        ("ρ, г/см3", Rho, "g/cm3"),
        ("Показания плотномера | кг/м³", Rho, "kg/m3"),
        ("Density (l, mol/l)", Rho, "kmol/m3"),
        ("h, kJ/kg", H, "kJ/kg"),
        ("s [kJ/(kg*K)]", S, "kJ/(kg*K)"),
        ("u, kJ kg-1", U, "kJ/kg"),
        ("Cp (J/mol*K)", Cp, "J/(mol*K)"),
        ("w, m/s", W, "m/s"),
        ("Sound Spd. (m/s)", W, "m/s"),
        ("Therm. Cond. (v, W/m*K)", Lambda, "W/(m*K)"),
        ("Кинематическая вязкость, мм²/с", Nu, "mm2/s"),
        ("Вязкость, сСт", Nu, "mm2/s"),
    ];
    for (text, property, unit) in cases {
        let label = read(text);
        let found =
            (label.property(), label.unit.map(|unit| unit.name), label.nature, label.doubtful, label.is_gauge());
        assert_eq!(found, (Some(property), Some(unit), Nature::Value, false, false), "{text}");
    }
}

#[test]
fn tells_the_other_kinds_of_column() {
    for text in ["Ризб, МПа", "p (barg)", "P, bar(g)", "Избыточное давление, кПа", "p, ати", "Манометр, кгс/см²"]
    {
        assert!(read(text).is_gauge(), "{text}");
    }
    for text in [
        "Ратм, мм рт. ст.",
        "Рб, мм рт. ст.",
        "Рбар, кПа",
        "Barometric pressure, kPa",
        "Давление, кПа | барометрическое",
    ] {
        assert!(read(text).is_atmosphere() && !read(text).doubtful, "{text}");
    }
    let cases = [
        ("U(ρ), %", Some(Rho), Nature::Uncertainty),
        ("U_T", Some(T), Nature::Uncertainty),
        ("U, m/s", Some(W), Nature::Uncertainty),
        ("Expanded uncertainty (m/s)", Some(W), Nature::Uncertainty),
        ("Uncertainty (W/m*K)", Some(Lambda), Nature::Uncertainty),
        ("U(w), m/s", Some(W), Nature::Uncertainty),
        ("U_h [kJ/kg]", Some(H), Nature::Uncertainty),
        ("U | kg/m3", Some(Rho), Nature::Uncertainty),
        ("ρ, кг/м³ | U, %", Some(Rho), Nature::Uncertainty),
        ("Границы погрешности (P = 0,99), кг/м3", Some(Rho), Nature::Uncertainty),
        ("U, %", None, Nature::Uncertainty),
        ("Погрешность плотности, кг/м3", Some(Rho), Nature::Error),
        ("u(rho)", Some(Rho), Nature::Scatter),
        ("Standard deviation, kg/m3", Some(Rho), Nature::Scatter),
        ("Перепад давления, кПа", Some(P), Nature::Deviation),
        ("Δp, kPa", Some(P), Nature::Deviation),
        ("Предел допускаемой погрешности, кг/м³", Some(Rho), Nature::Limit),
    ];
    for (text, property, nature) in cases {
        let label = read(text);
        assert_eq!((label.property(), label.nature, label.doubtful), (property, nature, false), "{text}");
    }
    assert!(read("U, мВ").foreign && read("U, В").foreign && read("t, s").foreign);
}

#[test]
fn a_number_in_a_header_is_a_condition_or_an_uncertainty() {
    for text in ["ρ15, кг/м³", "Плотность при 15 °C, кг/м³", "rho (15 °C) | kg/m3", "ρ, кг/м³ | t = 15 °C"]
    {
        let label = read(text);
        assert_eq!(
            (label.property(), label.condition.map(|condition| (condition.property, condition.si))),
            (Some(Rho), Some((T, 288.15))),
            "{text}"
        );
    }
    assert_eq!(read("t, °C (±0,02)").tolerance, Some(Tolerance { size: 0.02, percent: false }));
}

#[test]
fn doubts_what_could_change_the_unit() {
    for text in ["p, 10^5 Pa", "p·10⁻³, MPa", "p [furlong]", "p | furlong", "t, с", "T, K/min", "p, MPa [bar]", "p, %"]
    {
        assert!(read(text).doubtful, "{text}");
    }
    for text in [
        "time, s",
        "time, ms",
        "sample",
        "Sample C",
        "bar code",
        "Joule-Thomson (K/MPa)",
        "Volume (l/mol)",
        "0,1 МПа",
        "",
    ] {
        assert_eq!(read(text).properties, [], "{text}");
    }
}

proptest! {
    #![proptest_config(crate::notation::seeded())]

    #[test]
    fn spaces_around_any_header_change_no_unit(text in "[TtpРUuρ]?[ ,_(]{0,2}(\\PC{0,6}|bar|°C|изб|k=2|±1|95 %|20 ){0,3}") {
        let (plain, spaced) = (Label::read(&text), Label::read(&format!("  {text} ")));
        prop_assert_eq!((plain.properties, plain.unit), (spaced.properties, spaced.unit));
        prop_assert_eq!(Label::read_stack(&[text], Some(P)).property(), Some(P));
    }
}
