//! The cells of a user's file, before anything is known of what they mean.

use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::SWEEP;
use voronoi_experiments::settings::write;
use voronoi_tables::shapes::is_curve_of_rates;
use voronoi_tables::{Cell, Column, quoted};

/// The table in a file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    /// All of one length.
    pub columns: Vec<Column>,
    /// Sentences on the lines that hold numbers and are not in the table.
    pub notices: Vec<String>,
    /// The names of what could be error rates, and is not in the table.
    pub unread: Vec<String>,
}

// A type of its own, since only the crate that defines a type can give it `curves`.
impl From<voronoi_tables::Table> for Table {
    fn from(voronoi_tables::Table { columns, notices, unread }: voronoi_tables::Table) -> Self {
        Self { columns, notices, unread }
    }
}

impl Table {
    /// The table in a file, or a sentence on what is wrong and where.
    pub fn find(bytes: &[u8]) -> Result<Self, String> {
        voronoi_tables::find(bytes).map(Self::from)
    }

    /// Whether it holds error rates and nothing else.
    pub fn lacks_snr(&self) -> bool {
        self.columns.iter().all(is_curve_of_rates)
    }

    /// The table, with the link's own sweep in place of an SNR that it lacks.
    pub fn along(mut self, settings: &Settings) -> Result<Self, String> {
        if !self.lacks_snr() {
            return Ok(self);
        }
        let (rows, sweep) = (self.rows(), settings.sweep());
        if !settings.has(SWEEP) || sweep.len() != rows {
            return Err(format!(
                "It has {rows} error rates, but no SNR. Save the SNR with them, or give the link a sweep of \
                 {rows} points."
            ));
        }
        let cell = |(line, x): (usize, f64)| Cell { text: write(x), value: Some(x), line };
        self.columns
            .insert(0, Column { name: "sweep (dB)".into(), cells: (1..).zip(sweep).map(cell).collect() });
        self.notices.push(format!("It has no SNR, so the link’s sweep={} serves.", settings.text_of(SWEEP)));
        Ok(self)
    }

    /// A warning, if something that could be error rates was left out.
    pub fn warning(&self) -> Option<String> {
        let names = self.unread.iter().take(5).cloned().collect::<Vec<_>>().join(", ");
        (!names.is_empty()).then(|| format!("Not judged, for want of an SNR of the same length: {names}."))
    }

    /// How many rows it has.
    pub fn rows(&self) -> usize {
        self.columns.first().map_or(0, |column| column.cells.len())
    }

    /// A column's heading in quotes, or else its number.
    pub fn title(&self, column: usize) -> String {
        match &*self.columns[column].name {
            "" => format!("column {}", column + 1),
            name => quoted(name),
        }
    }
}
