//! One substance as a Rust type, and the private module behind it.

use std::path::Path;

use gssd_core::{Property, internal};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::kernel;
use super::tables::Writer;
use crate::fit::Built;
use crate::mistake::Error;
use crate::program::Programs;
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
fn without_markup(text: &str) -> String {
    text.chars()
        .map(|c| if c.is_alphanumeric() || " .,-()".contains(c) { c } else { ' ' })
        .collect::<String>()
        .trim()
        .to_owned()
}

/// The public type for the substance of `file`, and the module with its model and kernels. Its tables go into `out`.
pub fn module(file: &File, built: &Built, out: &Path) -> Result<TokenStream, Error> {
    let (name, module, fluid) = (type_name(&file.name), module_name(&file.name), &built.fluid);
    let model = Writer { out, name: &file.name }.model(internal::model(fluid))?;
    let kernels = kernels(&built.programs);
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
        without_markup(&file.standard),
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

            #kernels
        }
    })
}

/// A function for each of `programs`, and the type `Generated`, which hands them to the solvers.
fn kernels(programs: &Programs) -> TokenStream {
    let function_of = |variant: &Ident| format_ident!("{}", variant.to_string().to_lowercase());
    let (mut functions, mut arms, mut one_state_arms, mut scalar_arms) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for (kernel, program) in &programs.lanes {
        let variant = format_ident!("{kernel:?}");
        let (function, body) = (function_of(&variant), kernel::over_states(program));
        functions.push(quote!(#[inline(always)] fn #function<L: Real>(r: &mut Registers<L>) { #body }));
        let arm = |function: &Ident| quote!(Kernel::#variant => lanes.enter(#[inline(always)] || #function(r)),);
        arms.push(arm(&function));
        // A single state takes the terms side by side where the kernel has such a form, and runs as an array does if not.
        one_state_arms.push(match programs.across_terms.iter().find(|(other, _)| other == kernel) {
            Some((_, program)) => {
                let (across, body) =
                    (format_ident!("{function}_across_terms"), kernel::over_terms(program, &programs.columns));
                functions.push(quote!(#[inline(always)] fn #across<L: OneState>(r: &mut Registers<L>) { #body }));
                arm(&across)
            }
            None => arm(&function),
        });
    }
    for (kernel, program) in &programs.scalar {
        let variant = format_ident!("{kernel:?}");
        let (function, body) = (function_of(&variant), kernel::over_states(program));
        functions.push(quote!(#[inline(never)] fn #function<L: Real>(r: &mut Registers<L>) { #body }));
        scalar_arms.push(quote!(ScalarKernel::#variant => #function(r),));
    }
    quote! {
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

            #[inline(always)]
            fn run_one_state<L: OneState + Enter>(&self, kernel: Kernel, r: &mut Registers<L>) {
                let lanes = r[0];
                match kernel {
                    #(#one_state_arms)*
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
}
