//! The lab's settings.

use crate::settings::alphabet::CONSTELLATION;
use crate::settings::common::{self, BER, EB_N0, ES_N0, SER};
use crate::settings::{Affects, Key, Kind, Param, choices};

choices! {
    /// What the symbols go through.
    Channel {
        Awgn = "awgn" "Noise only",
        Rayleigh = "rayleigh" "Rayleigh",
    }
}

choices! {
    /// What is written by each point.
    Labels {
        Bits = "bits" "Bits",
        None = "none" "None",
    }
}

choices! {
    /// A detector of single symbols.
    Detector {
        Nearest = "nearest" "nearest point",
    }
}

/// The channel.
pub const CHANNEL: Key<Channel> = Key::new(&Param::new(
    "channel",
    "Channel",
    Kind::Choice(Channel::CHOICES),
    "awgn",
    "With fading, each symbol has its own gain, which the receiver knows and divides out.",
));
/// The labels in the picture.
pub const LABELS: Key<Labels> = Key::new(
    &Param::new(
        "labels",
        "Labels",
        Kind::Choice(Labels::CHOICES),
        "bits",
        "Gray bit labels, where they exist and fit.",
    )
    .affects(Affects::View),
);
/// A received point placed by hand.
pub const Y: Key<Vec<f64>> = Key::new(&common::dragged(
    "y",
    "Received point",
    2,
    "A received point in place of the drawn one: its real and imaginary parts.",
));

pub(super) const TABLE: &[Param] = &[
    CONSTELLATION.row().clears(&["y"]),
    CHANNEL.row(),
    common::snr("Es/N0", [-5.0, 45.0], "14", "0:2:20"),
    LABELS.row(),
    common::detectors(Detector::CHOICES, "nearest"),
    common::measure(&[SER, BER], "ser"),
    common::axis(&[ES_N0, EB_N0]),
    Y.row(),
];
