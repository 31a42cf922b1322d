//! A model's numbers as Rust. The long tables go to files of their own, past the formatter.

use std::fmt::Debug;
use std::path::Path;

use gssd_core::internal::{
    Aligned, Ceiling, Constants, Critical, DensityGuess, Fence, Isolines, Limits, Model, Series,
};
use proc_macro2::TokenStream;
use quote::quote;

use super::kernel::number;
use crate::mistake::Error;

/// Writes one substance's side files.
pub struct Writer<'a> {
    pub out: &'a Path,
    pub name: &'a str,
}

macro_rules! numbers {
    ($value:expr => $kind:ident { $($field:ident),* }) => {{
        $(let $field = number($value.$field);)*
        quote!($kind { $($field: #$field),* })
    }};
}

impl Writer<'_> {
    /// Writes `text`, and gives the expression for its path.
    fn file(&self, part: &str, text: &str) -> Result<TokenStream, Error> {
        let name = format!("{}.{part}", self.name);
        super::write(self.out, &name, text)?;
        Ok(quote!(concat!(env!("OUT_DIR"), "/", #name)))
    }

    fn lines(&self, part: &str, lines: impl Iterator<Item = String>) -> Result<TokenStream, Error> {
        let path =
            self.file(&format!("{part}.rs"), &format!("[\n{}]\n", lines.map(|line| line + ",\n").collect::<String>()))?;
        Ok(quote!(Data::Static(&include!(#path))))
    }

    fn slice<T: Debug>(&self, part: &str, values: &[T]) -> Result<TokenStream, Error> {
        self.lines(part, values.iter().map(|value| format!("{value:?}")))
    }

    fn aligned<const N: usize>(&self, part: &str, rows: &[Aligned<N>]) -> Result<TokenStream, Error> {
        self.lines(part, rows.iter().map(|rows| format!("Aligned({:?})", rows.0)))
    }

    fn series(&self, part: &str, series: &Series) -> Result<TokenStream, Error> {
        let (end, first_key) = (number(series.end), series.first_key);
        let cells = self.slice(&format!("{part}.cells"), &series.cells)?;
        let centres = self.slice(&format!("{part}.centres"), &series.centres)?;
        let pieces = self.aligned(part, &series.pieces)?;
        Ok(quote!(Series { end: #end, first_key: #first_key, cells: #cells, centres: #centres, pieces: #pieces }))
    }

    fn isolines(&self, part: &str, lines: &Isolines) -> Result<TokenStream, Error> {
        let (abscissae, columns) = (self.slice(&format!("{part}.abscissae"), &lines.abscissae)?, lines.columns);
        let (nodes, count) = (self.slice(part, &lines.nodes)?, lines.lines);
        Ok(quote!(Isolines { abscissae: #abscissae, lines: #count, columns: #columns, nodes: #nodes }))
    }

    fn fence(&self, fence: &Fence) -> Result<TokenStream, Error> {
        let (per_unit, bands) = (number(fence.per_unit), self.aligned("fence", &fence.bands)?);
        Ok(quote!(Fence { per_unit: #per_unit, bands: #bands }))
    }

    fn ceiling(&self, ceiling: &Ceiling) -> Result<TokenStream, Error> {
        let [first, per_unit, lowest] = [ceiling.first, ceiling.per_unit, ceiling.lowest].map(number);
        let densities = self.slice("ceiling", &ceiling.densities)?;
        Ok(quote!(Ceiling { first: #first, per_unit: #per_unit, lowest: #lowest, densities: #densities }))
    }

    fn density_guess(&self, guess: &DensityGuess) -> Result<TokenStream, Error> {
        let ([first, span], rows) = ([guess.first, guess.span].map(number), self.aligned("density", &guess.cells)?);
        Ok(quote!(DensityGuess { first: #first, span: #span, cells: #rows }))
    }

    /// The model as a constant expression, with `Generated` for its kernels. Text goes in as string literals only.
    pub fn model(&self, model: &Model) -> Result<TokenStream, Error> {
        let limits = |limits: &Limits| numbers!(limits => Limits { t_min, t_max, p_max });
        let optional = |value: Option<TokenStream>| value.map_or(quote!(None), |value| quote!(Some(#value)));
        let (name, aliases, standard, uncertain) = (&*model.name, &*model.aliases, &*model.standard, model.uncertain);
        let source = self.file("toml", &model.source)?;
        let constants: &Constants = &model.constants;
        let constants = numbers!(constants => Constants { molar_mass, r, t_reducing, rho_reducing, volume_reducing });
        let critical: &Critical = &model.critical;
        let critical = numbers!(critical => Critical { t, per_t, p, rho, slope });
        let [range, reach, usable] = [&model.range, &model.reach, &model.usable].map(limits);
        let [viscosity, conductivity] =
            [&model.viscosity, &model.conductivity].map(|own| optional(own.as_ref().map(limits)));
        let melting = optional(model.melting.map(|corner| corner.map(number)).map(|[t, p]| quote!([#t, #p])));
        let (by_temperature, by_pressure) =
            (self.series("by_temperature", &model.by_temperature)?, self.series("by_pressure", &model.by_pressure)?);
        let fence = self.fence(&model.fence)?;
        let (ceiling, density_guess) = (self.ceiling(&model.ceiling)?, self.density_guess(&model.density_guess)?);
        let (isobars, isochores) =
            (self.isolines("isobars", &model.isobars)?, self.isolines("isochores", &model.isochores)?);
        let (isotherms, isentropes) =
            (self.isolines("isotherms", &model.isotherms)?, self.isolines("isentropes", &model.isentropes)?);
        Ok(quote!(Model {
            name: Data::Static(#name),
            aliases: Data::Static(#aliases),
            standard: Data::Static(#standard),
            source: Data::Static(include_str!(#source)),
            constants: #constants,
            critical: #critical,
            range: #range,
            reach: #reach,
            usable: #usable,
            viscosity: #viscosity,
            conductivity: #conductivity,
            melting: #melting,
            uncertain: #uncertain,
            by_temperature: #by_temperature,
            by_pressure: #by_pressure,
            fence: #fence,
            ceiling: #ceiling,
            density_guess: #density_guess,
            isobars: #isobars,
            isochores: #isochores,
            isotherms: #isotherms,
            isentropes: #isentropes,
            kernels: Data::Static(&Generated),
        }))
    }
}
