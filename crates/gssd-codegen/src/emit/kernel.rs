//! One program as the body of a Rust function.
//!
//! In the generated code, `r` is the array of registers, `v7` is the result of instruction 7, and `x` is any value of
//! the right kind of lane, from which constants are made.

use gssd_core::internal::{Row, register};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::order;
use crate::graph::Function;
use crate::program::{Op, Program};
use crate::wide::Scalar;

/// `value` as Rust, to the last bit.
pub fn number(value: f64) -> TokenStream {
    match value {
        f64::MAX => quote!(f64::MAX),
        _ if value.is_finite() => format!("{value:?}").parse().unwrap_or_default(),
        _ => {
            let bits = value.to_bits();
            quote!(f64::from_bits(#bits))
        }
    }
}

/// The variable that holds the result of the instruction at `place`.
fn name(place: usize) -> Ident {
    format_ident!("v{place}")
}

/// The body of a kernel whose lanes hold states.
pub fn over_states(program: &Program) -> TokenStream {
    let load = |register: usize| {
        let register = Literal::usize_unsuffixed(register);
        quote!(r[#register])
    };
    let (statements, results) = statements(program, &load);
    let registers = program.stores.iter().map(|store| load(store.0));
    quote!(let x = r[0]; #statements #(#registers = #results;)*)
}

/// The body of a kernel for one state, whose lanes hold eight terms of the equation. A register past the last real one
/// stands for one of `columns`, which have a constant for each term. Each result is summed over the lanes at the end.
pub fn over_terms(program: &Program, columns: &[Row]) -> TokenStream {
    // All the terms have the same ln θ and ln ω. So the two are taken side by side at the start, and are then loaded
    // like two more columns.
    let (first_logarithm, mut program) = (register::COUNT + columns.len(), program.clone());
    for place in 0..program.ops.len() {
        if let Op::Call(Function::Ln, operand) = program.ops[place]
            && let Op::Load(variable @ (register::THETA | register::OMEGA)) = program.ops[operand]
        {
            program.ops[place] = Op::Load(first_logarithm + variable);
        }
    }
    let load = |register: usize| match (register.checked_sub(register::COUNT), register.checked_sub(first_logarithm)) {
        (_, Some(variable)) => quote!(logarithms[#variable].for_terms()),
        (Some(column), None) => {
            let values = columns[column].map(number);
            quote!(x.column([#(#values),*]))
        }
        (None, None) => {
            let register = Literal::usize_unsuffixed(register);
            quote!(r[#register].for_terms())
        }
    };
    let (statements, results) = statements(&program, &load);
    let registers = program.stores.iter().map(|store| Literal::usize_unsuffixed(store.0));
    quote! {
        let x = r[0].for_terms();
        let logarithms = Real::ln_each([r[register::THETA], r[register::OMEGA]]);
        #statements
        [#(r[#registers]),*] = L::sum_terms([#(#results),*]);
    }
}

/// The statements of `program`, and the expressions for its results. `load` gives the expression for a register.
fn statements(program: &Program, load: &dyn Fn(usize) -> TokenStream) -> (TokenStream, Vec<TokenStream>) {
    let ops = &program.ops;
    let operand = |place: usize| match ops[place] {
        Op::Constant(constant) => {
            let value = number(constant.0.value());
            quote!(x.constant(#value))
        }
        _ => {
            let name = name(place);
            quote!(#name)
        }
    };
    let mut statements = TokenStream::new();
    for run in order::statements(program) {
        let (result, operands) =
            (name(run[0]), run.iter().flat_map(|&place| ops[place].operands()).map(operand).collect::<Vec<_>>());
        let value = match (ops[run[0]], &operands[..]) {
            (Op::Load(register), _) => load(register),
            (Op::Add(..), [a, b]) => quote!(#a + #b),
            (Op::Sub(..), [a, b]) => quote!(#a - #b),
            (Op::Mul(..), [a, b]) => quote!(#a * #b),
            (Op::Div(..), [a, b]) => quote!(#a / #b),
            (Op::Fma(..), [a, b, c]) => quote!(#a.fma(#b, #c)),
            (Op::Neg(_), [a]) => quote!(-#a),
            (Op::Sqrt(_), [a]) => quote!(#a.sqrt()),
            (Op::Call(Function::Abs, _), [a]) => quote!(#a.abs()),
            (Op::Call(Function::Atan, _), [a]) => quote!(#a.atan()),
            (Op::Call(Function::Sin, _), [a]) => quote!(Real::sin(#a)),
            (Op::Call(Function::Cos, _), [a]) => quote!(Real::cos(#a)),
            (Op::Choose(false, _), [a, b, yes, no]) => quote!(Real::select(#a.lt(#b), #yes, #no)),
            (Op::Choose(true, _), [a, b, yes, no]) => quote!(Real::select(#a.le(#b), #yes, #no)),
            (Op::Call(function, _), _) => {
                let (results, each) = (
                    run.iter().map(|&place| name(place)),
                    if function == Function::Exp { quote!(exp_each) } else { quote!(ln_each) },
                );
                let mut values = quote!(Real::#each([#(#operands),*]));
                if program.optional.contains(&run[0]) {
                    values =
                        quote!(if r[register::WITH_F].above(0.0).any() { #values } else { [x.constant(f64::NAN); _] });
                }
                statements.extend(quote!(let [#(#results),*] = #values;));
                // This keeps a group where it stands. The compiler would otherwise move it behind the branch around the
                // optional logarithms, and the processor would wait for those first.
                if !program.optional.is_empty() && !program.optional.contains(&run[0]) {
                    let results = run.iter().map(|&place| name(place));
                    statements.extend(quote!(core::hint::black_box([#(#results),*]);));
                }
                continue;
            }
            // A constant is written where it is used.
            _ => continue,
        };
        statements.extend(quote!(let #result = #value;));
    }
    (statements, program.stores.iter().map(|store| operand(store.1)).collect())
}
