//! The blow-down of an insulated parahydrogen tank, stepped in density and internal energy.
//!
//! The contents stay mixed. They start supercritical, expand into the dome, and boil.

use gssd_substances::{Error, Parahydrogen, Substance};

const VOLUME: f64 = 0.1;
const AMBIENT_P: f64 = 101_325.0;
/// The share of the mass that leaves in one step.
const STEP: f64 = 1e-3;

fn main() -> Result<(), Error> {
    let start = Parahydrogen.at_t_p(60.0, 20e6)?;
    let (mut state, mut steps) = (start, 0);
    println!("{:>9}{:>9}{:>10}{:>8}  phase", "mass, kg", "T, K", "p, MPa", "q");
    while state.p() > AMBIENT_P {
        // d(ρu) = h·dρ, with h taken at the middle of the step.
        let after = |share: f64, h: f64| {
            Parahydrogen.at_rho_u(state.rho() * (1.0 - share), (state.u() - share * h) / (1.0 - share))
        };
        let next = after(STEP, after(STEP / 2.0, state.h())?.h())?;
        if steps % 250 == 0 || next.phase() != state.phase() {
            let q = next.q().map_or(String::new(), |q| format!("{q:.3}"));
            println!("{:>9.3}{:>9.2}{:>10.4}{q:>8}  {}", next.rho() * VOLUME, next.t(), next.p() / 1e6, next.phase());
        }
        (state, steps) = (next, steps + 1);
    }
    // What stays in the tank has expanded reversibly, which checks the stepping.
    let drift = state.s() / start.s() - 1.0;
    println!("{:.3} kg are left at {:.2} K; the entropy drifted by {drift:.1e}", state.rho() * VOLUME, state.t());
    assert!(drift.abs() < 1e-4);
    Ok(())
}
