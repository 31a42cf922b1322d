//! The strings of a `PropsSI` call.

use crate::{Error, Flash, InputPair, Output, Parameter, Phase, Pure};

/// The two inputs of a `PropsSI` call, apart from their values.
#[derive(Clone, Copy, Debug)]
pub struct Inputs {
    /// The two parameters, in the order of the call.
    pub pair: InputPair,
    /// The phase that follows a bar in one of the keys, as in `T|liquid`.
    pub imposed: Phase,
}

impl Inputs {
    /// Reads the two keys.
    pub fn parse(keys: [&str; 2]) -> Result<Self, Error> {
        let [(first, first_phase), (second, second_phase)] =
            keys.map(|key| key.split_once('|').map_or((key, None), |(key, phase)| (key, Some(phase))));
        let imposed = match (first_phase, second_phase) {
            (None, None) => Phase::NotImposed,
            (Some(phase), None) | (None, Some(phase)) => Phase::from_name(phase)?,
            (Some(_), Some(_)) => return Err(Error::bad_input("impose a phase on one input only")),
        };
        Ok(Self { pair: InputPair::new([Parameter::from_key(first)?, Parameter::from_key(second)?])?, imposed })
    }
}

impl Output {
    /// Reads a key such as `Hmass`, or a derivative: `d(Hmass)/d(T)|P`, `d(P)/d(T)|sigma` along the saturation line,
    /// or `d(d(P)/d(Dmolar)|T)/d(Dmolar)|T`.
    pub fn parse(text: &str) -> Result<Self, Error> {
        let Some((of, by, constant)) = split_derivative(text)? else {
            return Parameter::from_key(text).map(Self::Value);
        };
        Ok(match split_derivative(of)? {
            None => Self::Derivative([Parameter::from_key(of)?, by, constant]),
            Some((of, first_by, first_constant)) => {
                Self::SecondDerivative([Parameter::from_key(of)?, first_by, first_constant, by, constant])
            }
        })
    }
}

/// If `text` is `d(OF)/d(BY)|CONSTANT`, those three. `OF` is left as text, since it may be a derivative itself.
fn split_derivative(text: &str) -> Result<Option<(&str, Parameter, Parameter)>, Error> {
    let Some(rest) = text.strip_prefix("d(") else { return Ok(None) };
    let parts = rest.rsplit_once(")/d(").and_then(|(of, rest)| Some((of, rest.split_once(")|")?)));
    let (of, (by, constant)) =
        parts.ok_or_else(|| Error::bad_input(format!("'{text}' is not a derivative: write it as d(Hmass)/d(T)|P")))?;
    let constant = if constant.eq_ignore_ascii_case("sigma") { Parameter::Q } else { Parameter::from_key(constant)? };
    Ok(Some((of, Parameter::from_key(by)?, constant)))
}

/// CoolProp's `PropsSI` for one state. It gives the value, and the state's [caution](Flash::caution) if it has one.
/// For an `output` that is a constant, the inputs are not read.
pub fn props_si(
    substance: Pure<'_>,
    output: &str,
    keys: [&str; 2],
    values: [f64; 2],
) -> Result<(f64, Option<gssd_core::Warning>), Error> {
    let output = Output::parse(output)?;
    if let Some(constant) = output.constant(substance) {
        return Ok((constant?, None));
    }
    let Inputs { pair, imposed } = Inputs::parse(keys)?;
    let flash = Flash::new(substance, pair, values, imposed)?;
    Ok((flash.output(substance, output)?, flash.caution(substance)))
}
