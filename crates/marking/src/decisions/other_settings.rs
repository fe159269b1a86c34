//! Whether wrong decisions are right for some other link.

use super::patterns::Pair;
use voronoi_experiments::settings::common::{SEARCH, SEED};
use voronoi_experiments::settings::{Affects, Kind, Settings};
use voronoi_experiments::vectors::Vectors;

/// The draws on which another link is tried.
const MOST_TRIED: usize = 40;
/// So many must be wrong as they stand, and right for the other link, before that is no coincidence.
const FEWEST_MENDED: usize = 6;
/// The nominal nanoseconds for a draw, past which a detector is not tried.
const MOST_COST: f64 = 2e6;
const USUAL_SEEDS: [u64; 14] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 42, 123, 1234];

/// How many of the first decisions were tried, and one setting with which they are all right.
pub(super) fn find(vectors: &Vectors, pairs: &[(u64, Pair)]) -> Option<(usize, String)> {
    let pairs = &pairs[..pairs.len().min(MOST_TRIED)];
    let wrong: Vec<_> = pairs.iter().filter(|(_, (ours, theirs))| !ours.accepts(theirs)).collect();
    if wrong.len() < FEWEST_MENDED {
        return None;
    }
    let mends = |key: &str, value: &str| {
        let mut other = vectors.settings().clone();
        other.set(key, value).ok()?;
        let other = Vectors::new(&other, 1).ok().filter(|other| other.cost() <= MOST_COST)?;
        let is_right = |(draw, (_, theirs)): &(u64, Pair)| {
            other.draw(*draw).and_then(|draw| other.solve(&draw.0)).is_ok_and(|ours| ours.accepts(theirs))
        };
        wrong.iter().copied().chain(pairs).all(is_right).then_some(())
    };
    let (key, value) = changes(vectors.settings()).find(|(key, value)| mends(key, value).is_some())?;
    Some((pairs.len(), format!("{key}={value}")))
}

/// Each other detector, choice and usual seed, and the default of each number that the link gives.
fn changes(settings: &Settings) -> impl Iterator<Item = (&'static str, String)> {
    let search = settings.lab().param(SEARCH.name());
    let rows = search
        .into_iter()
        .chain(settings.lab().params().filter(|row| row.affects == Affects::Both && !row.drawn));
    rows.flat_map(move |row| {
        let values: Vec<String> = match row.kind {
            Kind::Choice(choices) => choices.iter().map(|choice| choice.0.into()).collect(),
            _ if row.key == SEED.name() => USUAL_SEEDS.map(|seed| seed.to_string()).into(),
            _ => vec![Settings::new(settings.lab()).in_force(row).into()],
        };
        values.into_iter().filter(|value| *value != settings.in_force(row)).map(|value| (row.key, value))
    })
}
