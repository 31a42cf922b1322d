//! What the user says of the columns: which are the inputs, and their units.

use gssd_core::Property;

use crate::message::{Result, quoted};
use crate::notation::names;
use crate::notation::unit::Unit;
use crate::refuse;

/// How the user points at a column.
#[derive(Clone, PartialEq)]
pub enum Pointer {
    /// `T`: the column that names this property. The text is as typed.
    Property(String),
    /// `T=inlet`.
    Header(String),
    /// `T=3`, counted from zero here.
    Position(usize),
}

/// All that the user says about a file.
#[derive(Default)]
pub struct Choice {
    pub sheet: Option<String>,
    pub separator: Option<crate::sheet::records::Separator>,
    pub decimal: Option<crate::notation::number::Mark>,
    pub encoding: Option<&'static encoding_rs::Encoding>,
    pub inputs: Option<[(Property, Pointer); 2]>,
    units: Vec<(Property, Unit)>,
}

impl Choice {
    pub fn set_inputs(&mut self, text: &str) -> Result<()> {
        self.inputs = Some(inputs(text)?);
        Ok(())
    }

    pub fn add_unit(&mut self, text: &str) -> Result<()> {
        let Some((name, unit)) = text.split_once('=') else { refuse!("{} has no `=`: write T=C,p=bar", quoted(text)) };
        let property = names::property(name)?;
        if self.unit(property).is_some() {
            refuse!("{property} is given twice");
        }
        self.units.push((property, Unit::parse(property, unit)?));
        Ok(())
    }

    pub fn unit(&self, property: Property) -> Option<Unit> {
        self.units.iter().find(|entry| entry.0 == property).map(|entry| entry.1)
    }

    /// The property that the user gives to the column headed `text`.
    pub fn named(&self, text: &str) -> Option<Property> {
        let matches = |pointer: &Pointer| matches!(pointer, Pointer::Header(header) if same_header(header, text));
        self.inputs.iter().flatten().find(|input| matches(&input.1)).map(|input| input.0)
    }

    /// The property that the user gives to the column at `position`.
    pub fn placed(&self, position: usize) -> Option<Property> {
        self.inputs.iter().flatten().find(|input| input.1 == Pointer::Position(position)).map(|input| input.0)
    }
}

/// Whether two headers differ only in letter case and spaces.
pub fn same_header(a: &str, b: &str) -> bool {
    let letters = |text: &str| text.split_whitespace().collect::<String>().to_lowercase();
    letters(a) == letters(b)
}

fn inputs(text: &str) -> Result<[(Property, Pointer); 2]> {
    // A header may have a comma of its own, so each comma is tried.
    let mut splits = text
        .match_indices(',')
        .map(|(at, _)| Ok::<_, crate::message::Message>([input(&text[..at])?, input(&text[at + 1..])?]));
    let first = splits.next().unwrap_or(Err("expected two inputs: T,p or T=HEADER,p=HEADER or T=2,p=3".into()));
    let [a, b] = first.or_else(|cause| splits.find(Result::is_ok).unwrap_or(Err(cause)))?;
    names::arrange((a.0, ()), (b.0, ()))?;
    Ok([a, b])
}

fn input(text: &str) -> Result<(Property, Pointer)> {
    let Some((name, column)) = text.split_once('=') else {
        return Ok((names::property(text)?, Pointer::Property(text.trim().into())));
    };
    let pointer = match column.trim().parse::<usize>() {
        Ok(0) => refuse!("columns are counted from 1"),
        Ok(number) => Pointer::Position(number - 1),
        Err(_) => Pointer::Header(column.into()),
    };
    Ok((names::property(name)?, pointer))
}
