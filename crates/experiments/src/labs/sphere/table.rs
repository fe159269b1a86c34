//! The lab's settings.

use crate::settings::common::{self, BER, MISS, Plot, SER, dragged};
use crate::settings::constellations::PAM_AND_QAM;
use crate::settings::{Affects, Choice, Key, Kind, Param, choices, keys, row};

/// The most antennas at each end.
pub const MOST_ANTENNAS: usize = 32;

choices! {
    /// A detector of vectors.
    Detector {
        SchnorrEuchner = "schnorr-euchner" "Schnorr–Euchner",
        Nulling = "nulling" "nulling (ZF-SIC)",
        Lll = "lll" "LLL",
        Layered = "layered" "layered",
        FinckePohst = "fincke-pohst" "Fincke–Pohst",
        Probabilistic = "probabilistic" "probabilistic",
        Brute = "brute" "brute force",
        Zf = "zf" "zero forcing",
        Mmse = "mmse" "MMSE",
        MmseSic = "mmse-sic" "MMSE-SIC",
        KBest = "k-best" "K-best",
    }
}

choices! {
    /// The order of the columns.
    Order {
        None = "none" "Unordered",
        Norm = "norm" "By norm",
        Sorted = "sorted" "Sorted QR",
    }
}

choices! {
    /// Whether the layered search's chances follow the SNR.
    Tuning {
        Fixed = "fixed" "Fixed",
        Table2 = "table2" "Table II",
        Table3 = "table3" "Table III",
    }
}

choices! {
    /// The channel of the curves.
    Gains {
        Fixed = "fixed" "Yours",
        Rayleigh = "rayleigh" "Rayleigh",
    }
}

choices! {
    /// Whether soft bits are worked out.
    Soft {
        None = "none" "None",
        MaxLog = "max-log" "Max-log",
    }
}

const PLOTS: &[Choice] = &[
    Plot::Errors.choice(),
    (Plot::Work.name(), "Nodes"),
    Plot::Flops.choice(),
    Plot::Exponent.choice(),
    Plot::Patterns.choice(),
];

const fn chance(key: &'static str, label: &'static str, default: &'static str, help: &'static str) -> Param {
    Param::new(key, label, Kind::Real { range: [0.1, 15.0], slider: [0.5, 8.0, 0.1] }, default, help)
        .folded()
        .narrow()
}

const fn antennas(
    key: &'static str,
    label: &'static str,
    default: &'static str,
    help: &'static str,
) -> Param {
    Param::new(key, label, Kind::Whole(1, MOST_ANTENNAS as u64), default, help).clears(&["view"]).narrow()
}

/// N.
pub const TX: Key<usize> =
    Key::new(&antennas("tx", "Senders N", "2", "The transmit antennas: the columns of H.").swept("2:2:12"));
/// M.
pub const RX: Key<usize> = Key::new(
    &antennas(
        "rx",
        "Receivers M",
        "",
        "The receive antennas: the rows of H. By default as many as transmit.",
    )
    .swept("2:1:8"),
);
/// The detector in the picture.
pub const SEARCH: Key<Detector> = Key::new(&common::search(Detector::CHOICES, "schnorr-euchner"));

keys! {
    /// The order of the columns: as given, by norm as in the paper, or by sorted QR.
    pub ORDERING: Order = row("ordering", "Ordering", Kind::Choice(Order::CHOICES), "sorted");
    /// How many paths `k-best` keeps at each level of the tree.
    pub K: usize = row("k", "Paths kept K", Kind::Whole(1, 4096), "2").swept("1,2,3,4,6,8,12,16");
    /// The squared radius that `fincke-pohst` starts with, over the mean squared noise.
    pub RADIUS: f64 =
        row("radius", "First sphere", Kind::Real { range: [1e-6, 1e9], slider: [0.1, 20.0, 0.1] }, "4")
            .unit("× noise").swept("0.5,1,2,4,8,16");
    /// Whether the defaults of `pu`, `pm` and `pb` follow the SNR as in one of the paper's tables.
    pub TUNING: Tuning = row("tuning", "Layers’ tuning", Kind::Choice(Tuning::CHOICES), "fixed").folded()
        .clears(&["pu", "pm", "pb"]);
    /// Gives each bit's log-likelihood ratio, from the nearest vector with a 0 there and the nearest with a
    /// 1. It is exact, whichever search decides.
    pub SOFT: Soft =
        row("soft", "Soft bits", Kind::Choice(Soft::CHOICES), "none").affects(Affects::Scene).folded();
    /// The nodes after which a search gives up, and is counted as capped.
    pub CAP: u64 = row("cap", "Work cap", Kind::Count(1, 20_000_000), "1000000").folded();
    /// Whether the curves keep `h` for every vector, or draw a new H for each. By default they keep `h` if
    /// the link has it, unless the axis counts antennas.
    pub CHANNEL: Gains = row("channel", "Chart’s H", Kind::Choice(Gains::CHOICES), "rayleigh").drawn();
    /// H in place of the drawn one, row after row. With QAM each entry is a real and an imaginary part.
    pub H: Vec<f64> = dragged("h", "Channel", 2 * MOST_ANTENNAS * MOST_ANTENNAS).affects(Affects::Both);
    /// x in place of the drawn one, written as `h` is.
    pub SENT: Vec<f64> = dragged("sent", "Sent vector", 2 * MOST_ANTENNAS);
    /// y in place of the drawn one, written as `h` is.
    pub Y: Vec<f64> = dragged("y", "Received vector", 2 * MOST_ANTENNAS);
}

/// −log P_U.
pub const PU: Key<f64> = Key::new(
    &chance("pu", "−log P_U", "3", "`layered` trusts a dimension whose rounding fails less often than P_U.")
        .swept("1:1:6")
        .in_view(),
);
/// −log P_L.
pub const PL: Key<f64> = Key::new(&chance(
    "pl",
    "−log P_L",
    "2",
    "It tries every level where noise crosses the whole constellation more often than P_L.",
));
/// −log P_M.
pub const PM: Key<f64> = Key::new(
    &chance(
        "pm",
        "−log P_M",
        "3",
        "It stops at a metric so low that a wrong point has it with the chance P_M.",
    )
    .swept("1:1:7")
    .in_view(),
);
/// −log P_B.
pub const PB: Key<f64> =
    Key::new(&chance("pb", "−log P_B", "5", "Its first sphere misses the sent point with the chance P_B."));

pub(super) const TABLE: &[Param] = &[
    Param::new(
        "constellation",
        "Constellation",
        Kind::Choice(PAM_AND_QAM),
        "pam4",
        "What each antenna sends. PAM has a real channel and real noise.",
    )
    .clears(&["sent"]),
    TX.row(),
    RX.row(),
    common::snr("SNR per antenna", [0.0, 40.0], "15", "5:5:35"),
    CHANNEL.row(),
    SEARCH.row(),
    ORDERING.row(),
    K.row(),
    RADIUS.row(),
    SOFT.row(),
    TUNING.row(),
    PU.row(),
    PL.row(),
    PM.row(),
    PB.row(),
    CAP.row(),
    common::detectors(Detector::CHOICES, "schnorr-euchner,nulling,lll"),
    common::measure_or_miss(&[SER, BER, ("cer", "Vector"), MISS], "ser"),
    common::axis(&[
        ("snr", "SNR"),
        ("tx", "Transmitters"),
        ("rx", "Receivers"),
        ("k", "Paths kept"),
        ("radius", "First sphere"),
        ("pu", "P_U"),
        ("pm", "P_M"),
    ]),
    common::plot(PLOTS),
    H.row(),
    Y.row(),
    SENT.row(),
];
