//! Calibrating a densimeter on toluene: the correction at each point, with its uncertainty budget.

use gssd_substances::{Budget, Error, Pair, Property, Substance, Toluene};

/// Made-up readings: T in K, p in Pa, and the indicated density in kg/m³.
const READINGS: [(f64, f64, f64); 4] =
    [(293.15, 0.1e6, 867.12), (293.15, 5e6, 870.85), (333.15, 20e6, 847.61), (383.70, 0.1013e6, 779.90)];
/// Expanded uncertainties (k = 2) of the thermometer in K and of the gauge in Pa.
const INSTRUMENTS: [f64; 2] = [0.02, 0.01e6];
/// The densimeter's expanded repeatability, kg/m³.
const REPEATABILITY: f64 = 0.05;

fn main() -> Result<(), Error> {
    println!("Densities in kg/m³, by {}; k = {}", Toluene.fluid().standard(), Budget::COVERAGE_FACTOR);
    for (t, p, indicated) in READINGS {
        let state = Toluene.at_t_p(t, p)?;
        let budget = state.budget(Property::Rho, Pair::TP, INSTRUMENTS)?;
        print!("{t:.2} K, {:>7.4} MPa: ", p / 1e6);
        if budget.crosses_saturation() {
            println!("not used, since the toluene may be boiling");
            continue;
        }
        let [standard, of_t, of_p] = budget.shares().map(|share| 100.0 * share);
        println!(
            "reference {:.2} ± {:.2}, correction {:+.2} ± {:.2}; the standard ({}) {standard:.1} %, T {of_t:.1} %, p {of_p:.1} %",
            state.rho(),
            budget.combined(),
            state.rho() - indicated,
            budget.combined().hypot(REPEATABILITY),
            budget.standard().basis().name(),
        );
    }
    Ok(())
}
