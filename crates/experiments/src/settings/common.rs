//! The parameters that every lab has.

use super::{Affects, Choice, Kind, Param};

/// Symbol errors.
pub const SER: Choice = ("ser", "Symbol");
/// Bit errors.
pub const BER: Choice = ("ber", "Bit");
/// Block (codeword) errors.
pub const CER: Choice = ("cer", "Block");
/// The lab's own SNR as the axis.
pub const ES_N0: Choice = ("snr", "Es/N0");
/// The SNR per bit as the axis.
pub const EB_N0: Choice = ("ebn0", "Eb/N0");

/// The SNR, under the lab's name for it, with the slider's ends.
pub const fn snr(
    label: &'static str,
    [low, high]: [f64; 2],
    default: &'static str,
    sweep: &'static str,
) -> Param {
    let kind = Kind::Real { range: [-50.0, 300.0], slider: [low, high, 0.5] };
    Param::new(
        "snr",
        label,
        kind,
        default,
        "The signal-to-noise ratio of the picture, and of curves along another axis.",
    )
    .unit("dB")
    .swept(sweep)
}

/// The detector that the picture shows.
pub const fn search(choices: &'static [Choice], default: &'static str) -> Param {
    let help =
        "The detector in the picture. If the link lists `detectors`, the default is the first of them.";
    Param::new("search", "Search", Kind::Choice(choices), default, help)
        .affects(Affects::Scene)
        .clears(&["lambda"])
}

/// The curves of the chart.
pub const fn detectors(choices: &'static [Choice], default: &'static str) -> Param {
    let help = "One curve each. `name@key:value` gives a curve a setting of its own.";
    Param::new("detectors", "Curves", Kind::Curves(choices), default, help).affects(Affects::Curves).folded()
}

/// What counts as an error.
pub const fn measure(choices: &'static [Choice], default: &'static str) -> Param {
    Param::new("measure", "Error rate", Kind::Choice(choices), default, "What is counted.")
        .affects(Affects::Curves)
        .folded()
}

/// What the chart has along its foot.
pub const fn axis(choices: &'static [Choice]) -> Param {
    let help = "The setting that `sweep` runs through.";
    Param::new("axis", "Against", Kind::Choice(choices), "snr", help)
        .affects(Affects::Curves)
        .folded()
        .clears(&["sweep"])
}

/// What the chart has up its side.
pub const fn plot(choices: &'static [Choice]) -> Param {
    let help = "Whether the chart shows errors or the work that the same trials took.";
    Param::new("plot", "Plot", Kind::Choice(choices), "errors", help).affects(Affects::View).folded()
}

/// Numbers that a drag or a paste puts in the link.
pub const fn dragged(key: &'static str, label: &'static str, most: usize, help: &'static str) -> Param {
    Param::new(key, label, Kind::Numbers { most, largest: 1e100 }, "", help)
        .affects(Affects::Scene)
        .hidden()
        .drawn()
}

const fn for_curves(key: &'static str, label: &'static str, kind: Kind, help: &'static str) -> Param {
    Param::new(key, label, kind, "", help).affects(Affects::Curves).folded()
}

const fn for_view(
    key: &'static str,
    label: &'static str,
    kind: Kind,
    default: &'static str,
    help: &'static str,
) -> Param {
    Param::new(key, label, kind, default, help).affects(Affects::View).hidden()
}

/// The rows that are the same in every lab's table.
pub const SHARED: &[Param] = &[
    for_curves("sweep", "Points", Kind::Sweep, "The points along the chart's axis."),
    for_curves("errors", "Stop at errors", Kind::Count(1, 1_000_000_000_000), "A point stops once it has this many errors."),
    for_curves("trials", "Stop at trials", Kind::Count(1, 1_000_000_000_000_000), "A point stops once it has counted this many symbols, bits or blocks."),
    Param::new("seed", "Seed", Kind::Count(0, u64::MAX), "1", "Fixes every random draw.").folded(),
    for_view("workers", "Workers", Kind::Count(1, 64), "", "How many workers share the simulation; by default one a core, up to 8. The counts do not depend on it.").folded(),
    for_view("draw", "Draw", Kind::Count(0, u64::MAX), "0", "Which of the seed's draws the picture shows. Some labs open on a chosen one.").affects(Affects::Scene),
    for_view("step", "Step", Kind::Count(0, u32::MAX as u64), "", "The step of the search that the picture shows; by default the last."),
    for_view("view", "View", Kind::Numbers { most: 3, largest: 1e6 }, "", "The main picture's zoom, and its shift right and up in half-widths."),
    for_view("lesson", "Lesson", Kind::Count(1, 99), "", "The step of the lab's lesson. Alone in a link, it also sets the scene."),
    for_view("only", "Only", Kind::Choice(&[("all", "All"), ("scene", "Scene"), ("curves", "Curves")]), "all", "Shows only the scene or only the curves, with no header, for a slide or a frame."),
    for_view("controls", "Controls", Kind::Choice(&[("shown", "Shown"), ("locked", "Locked"), ("hidden", "Hidden")]), "shown", "Whether the controls can be used. When they are locked, nothing can be dragged either."),
    for_view("paper", "Paper", Kind::Count(1, 5), "", "Opens the Figures page at this paper, in place of the lab."),
];
