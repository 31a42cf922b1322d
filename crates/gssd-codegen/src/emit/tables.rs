//! A substance's [`Model`] as a Rust constant.
//!
//! Each long table is written to a file of its own and brought in with `include!`, which spares the formatter
//! hundreds of thousands of numbers.

use std::fmt::Debug;
use std::path::Path;

use gssd_core::internal::{
    Aligned, DensityGuess, DomeBounds, Isolines, Limits, MaxDensity, MeltingCorner, Model, Series, TransportRange, Zone,
};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::kernel::number;
use crate::mistake::Error;

/// Writes the files that hold one substance's tables.
pub struct Writer<'a> {
    /// The folder to write to.
    pub out: &'a Path,
    /// The substance's name, with which each file's name starts.
    pub name: &'a str,
}

/// The Rust for `$value`, a struct `$kind` whose fields are all `f64`.
macro_rules! numbers {
    ($value:expr => $kind:ident { $($field:ident),* }) => {{
        $(let $field = number($value.$field);)*
        quote!($kind { $($field: #$field),* })
    }};
}

fn limits(limits: &Limits) -> TokenStream {
    numbers!(limits => Limits { t_min, t_max, p_max })
}

fn optional(value: Option<TokenStream>) -> TokenStream {
    value.map_or(quote!(None), |value| quote!(Some(#value)))
}

fn zone(Zone { t, p, liquid, warning }: &Zone) -> TokenStream {
    let ([t, p], warning) = ([t, p].map(|ends| ends.map(number)), format_ident!("{warning:?}"));
    let liquid = optional(liquid.map(|liquid| quote!(#liquid)));
    quote!(Zone { t: [#(#t),*], p: [#(#p),*], liquid: #liquid, warning: ::gssd_core::Warning::#warning })
}

impl Writer<'_> {
    /// Writes `text` to the file for `part`, and gives the expression for that file's path.
    fn file(&self, part: &str, text: &str) -> Result<TokenStream, Error> {
        let name = format!("{}.{part}", self.name);
        super::write(self.out, &name, text)?;
        Ok(quote!(concat!(env!("OUT_DIR"), "/", #name)))
    }

    /// Writes an array with one element to a line, and gives the expression that includes it.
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
        let (nodes, count, keys) = (self.slice(part, &lines.nodes)?, lines.lines, lines.key_columns);
        let chunk_starts = lines.chunk_starts.map(f32::to_bits);
        Ok(quote!(Isolines {
            abscissae: #abscissae,
            chunk_starts: [#(f32::from_bits(#chunk_starts)),*],
            lines: #count,
            columns: #columns,
            key_columns: [#(#keys),*],
            nodes: #nodes,
        }))
    }

    fn dome_bounds(&self, bounds: &DomeBounds) -> Result<TokenStream, Error> {
        let (per_unit, bands) = (number(bounds.per_unit), self.aligned("dome_bounds", &bounds.bands)?);
        Ok(quote!(DomeBounds { per_unit: #per_unit, bands: #bands }))
    }

    fn max_density(&self, part: &str, bound: &MaxDensity) -> Result<TokenStream, Error> {
        let [first, per_unit, lowest] = [bound.first, bound.per_unit, bound.lowest].map(number);
        let densities = self.slice(part, &bound.densities)?;
        Ok(quote!(MaxDensity { first: #first, per_unit: #per_unit, lowest: #lowest, densities: #densities }))
    }

    fn transport_range(&self, part: &str, range: Option<&TransportRange>) -> Result<TokenStream, Error> {
        let Some(range) = range else { return Ok(quote!(None)) };
        let (stated, max_density) = (limits(&range.stated), self.max_density(part, &range.max_density)?);
        let fault = optional(range.fault_in_range.map(|fault| numbers!(fault => Fault { t, p })));
        Ok(quote!(Some(TransportRange { stated: #stated, max_density: #max_density, fault_in_range: #fault })))
    }

    fn density_guess(&self, guess: &DensityGuess) -> Result<TokenStream, Error> {
        let ([first, span], rows) = ([guess.first, guess.span].map(number), self.aligned("density", &guess.cells)?);
        Ok(quote!(DensityGuess { first: #first, span: #span, cells: #rows }))
    }

    /// The model as a constant expression, with `Generated` for its kernels. Text goes in as string literals only.
    pub fn model(&self, model: &Model) -> Result<TokenStream, Error> {
        let (name, aliases, standard, uncertain) = (&*model.name, &*model.aliases, &*model.standard, model.uncertain);
        let source = self.file("toml", &model.source)?;
        let constants =
            numbers!(model.constants => Constants { molar_mass, r, t_reducing, rho_reducing, volume_reducing });
        let critical = numbers!(model.critical => Critical { t, per_t, p, rho, slope });
        let [range, reach, usable] = [&model.range, &model.reach, &model.usable].map(limits);
        let (surface_tension, pseudo_pure) = (model.surface_tension, optional(model.pseudo_pure.map(number)));
        let zones = model.zones.iter().map(zone);
        let viscosity = self.transport_range("viscosity", model.viscosity.as_ref())?;
        let conductivity = self.transport_range("conductivity", model.conductivity.as_ref())?;
        let melting = optional(model.melting.map(|MeltingCorner { t_max, p_min, bound_only }| {
            let [t_max, p_min] = [t_max, p_min].map(number);
            quote!(MeltingCorner { t_max: #t_max, p_min: #p_min, bound_only: #bound_only })
        }));
        let [triple_t, triple_p] =
            [model.triple_point.t, model.triple_point.p].map(|value| optional(value.map(number)));
        let density_maximum =
            optional(model.density_maximum.map(|found| numbers!(found => DensityMaximum { t_max, rho_min })));
        let cold_corner =
            numbers!(model.cold_corner => ColdCorner { melting_excess, energy_falls_above_p, energy_falls_under_u });
        let (by_temperature, by_pressure) =
            (self.series("by_temperature", &model.by_temperature)?, self.series("by_pressure", &model.by_pressure)?);
        let dome_bounds = self.dome_bounds(&model.dome_bounds)?;
        let (max_density, density_guess) =
            (self.max_density("max_density", &model.max_density)?, self.density_guess(&model.density_guess)?);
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
            triple_point: TriplePoint { t: #triple_t, p: #triple_p },
            density_maximum: #density_maximum,
            cold_corner: #cold_corner,
            range: #range,
            reach: #reach,
            usable: #usable,
            viscosity: #viscosity,
            conductivity: #conductivity,
            melting: #melting,
            pseudo_pure: #pseudo_pure,
            zones: Data::Static(&[#(#zones),*]),
            verdict: None,
            surface_tension: #surface_tension,
            uncertain: #uncertain,
            by_temperature: #by_temperature,
            by_pressure: #by_pressure,
            dome_bounds: #dome_bounds,
            max_density: #max_density,
            density_guess: #density_guess,
            isobars: #isobars,
            isochores: #isochores,
            isotherms: #isotherms,
            isentropes: #isentropes,
            kernels: Data::Static(&Generated),
        }))
    }
}
