//! The lab's settings.

use crate::settings::common::{self, BER, EB_N0, ES_N0, SER};
use crate::settings::constellations::{POINT_SET, POINTS};
use crate::settings::{Affects, Key, Kind, Param, choices};
use voronoi_detectors::constellation::MOST_POINTS;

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
        Map = "map" "MAP",
    }
}

choices! {
    /// How soft bits are worked out, if they are.
    Soft {
        None = "none" "None",
        Exact = "exact" "Exact",
        MaxLog = "max-log" "Max-log",
    }
}

choices! {
    /// What a point of the user's own set does in the picture.
    Tool {
        Move = "move" "Move",
        Swap = "swap" "Swap",
        Weigh = "weigh" "Weigh",
        Remove = "remove" "Remove",
    }
}

choices! {
    /// Whether something is drawn.
    Shown {
        No = "no" "Hide",
        Yes = "yes" "Show",
    }
}

/// The detector in the picture.
pub const SEARCH: Key<Detector> = Key::new(&common::search(Detector::CHOICES, "nearest"));
/// The weight of each point.
pub const PRIORS: Key<Vec<f64>> = Key::new(
    &Param::new(
        "priors",
        "Priors",
        Kind::Numbers { most: MOST_POINTS, largest: 1e100 },
        "",
        "How often each point is sent: one weight for each, in the points' order. By default they are equal.",
    )
    .folded(),
);
/// The soft bits in the picture.
pub const SOFT: Key<Soft> = Key::new(
    &Param::new(
        "soft",
        "Soft bits",
        Kind::Choice(Soft::CHOICES),
        "none",
        "Shades the plane by one bit's log-likelihood ratio, from all the points or from the best on each \
         side.",
    )
    .affects(Affects::Scene)
    .folded(),
);
/// The bit that is shaded, from 1.
pub const BIT: Key<u32> = Key::new(
    &Param::new(
        "bit",
        "Bit",
        Kind::Whole(1, 8),
        "1",
        "The bit whose ratio shades the plane, counted from the left.",
    )
    .affects(Affects::View),
);
/// The union bound on the chart.
pub const UNION: Key<Shown> = Key::new(
    &Param::new(
        "union",
        "Union bound",
        Kind::Choice(Shown::CHOICES),
        "no",
        "Draws the sum, over all pairs of points, of the chance of taking one for the other.",
    )
    .affects(Affects::Curves)
    .folded(),
);
/// The picture of the waveform.
pub const WAVEFORM: Key<Shown> = Key::new(
    &Param::new(
        "waveform",
        "Waveform",
        Kind::Choice(Shown::CHOICES),
        "no",
        "Draws the symbol as a noisy wave, and the two correlations that turn it into the point y.",
    )
    .affects(Affects::Scene)
    .folded(),
);
/// What the user's points do.
pub const TOOL: Key<Tool> = Key::new(
    &Param::new(
        "tool",
        "Points",
        Kind::Choice(Tool::CHOICES),
        "move",
        "Drag a point to move it, press two to swap their labels, drag one up or down to send it more or \
         less often, or press one to remove it.",
    )
    .affects(Affects::View)
    .clears(&["pick"]),
);
/// The first point of a swap.
pub const PICK: Key<Option<usize>> = Key::new(
    &Param::new(
        "pick",
        "Picked point",
        Kind::Count(0, MOST_POINTS as u64 - 1),
        "",
        "The first of two points whose labels are to be swapped.",
    )
    .affects(Affects::View)
    .hidden(),
);
/// The point that the picture sends.
pub const SENT: Key<Option<usize>> = Key::new(
    &Param::new(
        "sent",
        "Sent point",
        Kind::Count(0, MOST_POINTS as u64 - 1),
        "",
        "The point that the picture sends in place of the drawn one, counted from 0.",
    )
    .affects(Affects::Scene)
    .hidden()
    .drawn(),
);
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
    POINT_SET.row().clears(&["pick", "sent", "view"]),
    POINTS.row(),
    TOOL.row(),
    CHANNEL.row(),
    common::snr("Es/N0", [-5.0, 45.0], "14", "0:2:20"),
    LABELS.row(),
    SEARCH.row(),
    BIT.row(),
    PRIORS.row(),
    SOFT.row(),
    WAVEFORM.row(),
    UNION.row(),
    common::detectors(Detector::CHOICES, "nearest"),
    common::measure(&[SER, BER], "ser"),
    common::axis(&[ES_N0, EB_N0]),
    Y.row(),
    PICK.row(),
    SENT.row(),
    common::GAIN.row(),
    common::TURN.row(),
];
