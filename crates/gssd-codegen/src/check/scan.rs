//! Scanning a substance's range for unphysical behaviour, which the few states of its control tables may not show.

use std::collections::BTreeMap;

use gssd_core::internal::{self, UNCERTAIN};
use gssd_core::{ErrorKind, Fluid, Property, Substance};

use super::remark::Remark;
use crate::read::File;

/// The grid has this many steps in ln T, and as many in ln p.
const STEPS: u32 = 40;
/// The lowest pressure of the grid, as a fraction of the highest.
const LOWEST: f64 = 1e-5;

/// A printed pc may differ from the equation's own by this fraction without a warning. Benzene's does by 0.25 %.
const PC_TOLERANCE: f64 = 0.02;

/// A warning, if the printed critical pressure is far from the equation's own. Older equations were not made to pass
/// through the measured critical point, and some miss it by 4 %.
pub fn critical_pressure(file: &File, fluid: &Fluid) -> Option<Remark> {
    let (printed, own) = (&file.constants.pc, Property::P.to_standard(fluid.critical_p()));
    let (place, typed, per_cent) =
        (file.source.place(&printed.span), &printed.text, 100.0 * (own / printed.value - 1.0));
    (per_cent.abs() > 100.0 * PC_TOLERANCE).then(|| Remark {
        en: format!(
            "{place}: pc is {typed} MPa, but the equation's critical pressure is {own:.5} MPa ({per_cent:+.1} %). \
             A few per cent is usual in older equations, but check pc against the source"
        ),
        ru: format!(
            "{place}: pc равно {typed} МПа, а критическое давление уравнения — {own:.5} МПа ({per_cent:+.1} %). \
             Для старых уравнений несколько процентов — обычное дело, но сверьте pc с источником"
        ),
    })
}

/// A warning, if the saturation curve ends inside the range.
pub fn short_curve(fluid: &Fluid) -> Option<Remark> {
    let (coldest, t_min) = (internal::model(fluid).usable.t_min, *fluid.t_range().start());
    (coldest > t_min).then(|| Remark {
        en: format!(
            "the range starts at {t_min} K, but under {coldest:.3} K the equation has no stable saturated phases, \
             and colder states are refused"
        ),
        ru: format!(
            "область начинается с {t_min} К, но ниже {coldest:.3} К у уравнения нет устойчивых фаз на линии насыщения, \
             и более холодные состояния не рассчитываются"
        ),
    })
}

/// A remark for each kind of fault on a grid over the range, with the region in which it was seen.
pub fn unphysical(fluid: &Fluid) -> Vec<Remark> {
    // Each fault in two languages, with the states that show it.
    let mut faults: BTreeMap<(String, String), Vec<(f64, f64)>> = BTreeMap::new();
    let (t_min, t_max) = fluid.t_range().into_inner();
    let share = |step: u32| f64::from(step) / f64::from(STEPS);
    for t in (0..=STEPS).map(|step| (t_min * (t_max / t_min).powf(share(step))).min(t_max)) {
        let mut last_rho = 0.0;
        for p in (0..=STEPS).rev().map(|step| fluid.p_max() * LOWEST.powf(share(step))) {
            let mut add = |en: &str, ru: &str| faults.entry((en.to_owned(), ru.to_owned())).or_default().push((t, p));
            let state = match fluid.at_t_p(t, p) {
                Ok(state) => state,
                Err(error) if error.kind() == ErrorKind::OnSaturationLine => continue,
                Err(_) => {
                    add(
                        "the equation is not stable (cv ≤ 0, ∂p/∂ρ ≤ 0, or p falls on heating), and states are refused",
                        "уравнение неустойчиво (cv ≤ 0, ∂p/∂ρ ≤ 0 или p падает при нагреве), состояния не рассчитываются",
                    );
                    continue;
                }
            };
            // The solver never returns an unstable state, so look for one between this state and the one before.
            let between = internal::evaluate(internal::model(fluid), t, (last_rho + state.rho()) / 2.0);
            let one_phase =
                t > fluid.critical_t() || (last_rho < fluid.critical_rho()) == (state.rho() < fluid.critical_rho());
            if one_phase && last_rho > 0.0 && !(between.one_plus_a1() > 0.0 && between.cv > 0.0) {
                add(
                    "a single phase is unstable (cv ≤ 0 or ∂p/∂ρ ≤ 0)",
                    "однофазное состояние неустойчиво (cv ≤ 0 или ∂p/∂ρ ≤ 0)",
                );
            }
            last_rho = state.rho();
            if state.get(Property::Expansivity).is_ok_and(|expansivity| expansivity <= 0.0) {
                add(
                    "the fluid shrinks on heating, so two states can share (rho, p) or (T, s); they get the warning `ambiguous`",
                    "вещество сжимается при нагреве, поэтому паре (rho, p) или (T, s) могут отвечать два состояния; они получают предупреждение `ambiguous`",
                );
            }
            for property in UNCERTAIN.into_iter().filter(|&property| fluid.has(property) && property != Property::P) {
                match state.get(property) {
                    Err(error) if error.kind() == ErrorKind::OutOfRange => {}
                    Err(_) => add(
                        &format!("{property} is not a positive number"),
                        &format!("{property} не является положительным числом"),
                    ),
                    Ok(_) if fluid.has_uncertainty(property) && state.uncertainty(property).is_err() => {
                        add(
                            &format!("U_{property} is not a positive number"),
                            &format!("U_{property} не является положительным числом"),
                        );
                    }
                    Ok(_) => {}
                }
            }
        }
    }
    let remark = |((en, ru), states): ((String, String), Vec<(f64, f64)>)| {
        let span = |values: Vec<f64>| {
            values.iter().fold((f64::MAX, 0.0_f64), |(low, high), &value| (low.min(value), high.max(value)))
        };
        let (t, p) = states.iter().map(|&(t, p)| (t, Property::P.to_standard(p))).unzip();
        let ((t_low, t_high), (p_low, p_high), count) = (span(t), span(p), states.len());
        Remark {
            en: format!(
                "{en}: at {count} scanned states, within {t_low:.2}–{t_high:.2} K and {p_low:.4}–{p_high:.4} MPa"
            ),
            ru: format!(
                "{ru}: точек сетки — {count}, в пределах {t_low:.2}–{t_high:.2} К и {p_low:.4}–{p_high:.4} МПа"
            ),
        }
    };
    faults.into_iter().map(remark).chain(transport_faults(fluid)).collect()
}

/// A remark for each transport formula that has a pole or a zero inside its own range. The grid could miss one.
fn transport_faults(fluid: &Fluid) -> impl Iterator<Item = Remark> {
    let model = internal::model(fluid);
    [(Property::Mu, &model.viscosity), (Property::Lambda, &model.conductivity)].into_iter().filter_map(|(property, range)| {
        let fault = range.as_ref()?.fault_in_range?;
        let (t, p) = (fault.t, Property::P.to_standard(fault.p));
        Some(Remark {
            en: format!(
                "the formula for {property} has a pole or a zero inside its range, first seen at {t:.2} K and {p:.4} MPa; \
                 {property} is refused near it and beyond it"
            ),
            ru: format!(
                "формула для {property} имеет полюс или нуль в своём диапазоне, впервые при {t:.2} К и {p:.4} МПа; \
                 вблизи него и за ним {property} не рассчитывается"
            ),
        })
    })
}
