//! The `gssd` program, run as a user runs it. Expected values are those of the standards' control tables.

mod compare;
mod control;
mod examples;
mod files;
mod forms;
mod import;
mod keys;
mod laboratory;
mod protocol;
mod reading;
mod refusals;
mod run;
mod state;
mod table;
mod trust;
mod windows;
mod writing;
