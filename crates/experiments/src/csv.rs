//! The one writer of CSV.

use std::io;

/// Writes rows, each with its line ending.
pub fn write(out: impl io::Write, rows: impl IntoIterator<Item = Vec<String>>) -> io::Result<()> {
    let mut writer = csv::Writer::from_writer(out);
    for row in rows {
        writer.write_record(row).map_err(|error| match error.into_kind() {
            // A closed pipe must stay one.
            csv::ErrorKind::Io(error) => error,
            other => io::Error::other(format!("{other:?}")),
        })?;
    }
    writer.flush()
}

/// The same as a text.
pub fn text(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes, rows).expect("the rows have one length");
    String::from_utf8(bytes).expect("the cells are text")
}
