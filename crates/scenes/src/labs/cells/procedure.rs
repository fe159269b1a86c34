//! The decision as a procedure.

use super::Cells;
use crate::algorithm::{Listing, Snapshot, Value, Variable};
use crate::drawing::style::BEST;
use crate::labs::Look;
use voronoi_detectors::{C64, Symbol};

pub fn listing(scene: &Cells) -> Listing {
    Listing::new(
        &[include_str!("listing.txt")],
        &[("map", scene.design.map), ("fading", scene.channel_gain != C64::ONE)],
    )
}

pub fn snapshot(scene: &Cells, look: Look) -> Snapshot {
    let tried = look.step.checked_sub(1).filter(|_| !look.done).map(|place| place as Symbol);
    let leader = scene.leader(look);
    let point = |symbol| Value::point(scene.constellation.point(symbol), scene.constellation.is_real());
    let cost = |symbol| Value::Real(scene.cost(symbol));
    let lit = match tried {
        None => vec![if look.done { "end" } else { "setup" }],
        _ if tried == leader => vec!["try", "best"],
        _ => vec!["try"],
    };
    let variables = vec![
        Variable::new("y", "y", Value::Complex(scene.received)),
        Variable::new("c", "c", tried.map(point)),
        Variable::new("cost", "cost", tried.map(cost)),
        Variable::new("least", "least", leader.map(cost)).coloured(BEST),
        Variable::new("winner", "winner", leader.map(point)).coloured(BEST),
    ];
    Snapshot { lit, variables }
}
