//! What the check finds in a file's melting line and viscosity, whatever its control values say.

use approx::assert_relative_eq;
use gssd_codegen::internal::findings;
use gssd_core::{Fluid, Substance, Warning};

use crate::{NITROGEN, PROPANE, WATER, edited, standard, verdict};

fn warnings(text: &str) -> Vec<String> {
    findings(&verdict(text)).warnings.iter().map(|warning| warning.english().to_owned()).collect()
}

fn load(text: &str) -> Fluid {
    gssd_codegen::parse("my.toml", text).unwrap()
}

#[test]
fn a_melting_line_that_misses_the_triple_point_is_a_finding() {
    for (slip, pressure) in [("p_melt = 23.6 + pt", "23.61 MPa"), ("p_melt = -20 + pt", "-19.99 MPa")] {
        let found = warnings(&edited(NITROGEN, &[("p_melt = pt", slip)]));
        let said = format!("misses the triple point: at 63.151 K it gives {pressure}, and not 0.01252 MPa");
        assert!(matches!(&found[..], [only] if only.contains(&said)), "{found:?}");
    }
    // Water's line is that of the dense ices, and a mere bound is no line.
    let bound =
        edited(NITROGEN, &[("p_melt = pt", "p_melt = 23.6 + pt"), ("[melting]", "[melting]\nbound_only = true")]);
    assert!([NITROGEN, WATER, &bound].iter().all(|text| warnings(text).is_empty()));
}

/// The liquid's part of this formula is greatest at 175 K, and the gas's is least at 200 K.
#[test]
fn a_viscosity_that_turns_is_a_finding_and_its_states_warn() {
    let with = |formula: &str| format!("{PROPANE}\n[viscosity]\nformula = 'mu = {formula}'");
    let is_doubtful = |fluid: &Fluid, t, p| fluid.at_t_p(t, p).unwrap().status().has(Warning::TransportDoubtful);

    let of_liquid = with("sqrt(T) + if(omega > 1, 500 / (1 + ((T - 175) / 100)^2), 0)");
    assert!(matches!(&warnings(&of_liquid)[..], [only] if only.starts_with("the liquid's viscosity turns")));
    let fluid = load(&of_liquid);
    assert!([(100.0, 1e5), (174.0, 1e5), (174.0, 90e6)].iter().all(|&(t, p)| is_doubtful(&fluid, t, p)));
    assert!([(195.0, 1e5), (150.0, 1.0), (400.0, 1e5)].iter().all(|&(t, p)| !is_doubtful(&fluid, t, p)));

    let of_gas = with("T / 20 + 2000 / T + 1e5 * omega / T");
    assert!(matches!(&warnings(&of_gas)[..], [only] if only.starts_with("the dilute gas's viscosity turns")));
    let fluid = load(&of_gas);
    assert!(is_doubtful(&fluid, 199.0, 1e3) && !is_doubtful(&fluid, 250.0, 1e3) && !is_doubtful(&fluid, 150.0, 1e6));
}

/// This is the dense part of toluene's viscosity by Avgeri et al. (2015). At 185 K its pole is 2 % of the density past
/// the saturated liquid.
#[test]
fn a_viscosity_is_given_near_saturation_though_its_pole_is_close() {
    let formula = "ω^(2/3) * sqrt(τ) * ((19.919216 * ω - 2.6557905 * ω^4) / τ \
                   - 135.904211 * ω^3 / (ω^2 - 7.9962719 - 11.014795 * τ) - 10.113817 * ω)";
    let toluene = &load(&format!("{}\n[viscosity]\nformula = 'mu = 10 + {formula}'", standard("toluene")));
    let state = toluene.at_t_p(185.0, 101_325.0).unwrap();
    let (omega, tau) = (state.rho() / 291.9867, 185.0_f64 / 591.75);
    let bracket = (19.919216 * omega - 2.6557905 * omega.powi(4)) / tau
        - 135.904211 * omega.powi(3) / (omega.powi(2) - 7.9962719 - 11.014795 * tau)
        - 10.113817 * omega;
    assert_relative_eq!(
        state.mu().unwrap() * 1e6,
        10.0 + omega.powf(2.0 / 3.0) * tau.sqrt() * bracket,
        max_relative = 1e-10
    );
    // The pole is at 987.6 kg/m³.
    for rho in [983.0, 987.0, 995.0] {
        assert!(toluene.at_t_rho(185.0, rho).unwrap().mu().unwrap_err().to_string().contains("pole"));
    }
}
