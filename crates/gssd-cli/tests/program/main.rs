//! The `gssd` program, run as a user runs it. Expected values are those of the standards' control tables.

mod cases;
mod compare;
mod control;
mod edges;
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
mod saved;
mod state;
mod table;
mod trust;
mod verdict;
mod windows;
mod writing;
