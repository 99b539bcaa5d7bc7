//! Units, and the one reader of tables as people save them.
//!
//! This crate is internal to hogsag: its API may change in any release.
//!
//! A [`Table`] is the cells of a file, whatever its encoding, delimiter and decimal mark. Find the data in it
//! as named [`Columns`], or as a [`Matrix`] with labels along two sides. Errors carry the file and line, and
//! whatever is assumed or passed over is reported through `tracing`.
//!
//! ```
//! use hogsag_tables::Table;
//!
//! let table = Table::parse("watch.csv", "Voyage 277\nWatch;Hs (ft)\n1;10,0\n2;12,5\n")?;
//! let hs = ["hs", "significant wave height"];
//! assert_eq!(table.columns(&hs)?.require(&hs)?.numbers("m")?, [3.048, 3.81]);
//! # Ok::<(), hogsag_sdk::Error>(())
//! ```

mod ahead;
mod axes;
mod body;
mod cell;
mod columns;
mod delimiter;
mod distinct;
mod file;
mod frame;
mod header;
mod header_row;
mod label;
mod limits;
mod matrix;
mod number;
mod parts;
mod scan;
mod series;
mod split;
mod table;
mod text;
mod time;
pub mod units;
pub mod waves;
mod workbook;

pub use ahead::{Turns, in_parallel, read_ahead};
pub use cell::{Cell, Row};
pub use columns::{Column, Columns};
pub use distinct::Distinct;
pub use file::file_stem;
pub use header::Header;
pub use label::{Class, Label};
pub use limits::check_grid;
pub use matrix::{Axis, Layout, Matrix};
pub use number::parse_number;
pub use scan::words;
pub use series::{Series, SeriesFile};
pub use table::Table;
pub use text::{read_spaced, read_text, tidy};
pub use time::{DateOrder, Time, Times};
