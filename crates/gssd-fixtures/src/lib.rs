//! Water as generated code, for the tests in `gssd-trials`.
//!
//! Its kernels have what no standard's do: terms that are not analytic at the critical point, sines, transport formulas
//! that evaluate the equation of state, and a surface tension. The tests load their other fixtures at run time.

include!(concat!(env!("OUT_DIR"), "/substances.rs"));
