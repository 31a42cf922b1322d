//! The standards' equations as graph nodes, in the standards' units.
//!
//! Equations are numbered as in benzene's standard, and `docs/equations.md` sets them out. `helmholtz` holds (1)–(4),
//! `equilibrium` (6) and (7), and `enhancement` (35)–(40). `state` puts the equation of state together, `sections` adds
//! the formulas that a file gives itself, and `kernels` picks the expressions that the solvers will call. The step from
//! the Helmholtz energy to the properties, (5) and (8)–(22), is shared with the solvers, and is in `gssd-core`.

mod enhancement;
pub mod equilibrium;
mod formulas;
mod heat_capacity;
mod helmholtz;
mod kernels;
mod sections;
mod state;

pub use kernels::programs;
pub use sections::Response;
pub use state::Equations;
