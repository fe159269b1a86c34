//! The cells of a user's file, before anything is known of what they mean.

use voronoi_tables::{Column, quoted};

/// The table in a file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    /// All of one length.
    pub columns: Vec<Column>,
    /// Sentences on the lines that hold numbers and are not in the table.
    pub notices: Vec<String>,
}

// A type of its own, since only the crate that defines a type can give it `curves`.
impl Table {
    /// The table in a file, or a sentence on what is wrong and where.
    pub fn find(bytes: &[u8]) -> Result<Self, String> {
        voronoi_tables::find(bytes).map(|found| Self { columns: found.columns, notices: found.notices })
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
