//! A link's draws, as JSON lines and as CSV.

use super::detect::solve;
use crate::case::{Field, Posed, Solution};
use crate::labs::facts;
use crate::settings::alphabet::{self, ALPHABET, POINTS};
use crate::settings::common::{DETECTORS, DRAW, SEARCH, SEED, SNR};
use crate::settings::{Affects, Kind, Param, Settings, paired, write};
use serde_json::Value;

/// How many draws a test has, unless the user says.
pub const USUAL_DRAWS: u64 = 500;
/// The most that it may have.
pub const MOST_DRAWS: u64 = 100_000;

/// The first draws of a link: those that its picture shows as `draw=0`, `draw=1` and so on.
#[derive(Clone, Debug, PartialEq)]
pub struct Vectors {
    settings: Settings,
    count: u64,
    cost: f64,
}

impl Vectors {
    /// The draws for the link's `search`, or else for its first curve; or why that detector cannot decide
    /// them. What was placed in the picture by hand has no say.
    pub fn new(settings: &Settings, count: u64) -> Result<Self, String> {
        if !(1..=MOST_DRAWS).contains(&count) {
            return Err(format!("The count of draws must be from 1 to {MOST_DRAWS}."));
        }
        let mut plain = settings.clone();
        if !settings.has(SEARCH) {
            let curve = settings.curves().swap_remove(0);
            curve.own.iter().try_for_each(|(key, value)| plain.set(key, value))?;
            plain.put(SEARCH, curve.detector)?;
        }
        let (mut bare, rows) = (plain.clone(), || settings.lab().params());
        rows()
            .filter(|row| {
                row.drawn
                    || matches!(row.affects, Affects::View | Affects::Curves) && row.key != DETECTORS.name()
            })
            .for_each(|row| bare.clear(row.key));
        // Samples placed by hand may have set the length of a block.
        for row in rows().filter(|row| row.affects == Affects::Both) {
            if bare.in_force(row) != plain.in_force(row) {
                bare.set(row.key, &plain.in_force(row))?;
            }
        }
        bare.check().map_err(|conflict| conflict.reason)?;
        let cost = (bare.lab().experiment)(&bare, &bare.get(SEARCH))?.cost();
        let vectors = Self { settings: bare, count, cost };
        vectors.pose(0)?;
        Ok(vectors)
    }

    /// The settings that they are drawn with. `search` is their detector.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// How many there are.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// Roughly the most nanoseconds that our answer to one draw takes.
    pub fn cost(&self) -> f64 {
        self.cost
    }

    /// Whether the other has the same draws and detector, whatever its picture shows.
    pub fn is_same_test(&self, other: &Self) -> bool {
        self.count == other.count && self.json_lines().take(2).eq(other.json_lines().take(2))
    }

    /// A line for each draw, as [`detect`](super::detect()) reads it.
    pub fn json_lines(&self) -> impl Iterator<Item = String> {
        let line = |fields: Vec<(&str, Value)>| {
            let pairs: Vec<String> = fields.iter().map(|(key, value)| format!("\"{key}\":{value}")).collect();
            format!("{{{}}}", pairs.join(","))
        };
        self.all().map(move |posed| line(self.fields(posed)))
    }

    /// A header, and a row of numbers for each draw.
    pub fn csv_lines(&self) -> impl Iterator<Item = String> {
        let cells =
            |posed: Posed| posed.numbers.iter().flat_map(|(key, field)| field.cells(key)).collect::<Vec<_>>();
        let header = self
            .all()
            .take(1)
            .map(move |posed| cells(posed).into_iter().map(|cell| cell.0).collect::<Vec<_>>());
        let rows = self.all().map(move |posed| cells(posed).into_iter().map(|cell| write(cell.1)).collect());
        header.chain(rows).map(|cells| cells.join(","))
    }

    fn all(&self) -> impl Iterator<Item = Posed> {
        (0..self.count).map(|draw| self.pose(draw).expect("the first draw could be made"))
    }

    fn pose(&self, draw: u64) -> Result<Posed, String> {
        let cases = facts(&self.settings).cases(&self.settings).ok_or("This lab has no test vectors.")?;
        cases.pose(&self.settings.but(DRAW, draw))
    }

    /// Our answer to a draw, by way of its line, and the settings that show it.
    pub fn solution(&self, draw: u64) -> Result<(Solution, Settings), String> {
        let posed = self.pose(draw)?;
        let shown = posed.shown.clone();
        Ok((
            solve(self.fields(posed).into_iter().map(|(key, value)| (key.into(), value)).collect())?.0,
            shown,
        ))
    }

    fn fields(&self, Posed { shown, stated, numbers }: Posed) -> Vec<(&'static str, Value)> {
        let settings = &self.settings;
        let is_stated = |row: &&Param| match row.key {
            key if key == SEED.name() || numbers.iter().any(|number| number.0 == key) => false,
            key if key == POINTS.name() => alphabet::is_custom(settings),
            key if [ALPHABET.name(), SNR.name()].contains(&key) || stated.contains(&key) => {
                !settings.in_force(row).is_empty()
            }
            key => row.affects == Affects::Both && settings.given(key).is_some(),
        };
        let rows = settings
            .lab()
            .params()
            .filter(is_stated)
            .map(|row| (row.key, json(row, &settings.in_force(row))));
        let mut fields = vec![("lab", settings.lab().key.into()), ("detector", settings.get(SEARCH).into())];
        fields.extend(rows);
        fields.push((DRAW.name(), shown.get(DRAW).into()));
        fields.extend(numbers.iter().map(|(key, field)| (*key, field.json())));
        fields
    }
}

/// A setting as JSON: points as pairs, one number as a number, and the rest as text.
fn json(row: &Param, text: &str) -> Value {
    match row.kind {
        _ if row.key == POINTS.name() => {
            Field::list(paired(&text.split(',').flat_map(str::parse).collect::<Vec<_>>()), false).json()
        }
        Kind::Numbers { .. } if row.kind.is_bits() => text.replace(',', "").into(),
        Kind::Numbers { .. } | Kind::Choice(_) => text.into(),
        _ => serde_json::from_str(text).unwrap_or_else(|_| text.into()),
    }
}
