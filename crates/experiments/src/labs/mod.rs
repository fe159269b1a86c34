//! The labs. Each has a parameter table, a channel, and an experiment for each detector.

pub mod block;
pub mod cells;
pub mod hex;
pub mod line;
pub mod pilots;
pub mod plane;
pub mod quantized;
pub mod sequence;
pub mod sphere;

use crate::Settings;
use crate::settings::{Choice, Conflict, Param, common};
use crate::simulation::Experiment;

/// Every lab, in the order of the course. The first opens by default.
pub static LABS: &[&Lab] = &[
    &cells::LAB,
    &line::LAB,
    &plane::LAB,
    &pilots::LAB,
    &hex::LAB,
    &quantized::LAB,
    &sphere::LAB,
    &sequence::LAB,
];

/// An experiment, or a sentence on why there can be none.
pub type Built = Result<Box<dyn Experiment>, String>;

/// Values of theory, each with its name on the chart.
pub type Theory = Vec<crate::theory::Value>;

/// All that links, the CLI and the simulator need to know of a lab.
#[derive(Debug)]
pub struct Lab {
    /// The value of `lab` in a link.
    pub key: &'static str,
    /// Its name in the menu.
    pub name: &'static str,
    /// Its own rows of the parameter table. They include `snr`, `detectors`, `measure` and `axis`.
    pub table: &'static [Param],
    /// What [`Tally::work`](crate::simulation::Tally::work) counts, per block.
    pub work: &'static str,
    /// A default that depends on other settings, in place of the table's.
    pub default: fn(&Settings, &str) -> Option<String>,
    /// Whether the settings go together.
    pub check: fn(&Settings) -> Result<(), Conflict>,
    /// The experiment for one detector.
    pub experiment: fn(&Settings, &str) -> Built,
    /// What theory says of one detector's rate.
    pub theory: fn(&Settings, &str) -> Theory,
}

impl Lab {
    /// The whole parameter table.
    pub fn params(&self) -> impl Iterator<Item = &'static Param> + use<> {
        self.table.iter().chain(common::SHARED)
    }

    /// One row of the table.
    pub fn param(&self, key: &str) -> Option<&'static Param> {
        self.params().find(|param| param.key == key)
    }

    /// The row of `snr`, whose label says what the lab's decibels are.
    pub fn snr(&self) -> &'static Param {
        self.param("snr").expect("every lab has an SNR")
    }

    /// The detectors.
    pub fn detectors(&self) -> &'static [Choice] {
        self.param("detectors").map_or(&[], Param::choices)
    }
}

/// The lab with this key.
pub fn find(key: &str) -> Option<&'static Lab> {
    LABS.iter().copied().find(|lab| lab.key.eq_ignore_ascii_case(key))
}

const PAM: [Choice; 4] = [("pam2", "2-PAM"), ("pam4", "4-PAM"), ("pam8", "8-PAM"), ("pam16", "16-PAM")];
const PSK: [Choice; 4] = [("psk2", "2-PSK"), ("psk4", "4-PSK"), ("psk8", "8-PSK"), ("psk16", "16-PSK")];
const QAM: [Choice; 4] = [("qam4", "4-QAM"), ("qam16", "16-QAM"), ("qam64", "64-QAM"), ("qam256", "256-QAM")];
const HEX: [Choice; 3] = [("hex16", "Hex-16"), ("hex64", "Hex-64"), ("hex256", "Hex-256")];
const PAM_AND_QAM: [Choice; 8] = joined(&[&PAM, &QAM]);

/// Lists of choices, one after another.
const fn joined<const TOTAL: usize>(lists: &[&[Choice]]) -> [Choice; TOTAL] {
    let (mut all, mut filled, mut list) = ([("", ""); TOTAL], 0, 0);
    while list < lists.len() {
        all.split_at_mut(filled).1.split_at_mut(lists[list].len()).0.copy_from_slice(lists[list]);
        filled += lists[list].len();
        list += 1;
    }
    all
}
