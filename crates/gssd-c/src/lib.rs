//! The C interface of gssd: `libgssd_c`, declared in `include/gssd.h` and, for Fortran, in `fortran/gssd.f90`.
//!
//! The doc comments of the public items are the header's, so they speak C.
//!
//! # Safety
//! Every function has the same contract, which the header states once. A pointer is null, or valid during the call
//! for the string, struct or count of items that it stands for. A substance came from this library and has not
//! been freed. Nothing else writes to an argument, or reads an output, during the call.

mod batch;
mod codes;
#[cfg(test)]
mod declarations;
mod evaluate;
mod info;
mod names;
mod pointers;
mod props_si;
mod saturation;
mod state;
mod status;
mod substance;
mod uncertainty;
