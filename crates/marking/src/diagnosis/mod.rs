//! Says whether a user's curve agrees with ours and, if not, what would explain it.
//!
//! Our side is a closed form where there is one, and else a simulation. A [`Judge`] asks for the runs that it
//! needs, and is asked again once they have finished.
//!
//! ```
//! use voronoi_marking::diagnosis::Judge;
//! use voronoi_marking::import::{Roles, Table, Wanted};
//! use voronoi_experiments::Settings;
//! let table = Table::find(b"ebn0,ber\n0,0.159\n2,0.104\n4,0.0565\n6,0.023\n8,0.006").unwrap();
//! let curves = table.curves(&Roles::guess(&table, &Wanted::default()).each).unwrap().0;
//! let mut judge = Judge::new(&Settings::from_link("constellation=psk2&measure=ber&axis=ebn0").unwrap());
//! assert_eq!(judge.find(&curves[0], None).unwrap().causes, ["noise-doubled"]);
//! ```

mod causes;
mod digits;
mod explanations;
mod finding;
mod fit;
mod flat;
mod gap;
mod hypothesis;
mod inquiry;
mod judge;
mod oracle;
mod partner;
mod points;
mod possible;
mod scatter;
mod schemes;
mod shift;
mod sieve;

pub use finding::{Finding, Outcome};
pub use judge::Judge;
pub use partner::curves_on_chart;
