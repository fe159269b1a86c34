//! The lab's settings.

use crate::settings::common::{self, BER, PLOT, SER, dragged};
use crate::settings::{Affects, Choice, Key, Kind, Param, Settings, choices, keys, row};
use voronoi_detectors::convolutional::MOST_GENERATORS;
use voronoi_detectors::sequence::{LONGEST_MEMORY, MOST_STATES, MOST_TAPS, Scheme};

choices! {
    /// An encoder with its constellation.
    System {
        Dbpsk = "dbpsk" "2-DPSK",
        Dqpsk = "dqpsk" "4-DPSK",
        Dpsk8 = "dpsk8" "8-DPSK",
        Dqam16 = "dqam16" "16-DQAM",
        Dqam64 = "dqam64" "64-DQAM",
        CodedQpsk = "coded-qpsk" "Coded QPSK",
        CodedQpskRi = "coded-qpsk-ri" "Coded QPSK, invariant",
        TcmQam16 = "tcm-qam16" "TCM 16-QAM",
        TcmQam16Ri = "tcm-qam16-ri" "TCM 16-QAM, invariant",
        TcmPsk8 = "tcm-psk8" "TCM 8-PSK",
        TcmPsk8Ri = "tcm-psk8-ri" "TCM 8-PSK, invariant",
        PilotQpsk = "pilot-qpsk" "QPSK with pilots",
        PilotQam16 = "pilot-qam16" "16-QAM with pilots",
        Convolutional = "convolutional" "Convolutional code",
    }
}

impl System {
    /// Its encoder, unless it is the convolutional code, whose generators are a setting.
    pub fn scheme(self) -> Option<&'static Scheme> {
        Scheme::named(self.name())
    }
}

choices! {
    /// A detector of sequences.
    Algorithm {
        Magnitude = "magnitude" "magnitude",
        Differential = "differential" "differential",
        Msdd = "msdd" "blocks (MSDD)",
        Correlation = "correlation" "correlation",
        Bessel = "bessel" "Bessel",
        Forney = "forney" "Forney",
        Ungerboeck = "ungerboeck" "Ungerboeck",
        Raphaeli = "raphaeli" "Raphaeli",
        Coherent = "coherent" "phase known",
        Hard = "hard" "hard",
    }
}

choices! {
    /// The paper's channels with interference.
    IsiChannel {
        None = "none" "None",
        Channel1 = "channel1" "Channel 1",
        Channel2 = "channel2" "Channel 2",
    }
}

choices! {
    /// Where the decoder of a convolutional code traces back from.
    Finish {
        Best = "best" "Best state",
        Zero = "zero" "State 0",
    }
}

choices! {
    /// How far one step of the picture goes.
    Pace {
        Stage = "stage" "Stage",
        State = "state" "State",
    }
}

choices! {
    /// Whether a convolutional encoder starts in the state that it will end in.
    Tailbiting {
        No = "no" "No",
        Yes = "yes" "Yes",
    }
}

/// The most inputs in the picture of a convolutional code.
pub const LONGEST_MESSAGE: usize = 24;
const AXES: &[Choice] = &[
    ("snr", "Eb/N0"),
    ("memory", "Phase memory"),
    ("states", "States"),
    ("jitter", "Jitter"),
    ("offset", "Offset"),
    ("period", "Pilot period"),
];

keys! {
    /// The encoder and its constellation.
    pub SYSTEM: System = row("scheme", "System", Kind::Choice(System::CHOICES), "dqpsk").clears(&["states"]);
    /// Two to four octal numbers, as in MATLAB's `poly2trellis`: the longest sets K, and the top of those K
    /// bits taps the newest input.
    pub GENERATORS: Vec<f64> =
        row("generators", "Generators", Kind::Numbers { most: MOST_GENERATORS, largest: 1e9 }, "7,5");
    /// A pattern that repeats along the coded bits, as in MATLAB: a 0 is not sent. Eb/N0 is charged at the
    /// higher rate. Wi-Fi's rate 3/4 is 111001, with the generators 133,171.
    pub PUNCTURE: Vec<f64> = row("puncture", "Puncture", Kind::Bits(64), "").folded();
    /// One bit for each generator: a 1 flips that output, as a minus sign before the generator does. CCSDS
    /// has 01.
    pub INVERT: Vec<f64> = row("invert", "Invert", Kind::Bits(MOST_GENERATORS), "").folded();
    /// Whether the register starts with the message's last K − 1 bits, as in LTE, so that a path ends where
    /// it began. The curves' long frames always start in state 0.
    pub TAILBITING: Tailbiting = row("tailbiting", "Tail-biting", Kind::Choice(Tailbiting::CHOICES), "no")
        .affects(Affects::Scene).folded();
    /// The bits that the picture encodes, in place of the drawn ones.
    pub MESSAGE: Vec<f64> = row("message", "Message", Kind::Bits(LONGEST_MESSAGE), "")
        .affects(Affects::Scene).clears(&["received", "y"]).drawn();
    /// The bits that the picture decodes, in place of what the noise made: one for each coded bit that is
    /// sent.
    pub RECEIVED: Vec<f64> = row("received", "Received", Kind::Bits(MOST_GENERATORS * LONGEST_MESSAGE), "")
        .affects(Affects::Scene).clears(&["y"]).drawn();
    /// The real samples that a convolutional code's picture decodes, in place of `received`. The bit 0 is
    /// sent as +1, and a sample of exactly 0 is an erasure.
    pub Y: Vec<f64> = dragged("y", "Samples", MOST_GENERATORS * LONGEST_MESSAGE);
    /// Where the picture traces back from. State 0 suits a message that ends in K − 1 zeros.
    pub FINISH: Finish =
        row("finish", "End in", Kind::Choice(Finish::CHOICES), "best").affects(Affects::Scene).folded();
    /// Whether a step is a whole stage of the trellis, or one state's add, compare and select.
    pub PACE: Pace = row("pace", "Step by", Kind::Choice(Pace::CHOICES), "stage").affects(Affects::Scene);
    /// With pilots, one symbol in this many is known. Their energy is charged to Eb.
    pub PERIOD: usize = row("period", "Pilot period", Kind::Whole(2, 64), "8").swept("2,4,8,16,32,64");
    /// The channel symbols in the window, the new ones included; by default 4, or 8 with a code or pilots.
    pub MEMORY: usize = row("memory", "Memory N", Kind::Whole(2, LONGEST_MEMORY as u64), "")
        .swept("2,3,4,5,6,8,10,12,16").narrow();
    /// The states of the trellis; 1 is decision feedback. By default 4, or 16 with a code or interference;
    /// `coherent` then takes all that it needs.
    pub STATES: usize =
        row("states", "States S", Kind::PowerOfTwo(MOST_STATES as u64), "").swept("1,4,16,64").narrow();
    /// The deviation of the phase's random step from one symbol to the next.
    pub JITTER: f64 =
        row("jitter", "Jitter", Kind::Real { range: [0.0, 180.0], slider: [0.0, 20.0, 0.5] }, "0").unit("°")
            .swept("0:2:14").narrow();
    /// The phase's steady drift, in turns a symbol.
    pub OFFSET: f64 =
        row("offset", "Offset", Kind::Real { range: [-0.5, 0.5], slider: [0.0, 0.04, 0.001] }, "0")
            .swept("0:0.005:0.03").narrow();
    /// One of the paper's two channels, which sets the default of `taps`.
    pub ISI: IsiChannel =
        row("isi", "Interference", Kind::Choice(IsiChannel::CHOICES), "none").folded().clears(&["taps"]);
    /// The channel's whitened taps. They are scaled to unit energy.
    pub TAPS: Vec<f64> =
        row("taps", "Taps", Kind::Numbers { most: MOST_TAPS, largest: 1e6 }, "1").folded().clears(&["isi"]);
    /// A sudden turn of the phase halfway through the picture's frame.
    pub JUMP: f64 =
        row("jump", "Phase jump", Kind::Real { range: [-360.0, 360.0], slider: [-180.0, 180.0, 5.0] }, "0")
            .unit("°").affects(Affects::Scene).folded().drawn();
    /// The state whose survivor the close-ups show; by default the best.
    pub SURVIVOR: Option<usize> = row("survivor", "Survivor", Kind::Count(0, MOST_STATES as u64 - 1), "")
        .affects(Affects::View).hidden().drawn();
    /// A sample's place in the picture's frame, and the real and imaginary parts that it is moved by.
    pub PUSH: Vec<f64> = dragged("push", "Pushed sample", 3);
    /// A further turn of both samples in the course’s picture of two.
    pub SPIN: f64 =
        row("spin", "Spin", Kind::Real { range: [-180.0, 180.0], slider: [-180.0, 180.0, 1.0] }, "0")
            .unit("°").affects(Affects::View).hidden();
}

/// The detector in the picture.
pub const SEARCH: Key<Algorithm> = Key::new(&common::search(Algorithm::CHOICES, "magnitude"));

pub(super) const TABLE: &[Param] = &[
    SYSTEM.row(),
    GENERATORS.row(),
    MESSAGE.row(),
    RECEIVED.row(),
    PERIOD.row(),
    MEMORY.row(),
    STATES.row(),
    common::snr("Eb/N0", [0.0, 30.0], "8", "2:1:9"),
    JITTER.row(),
    OFFSET.row(),
    SEARCH.row(),
    PACE.row(),
    FINISH.row(),
    PUNCTURE.row(),
    INVERT.row(),
    TAILBITING.row(),
    ISI.row(),
    TAPS.row(),
    common::detectors(Algorithm::CHOICES, "magnitude,differential,coherent"),
    common::measure(&[BER, SER], "ber"),
    common::axis(AXES),
    PLOT.row(),
    JUMP.row(),
    SURVIVOR.row(),
    PUSH.row(),
    Y.row(),
    SPIN.row(),
];

/// Whether the channel mixes neighbouring symbols.
pub fn has_isi(settings: &Settings) -> bool {
    settings.get(TAPS).len() > 1
}

/// Whether the scheme relies on pilots, and not on differential encoding or a code.
pub fn has_pilots(settings: &Settings) -> bool {
    matches!(settings.get(SYSTEM), System::PilotQpsk | System::PilotQam16)
}

/// The key that gave the taps, and so gives way.
pub(super) fn taps_key(settings: &Settings) -> &'static str {
    if settings.has(TAPS) { TAPS.name() } else { ISI.name() }
}
