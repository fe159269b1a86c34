//! Reads a user's file of error rates.
//!
//! A file is read in three steps. [`Table::find`] finds its cells, [`Roles::guess`] says what each column is
//! for, and [`Table::curves`] makes the curves. The user may change the roles in between.
//!
//! ```
//! use voronoi_marking::import::{Roles, Table, Wanted};
//! let table = Table::find(b"EbN0 = 0:4:8;\nBER = [0.0786 0.0125 0.000191];").unwrap();
//! let roles = Roles::guess(&table, &Wanted::default());
//! let (curves, _notices) = table.curves(&roles.each).unwrap();
//! assert_eq!((curves[0].points[1].x, curves[0].points[1].rate), (4.0, 0.0125));
//! ```

mod curves;
mod explained;
mod roles;
mod table;

pub use curves::{Measured, UserCurve};
pub use roles::{Role, Roles, Wanted};
pub use table::Table;
