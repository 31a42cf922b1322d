//! From a file's bytes to rows of cells, as a person sees them. Nothing here gives a cell any meaning.
//!
//! A text file is streamed: its bytes become [`lines`], and those become [`records`]. A [`workbook`] is read whole into a
//! [`grid`], which applies its merged cells, hidden rows and number formats. Both give [`row::Row`]s.

pub mod foreign;
mod format;
pub mod grid;
pub mod lines;
mod ods;
pub mod records;
pub mod row;
pub mod workbook;
mod xls;
mod xlsx;
mod xml;
