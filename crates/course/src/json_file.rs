//! The files that the page saves as JSON, which shows when it has been cut short.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use voronoi_tables::{MOST_BYTES, decode};

pub(crate) struct Format {
    /// What stands under `format`.
    pub name: &'static str,
    /// The one that is written. Each earlier one is read too.
    pub version: u64,
    /// What a user calls such a file.
    pub noun: &'static str,
}

#[derive(Serialize)]
struct Headed<'a, T> {
    format: &'a str,
    version: u64,
    #[serde(flatten)]
    content: &'a T,
}

impl Format {
    pub fn write(&self, content: &impl Serialize) -> String {
        let headed = Headed { format: self.name, version: self.version, content };
        serde_json::to_string_pretty(&headed).expect("it is plain text") + "\n"
    }

    /// Whether a file is meant as one, whether or not it is sound.
    pub fn is_meant_by(&self, bytes: &[u8]) -> bool {
        let text = decode(&bytes[..bytes.len().min(MOST_BYTES)]).unwrap_or_default();
        text.trim_start().starts_with('{') && text.contains(&format!("\"{}\"", self.name))
    }

    pub fn damaged(&self, cause: &str) -> String {
        format!("This {} is damaged: {cause}.", self.noun)
    }

    pub fn read<T: DeserializeOwned>(&self, bytes: &[u8]) -> Result<T, String> {
        let file: Value = serde_json::from_str(&decode(bytes)?).map_err(|error| match error.is_eof() {
            true => self.damaged("it is cut short"),
            false => self.damaged(&format!("line {} cannot be read", error.line())),
        })?;
        match file["version"].as_u64() {
            None | Some(0) => Err(self.damaged("it has no version")),
            Some(later) if later > self.version => {
                Err(format!("This {} is from a later Voronoi Lab than this one.", self.noun))
            }
            _ => T::deserialize(file).map_err(|_| self.damaged("a part is missing, or of the wrong kind")),
        }
    }
}
