//! Any user's file or paste, as named columns and arrays. It knows no lab.
//!
//! This crate is one of Voronoi Lab's insides, and may change in any release.
//!
//! ```
//! let table = voronoi_tables::find(b"EbN0 = 0:4:8;\nBER = [0.0786 0.0125 0.000191];").unwrap();
//! assert_eq!((&*table.columns[1].name, table.columns[0].cells[2].value), ("BER", Some(8.0)));
//! ```

#![warn(missing_docs)]

mod array;
mod binary;
mod find;
mod layout;
pub mod names;
pub mod number;
mod pasted;
mod rows;
pub mod shapes;
mod table;
mod text;

pub use array::Array;
pub use binary::{Contents, MOST_FILE_BYTES, file_too_large, is_binary, unzipped};
pub use find::{find, find_in};
pub use pasted::{Numbers, read_matrix, read_vector};
pub use rows::Rows;
pub use table::{Cell, Column, MOST_CURVES, MOST_POINTS, Table, too_many_points};
pub use text::{MOST_BYTES, decode, printable, quoted, too_large};
