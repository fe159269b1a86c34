//! The text files of lessons/.

pub mod format;
#[cfg(test)]
mod tests;
pub mod values;
