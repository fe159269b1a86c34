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

use crate::settings::Lab;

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

/// The lab with this key.
pub fn find(key: &str) -> Option<&'static Lab> {
    LABS.iter().copied().find(|lab| lab.key.eq_ignore_ascii_case(key))
}
