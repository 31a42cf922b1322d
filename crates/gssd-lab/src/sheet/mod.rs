//! From a file's bytes to rows of cells. Nothing here gives a cell any meaning.

pub mod lines;
pub mod records;
pub mod row;
pub mod workbook;
