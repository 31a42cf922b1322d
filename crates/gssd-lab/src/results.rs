//! The computed columns of `batch` and `table`.

use gssd_core::{Budget, Error, Fluid, Pair, Phase, Property, Warning};

use crate::estimate::{self, Bases};
use crate::language::Language;
use crate::message::Result;
use crate::quantity::{Quantity, System};
use crate::sink::{Cell, Column, Sink};
use crate::solver::State;

/// What the uncertainty columns of a table mean.
pub const fn uncertainty_note(language: Language) -> &'static str {
    language.say(
        "Uncertainties are expanded (95 %), in per cent, but in its own unit for h. \
         Basis: stated by the standard, or inferred from its control tables.",
        "Неопределённости расширенные (95 %), в процентах, а для h — в единицах энтальпии. \
         Они заданы в стандарте или выведены из его контрольных таблиц.",
    )
}

/// The name and the sentence of the warning that the library's states don't carry.
pub const CROSSES_SATURATION: (&str, &str) = (
    "crosses-saturation",
    "the inputs' intervals reach across the saturation line, where the properties jump: the combined uncertainties don't hold",
);

/// The sentence for the warning called `name`, if that is one of the library's or [`CROSSES_SATURATION`].
pub fn warning_sentence(name: &str, language: Language) -> Option<String> {
    let russian = match name {
        "extrapolated" => "состояние вне области применения стандарта",
        "transport-extrapolated" => "вязкость и теплопроводность вне своей области применения",
        "possibly-solid" => "вещество может быть твёрдым",
        "metastable" => "метастабильное состояние",
        "critical" => {
            "окрестность критической точки: теплоёмкость и теплопроводность расходятся, и их цифры мало значат"
        }
        "ambiguous" => {
            "входным величинам отвечает несколько состояний; взято то, где ниже давление или выше температура"
        }
        "transport-doubtful" => {
            "вязкость или теплопроводность здесь не подтверждена или её формула нефизична; что именно, сообщает проверка файла"
        }
        "unverified" => {
            "не подтверждено: контрольные значения ручаются не за все свойства в этом состоянии; причину сообщает проверка файла"
        }
        "crosses-saturation" => "интервалы входных величин пересекают линию насыщения",
        _ => name,
    };
    let own = Warning::ALL.iter().find(|known| known.name() == name).map(ToString::to_string);
    let english = own.or_else(|| (name == CROSSES_SATURATION.0).then(|| CROSSES_SATURATION.1.into()))?;
    Some(language.pick(english, russian.into()))
}

/// The uncertainty of `property` with those of the `inputs` carried through. If there is none, `warnings` gets the reason.
pub fn budget(
    state: &State<'_>,
    property: Property,
    pair: Pair,
    inputs: [f64; 2],
    warnings: &mut Vec<String>,
) -> Option<Budget> {
    let warning = match state.budget(property, pair, inputs) {
        Ok(budget) if !budget.crosses_saturation() => return Some(budget),
        Ok(_) => CROSSES_SATURATION.0.to_owned(),
        Err(error) => error.in_standard_units().to_string(),
    };
    warnings.extend(Some(warning).filter(|warning| !warnings.contains(warning)));
    None
}

/// The expanded uncertainties in SI of a row's two inputs.
pub type InputUncertainties = (Pair, [f64; 2]);

pub struct Results {
    /// Each with the column of its uncertainty, if it has one.
    quantities: Vec<(Quantity, Option<Column>)>,
    system: System,
}

impl Results {
    /// `uncertain` says which of the quantities are to have their uncertainty.
    pub fn new(quantities: &[Quantity], fluid: &Fluid, system: System, uncertain: impl Fn(Quantity) -> bool) -> Self {
        let paired = |&quantity: &Quantity| {
            (quantity, estimate::column(quantity, fluid, system).filter(|_| uncertain(quantity)))
        };
        Self { quantities: quantities.iter().map(paired).collect(), system }
    }

    pub fn columns(&self) -> Vec<Column> {
        let value = |quantity: Quantity| Column::new(quantity.key(), self.system.unit(quantity));
        self.quantities
            .iter()
            .flat_map(|(quantity, spread)| [value(*quantity)].into_iter().chain(spread.clone()))
            .collect()
    }

    pub fn properties(&self) -> impl Iterator<Item = Property> {
        self.quantities.iter().filter_map(|entry| entry.0.property())
    }

    /// Writes the cells of [`columns`](Self::columns). Why a value is missing goes into `warnings`,
    /// unless the phase says it already.
    #[inline]
    pub fn write(
        &self,
        sink: &mut dyn Sink,
        state: &State<'_>,
        value: impl Fn(Quantity) -> Result<f64, Error>,
        inputs: Option<InputUncertainties>,
        bases: &mut Bases,
        warnings: &mut Vec<String>,
    ) {
        for &(quantity, ref spread) in &self.quantities {
            match (value(quantity), quantity.property().filter(|_| spread.is_some())) {
                (Ok(si), Some(property)) => {
                    let uncertainty = state.uncertainty(property).ok().and_then(|standard| match inputs {
                        Some((pair, inputs)) if !pair.properties().contains(&property) => {
                            Some((budget(state, property, pair, inputs, warnings)?.combined(), standard))
                        }
                        _ => Some((standard.absolute(), standard)),
                    });
                    bases.write(sink, property, si, uncertainty, self.system)
                }
                (Ok(si), None) => sink.cell(Cell::Number(self.system.show(quantity, si))),
                (Err(error), _) => {
                    (0..=usize::from(spread.is_some())).for_each(|_| sink.cell(Cell::Empty));
                    if quantity.property() != Some(Property::Q)
                        && (state.phase() != Phase::TwoPhase || quantity.property().is_none())
                    {
                        let warning = error.in_standard_units().to_string();
                        if !warnings.contains(&warning) {
                            warnings.push(warning);
                        }
                    }
                }
            }
        }
    }

    /// Writes the cells of a row that has no state.
    pub fn write_nothing(&self, sink: &mut dyn Sink) {
        let count = self.quantities.iter().map(|entry| 1 + usize::from(entry.1.is_some())).sum();
        (0..count).for_each(|_: usize| sink.cell(Cell::Empty));
    }
}

/// The names of the warnings that any of `states` has.
pub fn warning_names(states: &[State<'_>]) -> Vec<String> {
    let applies = |warning: &&Warning| states.iter().any(|state| state.status().has(**warning));
    Warning::ALL.iter().filter(applies).map(|warning| warning.name().to_owned()).collect()
}

/// The columns that end every row. A row of both phases has no `phase`.
pub fn closing_columns(phase: bool) -> impl Iterator<Item = Column> {
    ["phase", "warnings", "status"].into_iter().skip(usize::from(!phase)).map(Column::named)
}

/// Writes the cells of [`closing_columns`], and ends the row.
#[inline]
pub fn close_row(
    sink: &mut dyn Sink,
    phase: Option<&str>,
    warnings: &[String],
    failure: Option<&str>,
) -> Result<(), crate::message::Error> {
    phase.into_iter().for_each(|phase| sink.cell(Cell::Text(phase)));
    sink.cell(Cell::List(warnings));
    sink.cell(Cell::Text(failure.unwrap_or("ok")));
    sink.end_row()
}
