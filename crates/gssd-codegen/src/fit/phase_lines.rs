//! Holding the dew and bubble lines of a pseudo-pure fluid against its equation of state.

use gssd_core::internal::{Model, PhaseLines, phase_lines};
use gssd_text::{Sentence, say};

use super::saturated::Saturated;
use crate::mistake::Error;
use crate::read::{File, Purpose};

/// At how many temperatures the lines are looked at.
const SAMPLES: u32 = 32;
/// The equation's own saturation line lies between the two lines, or is within this factor of them.
const FACTOR: f64 = 1.2;
/// The lines end within this fraction of the equation's critical temperature.
const END: f64 = 0.05;

/// Refuses lines that are swapped, in another unit, or end at the wrong temperature. The solvers would then give a
/// two-phase state as a single phase.
pub fn check(file: &File, model: &Model) -> Result<(), Error> {
    let Some(section) = file.correlation(Purpose::PhaseLines.section()) else { return Ok(()) };
    let (critical, shown) = (&model.critical, |value: f64| Sentence::decimal(format!("{value:.5}")));
    if let Some(end) =
        section.t_max.as_ref().filter(|end| !(critical.t_threshold()..critical.t * (1.0 + END)).contains(&end.value))
    {
        let what = say!("the lines can't end here: the equation has two phases up to {t} K", "линии не могут кончаться здесь: у уравнения две фазы до {t} К"; t = shown(critical.t));
        let expected =
            say!("expected that temperature, or up to 5 % more", "ожидается эта температура или до 5 % выше");
        return Err(Error::at(&file.source, &end.span, what, expected));
    }
    let coldest = model.usable.t_min.min(critical.t);
    for t in (0..SAMPLES).map(|step| coldest + (critical.t - coldest) * f64::from(step) / f64::from(SAMPLES)) {
        let own = Saturated::at(critical, &model.by_temperature, t).p;
        let is_sound = |lines: &PhaseLines| {
            0.0 < lines.dew && lines.dew <= lines.bubble && (lines.dew / FACTOR..lines.bubble * FACTOR).contains(&own)
        };
        if let Some(lines) = phase_lines(model, t).filter(|lines| !is_sound(lines)) {
            let [dew, bubble, own] = [lines.dew, lines.bubble, own].map(|p| shown(p / 1e6));
            let what = say!("at {t} K, p_dew is {dew} MPa and p_bubble is {bubble} MPa", "при {t} К p_dew равно {dew} МПа, а p_bubble — {bubble} МПа"; t = shown(t), dew, bubble);
            let expected = say!("expected p_dew under p_bubble, on either side of about {own} MPa, where the equation changes phase", "p_dew должно быть меньше p_bubble, а между ними — около {own} МПа, где уравнение меняет фазу"; own);
            return Err(Error::at(&file.source, &section.formula.span, what, expected));
        }
    }
    Ok(())
}
