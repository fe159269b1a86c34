//! The settings of a lab that a chapter explains.

use crate::fields;
use voronoi_experiments::settings::{pairs, quoted};
use voronoi_experiments::{Settings, labs};

#[derive(Debug, PartialEq)]
pub struct Topic {
    lab: &'static str,
    /// Each key with the value that it must have. With none, the link must only give the key.
    conditions: Vec<(&'static str, Option<String>)>,
}

impl Topic {
    /// Reads a link such as `lab=cells&constellation=custom` or `lab=cells&priors`.
    pub fn read(link: &str) -> Result<Self, String> {
        let given = pairs(link);
        let named = given.iter().find(|pair| pair.0 == "lab").and_then(|pair| labs::find(&pair.1));
        let lab = named.ok_or_else(|| format!("{} names no lab.", quoted(link)))?;
        let condition = |(name, value): &(String, String)| {
            let key = fields::key(lab, name)?;
            if value.is_empty() {
                return Ok((key, None));
            }
            let mut settings = Settings::new(lab);
            settings.set(key, value)?;
            Ok((key, settings.given(key).map(String::from)))
        };
        let conditions = given.iter().filter(|pair| pair.0 != "lab").map(condition);
        Ok(Self { lab: lab.key, conditions: conditions.collect::<Result<_, String>>()? })
    }

    /// How many conditions it has, if the settings meet them all.
    pub fn fit(&self, settings: &Settings) -> Option<usize> {
        let holds = |(key, wanted): &(&str, Option<String>)| match wanted {
            Some(wanted) => settings.lab().param(key).is_some_and(|row| settings.in_force(row) == *wanted),
            None => settings.given(key).is_some(),
        };
        (settings.lab().key == self.lab && self.conditions.iter().all(holds)).then_some(self.conditions.len())
    }
}
