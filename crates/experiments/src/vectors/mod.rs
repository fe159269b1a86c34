//! Test vectors: a link's draws without their answers, our decisions on them, and the marking of anyone else's.

mod detect;

pub use detect::{Answer, detect};
