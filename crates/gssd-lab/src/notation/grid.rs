//! The values along one side of a table: `T=200:700:50`, `p=1,5,50bar`.

use gssd_core::Property;

use super::assignment::{Surroundings, named_unit, with_unit};
use super::unit::Unit;
use crate::message::{Message, Note, Result, quoted};
use crate::refuse;
use crate::rounding::given;

/// In one table. More are better computed by `batch`, which streams.
pub const MOST_STATES: usize = 100_000;

pub struct Grid {
    pub property: Property,
    /// In `unit`, rising, each once.
    pub numbers: Vec<f64>,
    pub unit: Unit,
    /// No unit was typed, so it is the standards'.
    pub bare: bool,
    /// Says so if a comma may have been meant as a decimal mark.
    pub note: Option<Note>,
}

impl Grid {
    pub fn parse(text: &str, surroundings: Surroundings) -> Result<Self> {
        Self::read(text, surroundings).map_err(|cause| cause.at(quoted(text)))
    }

    fn read(text: &str, surroundings: Surroundings) -> Result<Self> {
        let Some((name, list)) = text.split_once('=') else { refuse!("expected T=FROM:TO:STEP or p=0.1,5,50") };
        let (mut numbers, mut unit) = (Vec::new(), "");
        for item in list.split(',') {
            let is_fraction = item.starts_with('0') && item[1..].starts_with(|c: char| c.is_ascii_digit());
            if is_fraction || (item.ends_with(":0") && !list.ends_with(item)) {
                refuse!("a comma parts the values of a list: write decimal points");
            }
            let parts = item.split(':').map(with_unit).collect::<Result<Vec<_>, _>>()?;
            for &(_, own) in parts.iter().filter(|part| !part.1.is_empty()) {
                if !unit.is_empty() && unit != own {
                    return Err(Message::bilingual(
                        "all its values must be in one unit",
                        "все значения должны быть в одной единице",
                    ));
                }
                unit = own;
            }
            match parts[..] {
                [(number, _)] => numbers.push(number),
                [(from, _), (to, _), (step, _)] => {
                    numbers.extend(steps(from, to, step, MOST_STATES.saturating_sub(numbers.len()))?)
                }
                _ => {
                    return Err(Message::bilingual(
                        "a range is FROM:TO:STEP, with decimal points: a comma parts the values of a list",
                        "диапазон записывается как ОТ:ДО:ШАГ",
                    ));
                }
            }
        }
        let note = match (&numbers[..], list.contains(['.', ':', '-'])) {
            ([whole, fraction], false) => {
                Some(Note::plain(format!("{} is read as two values; for one, write {whole}.{fraction}", quoted(text))))
            }
            _ => None,
        };
        numbers.sort_by(f64::total_cmp);
        numbers.dedup();
        let (bare, (property, unit)) = (unit.is_empty(), named_unit(name, unit, surroundings)?);
        Ok(Self { property, numbers, unit, bare, note })
    }

    /// Round temperatures from `lowest`, which is the first, to under `highest`.
    pub fn round_temperatures(lowest: f64, highest: f64) -> Self {
        const FEWEST_ROWS: f64 = 12.0;
        let widest = (highest - lowest) / FEWEST_ROWS;
        let decade = 10_f64.powf(widest.log10().floor());
        let step = [5.0, 2.0].into_iter().map(|factor| factor * decade).find(|&step| step <= widest).unwrap_or(decade);
        let round = steps((lowest / step).ceil() * step, highest, step, MOST_STATES).unwrap_or_default();
        let numbers = [lowest].into_iter().chain(round.into_iter().filter(|&t| t > lowest && t < highest)).collect();
        Self { property: Property::T, numbers, unit: Unit::standard(Property::T), bare: false, note: None }
    }

    pub fn si(&self) -> Vec<f64> {
        self.numbers.iter().map(|&number| self.unit.to_si(number)).collect()
    }
}

fn steps(from: f64, to: f64, step: f64, most: usize) -> Result<Vec<f64>> {
    /// Of a step: 0.1:0.3:0.1 must reach its end, though 0.2/0.1 is a hair under 2.
    const SLACK: f64 = 1e-9;
    let count = ((to - from) / step + SLACK).floor() + 1.0;
    if step == 0.0 || !(count >= 1.0) {
        return Err(Message::bilingual(
            format!(
                "steps of {} don't lead from {} to {}: a range is FROM:TO:STEP",
                given(step),
                given(from),
                given(to)
            ),
            "с таким шагом не дойти от начала до конца: диапазон записывается как ОТ:ДО:ШАГ",
        ));
    } else if count > most as f64 {
        return Err(Message::bilingual(
            format!(
                "that is {} values, and the limit for a table is {MOST_STATES} states: take a longer step",
                given(count)
            ),
            format!("в таблице может быть не больше {MOST_STATES} состояний: увеличьте шаг"),
        ));
    }
    let number = |index| from + step * index as f64;
    Ok((0..count as usize).map(|index| given(number(index)).parse().unwrap_or(number(index))).collect())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    const PLAIN: Surroundings = Surroundings { molar_mass: 0.1, atmosphere: None };

    #[test]
    fn reads_ranges_and_lists() {
        let si = |text| Grid::parse(text, PLAIN).unwrap().si();
        assert_eq!(si("p=0.1:0.3:0.1"), [1e5, 2e5, 3e5]);
        assert_eq!(si("T=40:20:-10,25C"), [293.15, 298.15, 303.15, 313.15]);
    }

    proptest! {
        #![proptest_config(crate::notation::seeded())]

        #[test]
        fn any_text_gives_rising_numbers_or_a_message(text in "T=(-?[0-9]{1,2}(e-?9{1,2})?[:,]){0,3}[0-9.C]{0,3}") {
            match Grid::parse(&text, PLAIN) {
                Ok(grid) => prop_assert!(!grid.numbers.is_empty() && grid.numbers.is_sorted_by(|a, b| a < b)),
                Err(message) => prop_assert!(message.text.starts_with(&quoted(&text))),
            }
        }
    }
}
