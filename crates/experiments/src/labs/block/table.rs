//! The settings that the block labs share.

use crate::settings::common::{self, dragged};
use crate::settings::{
    Affects, Choice, Conflict, Defaults, Fading, Key, Kind, Param, Settings, Values, choices, keys, paired,
    row, valued,
};
use voronoi_detectors::{C64, Constellation};

/// The longest block.
pub const LONGEST: usize = 100;

choices! {
    /// A detector of blocks. Each lab offers some.
    Detector {
        Exact = "exact" "exact sweep",
        Polygons = "polygons" "polygons",
        Lines = "lines" "lines",
        Grid = "grid" "grid",
        Qbr = "qbr" "QBR",
        Rays = "rays" "rays",
        Brute = "brute" "brute force",
        Coherent = "coherent" "channel known",
    }
}

choices! {
    /// How the unknown gain is drawn.
    Gain {
        Rayleigh = "rayleigh" "Rayleigh",
        Phase = "phase" "Phase only",
    }
}

choices! {
    /// What becomes of blocks that are multiples of smaller ones.
    Ambiguous {
        Send = "send" "Sent",
        Omit = "omit" "Left out",
    }
}

choices! {
    /// Whether the paper's searches stop where its theorems allow.
    Bounds {
        On = "on" "Bounded",
        Off = "off" "Unbounded",
    }
}

choices! {
    /// Which form of Table IV the vertex search follows.
    Corners {
        All = "all" "All corners",
        Printed = "printed" "As printed",
    }
}

choices! {
    /// The searches that importance sampling weighs.
    Weigh {
        Exact = "exact" "Exact searches",
        Dense = "dense" "Dense rays too",
    }
}

pub(crate) const AXES: &[Choice] = &[common::ES_N0, common::EB_N0, (BLOCK.name(), "Block length")];
pub(crate) const WORK: &str = "Blocks scored";

/// T.
pub const BLOCK: Key<usize> = Key::new(&length(1, LONGEST, "3"));
/// The detector in the picture.
pub const SEARCH: Key<Detector> = Key::new(&search(Detector::CHOICES, Detector::Exact.name()));

keys! {
    /// A Gaussian gain, or one of modulus 1. The receiver knows neither.
    pub CHANNEL: Gain = row("channel", "Channel", Kind::Choice(Gain::CHOICES), "rayleigh").folded();
    /// How many lines `lines` walks for QAM.
    pub LINES: usize = row("lines", "Lines", Kind::Whole(1, 64), "4").swept("1:1:8");
    /// How many rays `rays` walks; by default the paper's r × block length.
    pub RAYS: usize = row("rays", "Rays", Kind::Whole(1, 1600), "").swept("2:2:24");
    /// Whether the line search, `lines` and `polygons` stop where the paper's Theorems 1 and 2 say that the
    /// best block cannot lie beyond.
    pub BOUNDS: Bounds = row("bounds", "Bound on λ", Kind::Choice(Bounds::CHOICES), "on").folded();
    /// For QAM, `printed` makes `polygons` follow the paper's Table IV, which leaves out the walls at 0 and
    /// below, and so can miss.
    pub CORNERS: Corners = row("corners", "Corners", Kind::Choice(Corners::CHOICES), "all").folded();
    /// With `dense`, importance sampling also weighs `rays` where they lie so close together that only a fade
    /// makes them err.
    pub(crate) WEIGH: Weigh = row("weigh", "Weighed searches", Kind::Choice(Weigh::CHOICES), "exact")
        .affects(Affects::Curves).hidden();
    /// `omit` sends only the least energetic of blocks that are multiples of each other. Es stays that of the
    /// whole constellation.
    pub AMBIGUOUS: Ambiguous =
        row("ambiguous", "Ambiguous blocks", Kind::Choice(Ambiguous::CHOICES), "send").folded();
    /// The points that the picture sends in place of the drawn ones, written as `y` is.
    pub SENT: Vec<f64> = dragged("sent", "Sent block", 2 * LONGEST);
    /// Where the marker for λ stands: its real and imaginary parts.
    pub LAMBDA: Vec<f64> = dragged("lambda", "Inverse gain", 2).affects(Affects::View);
    /// Three symbols of PAM can be drawn in space, where each block’s cell is a cube.
    pub PICTURE: Picture = row("picture", "Picture", Kind::Choice(Picture::CHOICES), "flat")
        .affects(Affects::Scene).clears(&["flatten"]);
    /// Where the solid picture is seen from: so many degrees round it, and so many above it.
    pub ORBIT: Vec<f64> = row("orbit", "Viewpoint", Kind::Numbers { most: 2, largest: 360.0 }, "")
        .affects(Affects::View).hidden();
    /// How far the solid picture has turned into the flat one.
    pub FLATTEN: f64 =
        row("flatten", "Flatten", Kind::Real { range: [0.0, 1.0], slider: [0.0, 1.0, 0.01] }, "0")
            .affects(Affects::View);
    /// Received samples in place of the drawn ones: real and imaginary parts in turn.
    // `placed_samples` reads them.
    pub Y: Vec<f64> = dragged("y", "Samples", 2 * LONGEST);
}

choices! {
    /// How a block of three symbols of PAM is drawn.
    Picture {
        Flat = "flat" "Flat",
        Solid = "solid" "3-D",
    }
}

pub(crate) const fn search(choices: &'static [Choice], default: &'static str) -> Param {
    common::search(choices, default).clears(&["lambda"])
}

pub(crate) const fn length(shortest: u64, longest: usize, default: &'static str) -> Param {
    let help =
        "The symbols that share one channel gain. If the link gives samples, the default is their number.";
    Param::new("block", "Block length T", Kind::Whole(shortest, longest as u64), default, help)
        .clears(&["lambda"])
        .swept("2:1:9")
}

/// Whether the gain and the samples are real.
pub fn is_real(settings: &Settings) -> bool {
    (settings.lab().fading)(settings) == Fading::Real
}

/// What a block lab sends.
pub fn constellation(settings: &Settings) -> Constellation {
    (settings.lab().constellation)(settings)
}

/// Whether ambiguous blocks are left out of the code.
pub fn omits_ambiguous(settings: &Settings) -> bool {
    settings.try_get(AMBIGUOUS) == Some(Ambiguous::Omit)
}

/// The samples that the link gives, if any.
pub fn placed_samples(settings: &Settings) -> Vec<C64> {
    placed(settings, Y)
}

/// The real or complex numbers of a list. A lab that lacks the key has none.
pub fn placed(settings: &Settings, key: Key<Vec<f64>>) -> Vec<C64> {
    let numbers = settings.try_get(key).unwrap_or_default();
    if is_real(settings) { numbers.into_iter().map(C64::from).collect() } else { paired(&numbers) }
}

pub(crate) fn defaults(settings: &Settings, defaults: &mut Defaults) {
    defaults.offer(BLOCK, || settings.has(Y).then(|| placed_samples(settings).len()));
}

pub(crate) fn neighbours(settings: &Settings) -> Values {
    valued(BLOCK, [settings.get(BLOCK) - 1, settings.get(BLOCK) + 1])
}

pub(crate) fn check(settings: &Settings) -> Result<(), Conflict> {
    let given = settings.get(Y).len();
    let wanted = if is_real(settings) { 1 } else { 2 } * settings.get(BLOCK).max(1);
    Conflict::unless(given == 0 || given == wanted, Y.name(), || {
        format!("y must hold {wanted} numbers for this block, not {given}.")
    })?;
    Conflict::unless(settings.get(LAMBDA).len() != 1, LAMBDA.name(), || {
        "lambda must be a real and an imaginary part.".into()
    })
}
