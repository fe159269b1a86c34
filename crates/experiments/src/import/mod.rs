//! Readers for what users bring: pasted numbers, and files of their own error rates.
//!
//! A file is read in three steps. [`Table::find`] finds its cells, [`Roles::guess`] says what each column is
//! for, and [`Table::curves`] makes the curves. The user may change the roles in between.
//!
//! ```
//! use voronoi_experiments::import::{Roles, Table, Wanted};
//! let table = Table::find(b"EbN0 = 0:4:8;\nBER = [0.0786 0.0125 0.000191];").unwrap();
//! let roles = Roles::guess(&table, &Wanted::default());
//! let (curves, _notices) = table.curves(&roles.each).unwrap();
//! assert_eq!((curves[0].points[1].x, curves[0].points[1].rate), (4.0, 0.0125));
//! ```

mod curves;
mod find;
mod names;
mod number;
mod pasted;
mod printout;
mod released;
mod roles;
mod shapes;
mod table;
mod terms;
mod text;

pub use curves::{Measured, UserCurve};
pub use pasted::{read_matrix, read_vector};
pub use released::{Curve, read_curves};
pub use roles::{Role, Roles, Wanted};
pub use table::{Cell, Column, Table};
pub use text::{MOST_BYTES, decode, too_large};
