//! A link's draws, as JSON lines and as CSV.

use super::detect::solve;
use crate::experiment::{Draw, Field, Given, Solution, Solver};
use crate::settings::common::{DETECTORS, DRAW, MOST_DRAWS, SEARCH, SEED, SNR};
use crate::settings::constellations::{self, POINT_SET, POINTS};
use crate::settings::{Affects, Drawer, Kind, Param, Settings, paired, write};
use serde_json::Value;

/// The first draws of a link: those that its picture shows as `draw=0`, `draw=1` and so on.
#[derive(Clone, Debug, PartialEq)]
pub struct Vectors {
    settings: Settings,
    count: u64,
    cost: f64,
    tells_sent: bool,
}

/// The key that asks for soft bits, in the labs that have them.
const SOFT: &str = "soft";

impl Vectors {
    /// The draws for the detector that the link's picture shows; or why that detector cannot decide
    /// them. What was placed in the picture by hand has no say.
    pub fn new(settings: &Settings, count: u64) -> Result<Self, String> {
        if !(1..=MOST_DRAWS).contains(&count) {
            return Err(format!("The count of draws must be from 1 to {MOST_DRAWS}."));
        }
        let plain = settings.but(SEARCH, settings.get(SEARCH));
        let (mut bare, rows) = (plain.clone(), || settings.lab().params());
        rows()
            .filter(|row| {
                row.drawn
                    || matches!(row.affects, Affects::View | Affects::Curves) && row.key != DETECTORS.name()
            })
            .for_each(|row| bare.clear(row.key));
        // Samples placed by hand may have set the length of a block.
        for row in rows().filter(|row| row.affects == Affects::Both && !row.drawn) {
            if bare.in_force(row) != plain.in_force(row) {
                bare.set(row.key, &plain.in_force(row))?;
            }
        }
        bare.check().map_err(|conflict| conflict.reason)?;
        let cost = (bare.lab().experiment)(&bare, &bare.get(SEARCH))?.cost();
        let vectors = Self { settings: bare, count, cost, tells_sent: false };
        vectors.draw(0)?;
        Ok(vectors)
    }

    /// The same draws. If `tells_sent`, each line or row ends with what was sent.
    pub fn telling_sent(self, tells_sent: bool) -> Self {
        Self { tells_sent, ..self }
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
        let first = |own: &Self| Vec::from_iter(own.all().take(2).map(|draw| own.fields(&draw)));
        self.count == other.count && first(self) == first(other)
    }

    /// A line for each draw, as [`detect`](super::detect()) reads it.
    pub fn json_lines(&self) -> impl Iterator<Item = String> {
        let line = move |(number, draw): (u64, Draw)| {
            let mut fields = self.fields(&draw);
            let soft = self.settings.given(SOFT).map(|soft| (SOFT, soft.into()));
            let before_numbers = fields.len() - draw.given.len();
            fields.splice(
                before_numbers..before_numbers,
                soft.into_iter().chain([(DRAW.name(), number.into())]),
            );
            fields.extend(self.tells_sent.then(|| ("sent", draw.alphabet.json(&draw.sent))));
            let pairs: Vec<String> = fields.iter().map(|(key, value)| format!("\"{key}\":{value}")).collect();
            format!("{{{}}}", pairs.join(","))
        };
        (0..).zip(self.all()).map(line)
    }

    /// A header, and a row of numbers for each draw.
    pub fn csv_rows(&self) -> impl Iterator<Item = Vec<String>> {
        let needs_n0 = self.settings.lab().needs_n0;
        let cells = move |draw: Draw| {
            let sent = self.tells_sent.then(|| ("sent", draw.alphabet.written(&draw.sent)));
            let fields = draw.given.into_iter().filter(move |(key, _)| needs_n0 || *key != "n0");
            fields.chain(sent).flat_map(|(key, field)| field.cells(key))
        };
        let header = self.all().take(1).map(move |draw| cells(draw).map(|cell| cell.0).collect());
        let rows = self.all().map(move |draw| cells(draw).map(|cell| write(cell.1)).collect());
        header.chain(rows)
    }

    fn all(&self) -> impl Iterator<Item = Draw> {
        (0..self.count).map(self.drawer().expect("the first draw could be made"))
    }

    /// The quick way to many draws. It goes on past [`Self::count`].
    pub fn drawer(&self) -> Result<Drawer, String> {
        (self.settings.lab().drawer)(&self.settings, &self.settings.get(SEARCH))
    }

    /// One of the draws, and the settings whose picture shows it.
    pub fn draw(&self, number: u64) -> Result<(Draw, Settings), String> {
        Ok((self.drawer()?(number), (self.settings.lab().showing)(&self.settings.but(DRAW, number))))
    }

    /// Our answer to any draw with these settings. It goes by way of the draw's line, so that `detect`,
    /// `check` and the page cannot disagree.
    pub fn solve(&self, draw: &Draw) -> Result<Solution, String> {
        Ok(solve(self.fields(draw).into_iter().map(|(key, value)| (key.into(), value)).collect())?.0.into())
    }

    /// The quick way to our answers, for anyone's draws of the shape of `first`; and these settings, with the
    /// sizes of that shape. Where a draw has no `n0`, the noise is that of `snr`.
    pub fn solver(&self, first: &Given) -> Result<(Box<dyn Solver>, Settings), String> {
        let mut settings = self.settings.but(SNR, self.settings.get(SNR));
        Ok(((settings.lab().solver)(&mut settings, &self.settings.get(SEARCH), first)?, settings))
    }

    /// The settings that our answer depends on, and then the draw's numbers.
    fn fields(&self, Draw { given, .. }: &Draw) -> Vec<(&'static str, Value)> {
        let stated = (self.settings.lab().stated)(&self.settings, &self.settings.get(SEARCH));
        let settings = &self.settings;
        let is_stated = |row: &&Param| match row.key {
            key if key == SEED.name() || settings.lab().spent.contains(&key) => false,
            key if given.iter().any(|field| field.0 == key) => false,
            key if key == POINTS.name() => constellations::is_custom(settings),
            key if [POINT_SET.name(), SNR.name()].contains(&key) || stated.contains(&key) => {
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
        fields.extend(given.iter().map(|(key, field)| (*key, field.json())));
        fields
    }
}

/// A setting as JSON: points as pairs, one number as a number, and the rest as text.
fn json(row: &Param, text: &str) -> Value {
    match row.kind {
        _ if row.key == POINTS.name() => {
            Field::list(paired(&text.split(',').flat_map(str::parse).collect::<Vec<_>>()), false).json()
        }
        Kind::Bits(_) => text.replace(',', "").into(),
        Kind::Numbers { .. } | Kind::Choice(_) => text.into(),
        _ => serde_json::from_str(text).unwrap_or_else(|_| text.into()),
    }
}
