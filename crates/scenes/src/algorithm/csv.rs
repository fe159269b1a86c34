//! A whole trace as a table, to lay beside a student's own printout.

use super::{Listing, Snapshot};
use std::collections::BTreeMap;

/// A row for each snapshot: the player's step, the lines that ran, and the variables.
pub fn csv(listing: &Listing, trace: &[(usize, Snapshot)]) -> String {
    // A variable has no columns while it has no value, so each one's are gathered from all the rows.
    let mut columns: Vec<Vec<String>> = Vec::new();
    let mut rows: Vec<BTreeMap<String, String>> = Vec::new();
    for (_, snapshot) in trace {
        columns.resize(snapshot.variables.len().max(columns.len()), Vec::new());
        let mut row = BTreeMap::new();
        for (variable, known) in snapshot.variables.iter().zip(&mut columns) {
            let cells = variable.cells();
            if cells.len() > known.len() {
                *known = cells.iter().map(|cell| cell.0.clone()).collect();
            }
            row.extend(cells);
        }
        rows.push(row);
    }
    let columns = columns.concat();
    let line = |((step, snapshot), row): (&(usize, Snapshot), &BTreeMap<String, String>)| {
        let lines: Vec<String> = listing.numbers(&snapshot.lit).map(|number| number.to_string()).collect();
        let cells = columns.iter().map(|column| row.get(column).cloned().unwrap_or_default());
        [step.to_string(), lines.join(" ")].into_iter().chain(cells).collect()
    };
    let header = [&["step".into(), "lines".into()], &columns[..]].concat();
    voronoi_experiments::csv::text([header].into_iter().chain(trace.iter().zip(&rows).map(line)))
}
