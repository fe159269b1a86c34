//! The lab's settings.

use crate::settings::common::{self, BER, EB_N0, ES_N0, SER, dragged};
use crate::settings::constellations::{POINT_SET, POINTS};
use crate::settings::{Affects, Key, Kind, Param, choices, keys, row};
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

keys! {
    /// How often each point is sent: one weight for each, in the points' order. By default they are equal.
    pub PRIORS: Vec<f64> =
        row("priors", "Priors", Kind::Numbers { most: MOST_POINTS, largest: 1e100 }, "").folded();
    /// Shades the plane by one bit's log-likelihood ratio, from all the points or from the best on each side.
    pub SOFT: Soft =
        row("soft", "Soft bits", Kind::Choice(Soft::CHOICES), "none").affects(Affects::Scene).folded();
    /// The bit whose ratio shades the plane, counted from the left.
    pub BIT: u32 = row("bit", "Bit", Kind::Whole(1, 8), "1").affects(Affects::View);
    /// Draws the sum, over all pairs of points, of the chance of taking one for the other.
    pub UNION: Shown =
        row("union", "Union bound", Kind::Choice(Shown::CHOICES), "no").affects(Affects::Curves).folded();
    /// Draws the symbol as a noisy wave, and the two correlations that turn it into the point y.
    pub WAVEFORM: Shown =
        row("waveform", "Waveform", Kind::Choice(Shown::CHOICES), "no").affects(Affects::Scene).folded();
    /// Drag a point to move it, press two to swap their labels, drag one up or down to send it more or less
    /// often, or press one to remove it.
    pub TOOL: Tool =
        row("tool", "Points", Kind::Choice(Tool::CHOICES), "move").affects(Affects::View).clears(&["pick"]);
    /// The first of two points whose labels are to be swapped.
    pub PICK: Option<usize> = row("pick", "Picked point", Kind::Count(0, MOST_POINTS as u64 - 1), "")
        .affects(Affects::View).hidden();
    /// The point that the picture sends in place of the drawn one, counted from 0.
    pub SENT: Option<usize> = row("sent", "Sent point", Kind::Count(0, MOST_POINTS as u64 - 1), "")
        .affects(Affects::Scene).hidden().drawn();
    /// With fading, each symbol has its own gain, which the receiver knows and divides out.
    pub CHANNEL: Channel = row("channel", "Channel", Kind::Choice(Channel::CHOICES), "awgn");
    /// Gray bit labels, where they exist and fit.
    pub LABELS: Labels =
        row("labels", "Labels", Kind::Choice(Labels::CHOICES), "bits").affects(Affects::View);
    /// A received point in place of the drawn one: its real and imaginary parts.
    pub Y: Vec<f64> = dragged("y", "Received point", 2);
}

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
