//! Looking over a substance's range for unphysical behaviour, which the few states of its control tables may not show.

use gssd_core::internal::{self, Kernel, UNCERTAIN, Zone, register};
use gssd_core::{ErrorKind, Fluid, Property, Substance};
use gssd_text::{Sentence, say};

use super::grid::rounded;
use crate::fit::viscosity_turns;
use crate::read::File;

/// The grid has this many steps in ln T, and as many in ln p.
const STEPS: u32 = 40;
/// The lowest pressure of the grid, as a fraction of the highest.
const LOWEST: f64 = 1e-5;
/// A printed pc may differ from the equation's own by this fraction without a warning. Benzene's does by 0.25 %.
const PC_TOLERANCE: f64 = 0.02;
/// A melting line must have the pressure of the triple point within this fraction of its temperature. Sources differ on
/// that temperature by some tenths of a per cent.
const TRIPLE_T_TOLERANCE: f64 = 0.005;

fn decimals(value: f64, places: usize) -> Sentence {
    Sentence::decimal(format!("{value:.places$}"))
}

/// The warnings that take little time to find, and that go with every use of a file.
pub fn landmarks(file: &File, fluid: &Fluid) -> Vec<Sentence> {
    let found = [critical_pressure(file, fluid), short_curve(fluid), melting_line(file, fluid)];
    found.into_iter().flatten().chain(turns(fluid)).collect()
}

/// A warning, if the printed critical pressure is far from the equation's own. Older equations were not made to pass
/// through the measured critical point, and some miss it by 4 %.
fn critical_pressure(file: &File, fluid: &Fluid) -> Option<Sentence> {
    let (printed, own) = (&file.constants.pc, Property::P.to_standard(fluid.critical_p()));
    let (place, per_cent) = (file.source.place(&printed.span), 100.0 * (own / printed.value - 1.0));
    (per_cent.abs() > 100.0 * PC_TOLERANCE).then(|| {
        say!(
            "{place}: pc is {typed}, but the equation's critical pressure is {own} MPa ({per_cent} %). \
             A few per cent is usual in older equations, but check pc against the source",
            "{place}: pc равно {typed}, а критическое давление уравнения — {own} МПа ({per_cent} %). \
             Для старых уравнений несколько процентов — обычное дело, но сверьте pc с источником";
            typed = printed.in_words(), own = decimals(own, 5), per_cent = Sentence::decimal(format!("{per_cent:+.1}"))
        )
    })
}

/// A warning, if the saturation curve ends inside the range.
fn short_curve(fluid: &Fluid) -> Option<Sentence> {
    let (coldest, t_min) = (internal::model(fluid).usable.t_min, *fluid.t_range().start());
    (coldest > t_min).then(|| {
        say!(
            "the range starts at {t_min} K, but under {coldest} K the equation has no stable saturated phases, \
             and colder states are refused",
            "область начинается с {t_min} К, но ниже {coldest} К у уравнения нет устойчивых фаз на линии насыщения, \
             и более холодные состояния не рассчитываются";
            t_min, coldest = decimals(coldest, 3)
        )
    })
}

/// A warning, if the melting line doesn't pass through the triple point that the file prints.
///
/// A liquid that shrinks on heating there is spared. Its solid is the lighter phase, as ice is, so the line that bounds
/// the liquid from above is that of another solid.
fn melting_line(file: &File, fluid: &Fluid) -> Option<Sentence> {
    let section = file.correlation("melting").filter(|section| !section.bound_only)?;
    let (t, p) = (fluid.triple_t()?, fluid.triple_p()?);
    let liquid = fluid.extrapolating().at_t_q(t, 0.0);
    let shrinks =
        liquid.and_then(|liquid| liquid.get(Property::Expansivity)).is_ok_and(|expansivity| expansivity < 0.0);
    let [colder, at_triple_point, warmer] =
        [-1.0, 0.0, 1.0].map(|side| melting_formula(fluid, t * (1.0 + side * TRIPLE_T_TOLERANCE)));
    // Under the triple point, a formula may have no value.
    let passes = !(colder > p && at_triple_point > 2.0 * p) && warmer >= p;
    let [place, melting, p] = [
        Sentence::verbatim(file.source.place(&section.formula.span)),
        in_megapascals(at_triple_point),
        in_megapascals(p),
    ];
    (!passes && !shrinks).then(|| {
        say!(
            "{place}: the melting line misses the triple point: at {t} K it gives {melting} MPa, and not {p} MPa. \
             The warning `possibly-solid` can't be relied on",
            "{place}: линия плавления не проходит через тройную точку: при {t} К она даёт {melting} МПа, а не {p} МПа. \
             На предупреждение `possibly-solid` нельзя полагаться";
            place, t, melting, p
        )
    })
}

/// The file's melting formula at `t`, Pa, whatever it gives there.
fn melting_formula(fluid: &Fluid, t: f64) -> f64 {
    let (model, mut registers) = (internal::model(fluid), [1.0; register::COUNT]);
    (registers[register::T], registers[register::THETA]) = (t, model.constants.t_reducing / t);
    model.kernels.portable(Kernel::Melting, &mut registers);
    Property::P.to_si(registers[register::OUTPUT])
}

fn in_megapascals(p: f64) -> Sentence {
    let p = rounded(Property::P.to_standard(p), 4);
    Sentence::decimal(if p.abs() < 1e-4 { format!("{p:e}") } else { p.to_string() })
}

/// A warning for the liquid and one for the gas, if the viscosity has the wrong slope with temperature.
fn turns(fluid: &Fluid) -> impl Iterator<Item = Sentence> {
    let (of_liquid, of_gas): (Vec<Zone>, Vec<Zone>) =
        viscosity_turns(fluid).into_iter().partition(|zone| zone.liquid == Some(true));
    let of_liquid = of_liquid.iter().map(|zone| zone.t[1]).reduce(f64::max).map(|t| say!(
        "the liquid's viscosity turns, and falls on cooling; under {t} K its states get the warning `transport-doubtful`",
        "вязкость жидкости проходит максимум и при охлаждении падает; ниже {t} К состояния получают предупреждение `transport-doubtful`";
        t = decimals(t, 1)
    ));
    let of_gas = of_gas.first().map(|zone| say!(
        "the dilute gas's viscosity turns, and falls on heating; from {low} to {high} K its states get the warning `transport-doubtful`",
        "вязкость разреженного газа при нагреве падает; от {low} до {high} К состояния получают предупреждение `transport-doubtful`";
        low = decimals(zone.t[0], 1), high = decimals(zone.t[1], 1)
    ));
    of_liquid.into_iter().chain(of_gas)
}

/// A kind of fault that the grid can show.
#[derive(Clone, Copy, PartialEq)]
enum Fault {
    Refused,
    Unstable,
    Shrinks,
    NotPositive(Property),
    UncertaintyNotPositive(Property),
}

impl Fault {
    fn in_words(self) -> Sentence {
        match self {
            Self::Refused => say!(
                "the equation is not stable (cv ≤ 0, ∂p/∂ρ ≤ 0, or p falls on heating), and states are refused",
                "уравнение неустойчиво (cv ≤ 0, ∂p/∂ρ ≤ 0 или p падает при нагреве), состояния не рассчитываются"
            ),
            Self::Unstable => say!(
                "a single phase is unstable (cv ≤ 0 or ∂p/∂ρ ≤ 0)",
                "однофазное состояние неустойчиво (cv ≤ 0 или ∂p/∂ρ ≤ 0)"
            ),
            Self::Shrinks => say!(
                "the fluid shrinks on heating, so two states can share (rho, p) or (T, s); they get the warning `ambiguous`",
                "вещество сжимается при нагреве, поэтому паре (rho, p) или (T, s) могут отвечать два состояния; они получают предупреждение `ambiguous`"
            ),
            Self::NotPositive(name) => {
                say!("{name} is not a positive number", "{name} не является положительным числом")
            }
            Self::UncertaintyNotPositive(name) => {
                say!("U_{name} is not a positive number", "U_{name} не является положительным числом")
            }
        }
    }
}

/// A remark for each kind of fault on a grid over the range, with the region in which it was seen.
pub fn unphysical(fluid: &Fluid) -> Vec<Sentence> {
    // Each fault, with the temperature and the pressure of each state that shows it.
    let mut faults: Vec<(Fault, Vec<[f64; 2]>)> = Vec::new();
    let (t_min, t_max) = fluid.t_range().into_inner();
    let share = |step: u32| f64::from(step) / f64::from(STEPS);
    for t in (0..=STEPS).map(|step| (t_min * (t_max / t_min).powf(share(step))).min(t_max)) {
        let mut last_rho = 0.0;
        for p in (0..=STEPS).rev().map(|step| fluid.p_max() * LOWEST.powf(share(step))) {
            for fault in faults_at(fluid, t, p, &mut last_rho) {
                let state = [t, Property::P.to_standard(p)];
                match faults.iter_mut().find(|known| known.0 == fault) {
                    Some(known) => known.1.push(state),
                    None => faults.push((fault, vec![state])),
                }
            }
        }
    }
    let remark = |(fault, states): (Fault, Vec<[f64; 2]>)| {
        let [t, p] = [(0, 2), (1, 4)].map(|(axis, places)| {
            let values = || states.iter().map(|state| state[axis]);
            Sentence::joined(
                [values().fold(f64::MAX, f64::min), values().fold(0.0, f64::max)].map(|end| decimals(end, places)),
                "–",
            )
        });
        let count = states.len();
        say!("{fault}: at {count} scanned states, within {t} K and {p} MPa", "{fault}: точек сетки — {count}, в пределах {t} К и {p} МПа"; fault = fault.in_words(), t, p)
    };
    faults.into_iter().map(remark).chain(transport_faults(fluid)).collect()
}

/// The faults at `t` and `p`. `last_rho` is the density of the last state on this isotherm, or zero.
fn faults_at(fluid: &Fluid, t: f64, p: f64, last_rho: &mut f64) -> Vec<Fault> {
    let state = match fluid.at_t_p(t, p) {
        Ok(state) => state,
        Err(error) if error.kind() == ErrorKind::OnSaturationLine || internal::why_no_two_phases(error).is_some() => {
            return Vec::new();
        }
        Err(_) => return vec![Fault::Refused],
    };
    let (mut faults, last_rho) = (Vec::new(), std::mem::replace(last_rho, state.rho()));
    // The solver never returns an unstable state, so look for one between this state and the one before.
    let between = internal::evaluate(internal::model(fluid), t, (last_rho + state.rho()) / 2.0);
    let one_phase = t > fluid.critical_t() || (last_rho < fluid.critical_rho()) == (state.rho() < fluid.critical_rho());
    if one_phase && last_rho > 0.0 && !(between.one_plus_a1() > 0.0 && between.cv > 0.0) {
        faults.push(Fault::Unstable);
    }
    if state.get(Property::Expansivity).is_ok_and(|expansivity| expansivity <= 0.0) {
        faults.push(Fault::Shrinks);
    }
    for property in UNCERTAIN.into_iter().filter(|&property| fluid.has(property) && property != Property::P) {
        match state.get(property) {
            Err(error) if error.kind() == ErrorKind::OutOfRange => {}
            Err(_) => faults.push(Fault::NotPositive(property)),
            Ok(_) if fluid.has_uncertainty(property) && state.uncertainty(property).is_err() => {
                faults.push(Fault::UncertaintyNotPositive(property))
            }
            Ok(_) => {}
        }
    }
    faults
}

/// A remark for each transport formula that has a pole or a zero inside its own range. The grid could miss one.
fn transport_faults(fluid: &Fluid) -> impl Iterator<Item = Sentence> {
    let model = internal::model(fluid);
    [(Property::Mu, &model.viscosity), (Property::Lambda, &model.conductivity)].into_iter().filter_map(
        |(name, range)| {
            let fault = range.as_ref()?.fault_in_range?;
            Some(say!(
                "the formula for {name} has a pole or a zero inside its range, first seen at {t} K and {p} MPa; \
                 {name} is refused near it and beyond it",
                "формула для {name} имеет полюс или нуль в своём диапазоне, впервые при {t} К и {p} МПа; \
                 вблизи него и за ним {name} не рассчитывается";
                t = decimals(fault.t, 2), p = decimals(Property::P.to_standard(fault.p), 4)
            ))
        },
    )
}
