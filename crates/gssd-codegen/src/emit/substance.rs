//! One substance as a Rust type, and the private module behind it.

use std::path::Path;

use gssd_core::{Property, internal};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::kernel;
use super::tables::Writer;
use crate::fit::Built;
use crate::mistake::Error;
use crate::read::File;

/// Types that a substance must not hide: Rust's own, and those exported beside it.
const TAKEN: [&str; 30] = [
    "Self",
    "Option",
    "Result",
    "Some",
    "None",
    "Ok",
    "Err",
    "Box",
    "Vec",
    "String",
    "Basis",
    "Batch",
    "Budget",
    "Conductivity",
    "Configured",
    "Error",
    "ErrorKind",
    "Fluid",
    "Pair",
    "Phase",
    "Property",
    "Reference",
    "Saturation",
    "State",
    "Status",
    "Substance",
    "Uncertainty",
    "UnknownSubstance",
    "Viscosity",
    "Warning",
];

/// `n-butane` is `NButane`. A name that can't start a type, like `1-butene`, gets `Fluid` in front.
pub fn type_name(name: &str) -> Ident {
    let camel: String = name.split('-').map(|word| word[..1].to_uppercase() + &word[1..]).collect();
    let unfit = camel.starts_with(|c: char| c.is_ascii_digit()) || TAKEN.contains(&camel.as_str());
    format_ident!("{}{camel}", if unfit { "Fluid" } else { "" })
}

pub fn module_name(name: &str) -> Ident {
    format_ident!("substance_{}", name.replace('-', "_"))
}

/// `text` with nothing that Markdown would take for markup, or rustdoc for a test.
fn plain(text: &str) -> String {
    text.chars()
        .map(|c| if c.is_alphanumeric() || " .,-()".contains(c) { c } else { ' ' })
        .collect::<String>()
        .trim()
        .to_owned()
}

pub fn module(file: &File, built: &Built, out: &Path) -> Result<TokenStream, Error> {
    let (name, module, fluid) = (type_name(&file.name), module_name(&file.name), &built.fluid);
    let model = Writer { out, name: &file.name }.model(internal::model(fluid))?;
    let function = |kernel: &str| format_ident!("{}", kernel.to_lowercase());
    let (mut functions, mut arms, mut scalar_arms) = (Vec::new(), Vec::new(), Vec::new());
    for (kernel, program) in &built.programs.lanes {
        let (variant, function, body) =
            (format_ident!("{kernel:?}"), function(&format!("{kernel:?}")), kernel::over_states(program));
        functions.push(quote!(#[inline(always)] fn #function<L: Real>(r: &mut Registers<L>) { #body }));
        let mut call = quote!(#function(r));
        if let Some((_, program)) = built.programs.across_terms.iter().find(|entry| entry.0 == *kernel) {
            let (across, body) =
                (format_ident!("{function}_across_terms"), kernel::over_terms(program, &built.programs.columns));
            functions.push(quote!(#[inline(always)] fn #across<L: Lanes>(r: &mut Registers<L>) { #body }));
            call = quote!(if L::ACROSS_TERMS { #across(r) } else { #call });
        }
        arms.push(quote!(Kernel::#variant => lanes.enter(#[inline(always)] || #call),));
    }
    for (kernel, program) in &built.programs.scalar {
        let (variant, function, body) =
            (format_ident!("{kernel:?}"), function(&format!("{kernel:?}")), kernel::over_states(program));
        functions.push(quote!(#[inline(never)] fn #function<L: Real>(r: &mut Registers<L>) { #body }));
        scalar_arms.push(quote!(ScalarKernel::#variant => #function(r),));
    }
    let marker =
        |property, marker: TokenStream| fluid.has(property).then(|| quote!(impl ::gssd_core::#marker for #name {}));
    let markers = [marker(Property::Mu, quote!(Viscosity)), marker(Property::Lambda, quote!(Conductivity))];
    let transport = match (fluid.has(Property::Mu), fluid.has(Property::Lambda)) {
        (true, true) => ", with viscosity and thermal conductivity",
        (true, false) => ", with viscosity",
        (false, true) => ", with thermal conductivity",
        (false, false) => "",
    };
    let (t, p_max) = (&file.range.t, file.range.p_max.value);
    let summary = format!(
        " `{}` by {}: {} to {} K, up to {p_max} MPa{transport}.",
        file.name,
        plain(&file.standard),
        t[0].value,
        t[1].value
    );
    Ok(quote! {
        #[doc = #summary]
        ///
        /// Its calls are those of the trait `Substance`.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub struct #name;

        impl ::gssd_core::Substance for #name {
            #[inline]
            fn fluid(&self) -> &::gssd_core::Fluid {
                &#module::FLUID
            }
        }

        #(#markers)*

        #[allow(clippy::all, unreachable_patterns, unused_variables)]
        mod #module {
            use ::gssd_core::internal::*;

            pub static FLUID: ::gssd_core::Fluid = fluid(#model);

            struct Generated;

            impl Equation for Generated {
                #[inline(always)]
                fn run<L: Lanes + Enter>(&self, kernel: Kernel, r: &mut Registers<L>) {
                    let lanes = r[0];
                    match kernel {
                        #(#arms)*
                        _ => {}
                    }
                }

                fn run_scalar(&self, kernel: ScalarKernel, r: &mut Registers<f64>) {
                    match kernel {
                        #(#scalar_arms)*
                        _ => {}
                    }
                }
            }

            #(#functions)*
        }
    })
}
