//! The parameters that every lab has.

use super::key::{Form, Key, Setting};
use super::{Affects, Choice, Kind, Param, Settings, choices, keys, row};
use crate::experiment::Measure;
use voronoi_detectors::C64;
use voronoi_detectors::complex::cis;

/// Symbol errors.
pub const SER: Choice = ("ser", "Symbol");
/// Bit errors.
pub const BER: Choice = ("ber", "Bit");
/// Block (codeword) errors.
pub(crate) const CER: Choice = ("cer", "Block");
/// Blocks on which a search returns a worse fit than an exact one.
pub const MISS: Choice = ("miss", "Miss");
/// The lab's own SNR as the axis.
pub const ES_N0: Choice = ("snr", "Es/N0");
/// The SNR per bit as the axis.
pub const EB_N0: Choice = ("ebn0", "Eb/N0");

/// The most test vectors.
pub const MOST_DRAWS: u64 = 100_000;

/// Whether the curves count misses of the best fit, and not errors against what was sent.
pub fn counts_misses(settings: &Settings) -> bool {
    settings.get(MEASURE) == Measure::Miss
}

/// The gain that the settings put in the picture, if they do.
pub fn placed_gain(size: Option<f64>, angle_deg: Option<f64>) -> Option<C64> {
    Some(cis(angle_deg.unwrap_or(0.0).to_radians()) * size?)
}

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
        "The signal-to-noise ratio: how much stronger the signal is than the noise. It sets the picture, \
         and curves along another axis.",
    )
    .unit("dB")
    .swept(sweep)
}

/// The detector that the picture shows.
pub const fn search(choices: &'static [Choice], default: &'static str) -> Param {
    let help =
        "The detector in the picture. If the link lists `detectors`, the default is the first of them.";
    Param::new("search", "Search", Kind::Choice(choices), default, help).affects(Affects::Scene)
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

/// The same, where [`MISS`] is among the choices.
pub(crate) const fn measure_or_miss(choices: &'static [Choice], default: &'static str) -> Param {
    let help = "What is counted. A miss is a draw on which a search returns a worse fit than an exact one.";
    Param { help, ..measure(choices, default) }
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
pub(crate) const fn dragged(key: &'static str, label: &'static str, most: usize) -> Param {
    row(key, label, Kind::Numbers { most, largest: 1e100 }, "").affects(Affects::Scene).hidden().drawn()
}

const fn for_curves(key: &'static str, label: &'static str, kind: Kind) -> Param {
    row(key, label, kind, "").affects(Affects::Curves).folded()
}

const fn for_view(key: &'static str, label: &'static str, kind: Kind, default: &'static str) -> Param {
    row(key, label, kind, default).affects(Affects::View).hidden()
}

choices! {
    /// The part of a lab's page that shows.
    Only {
        All = "all" "All",
        Scene = "scene" "Scene",
        Curves = "curves" "Curves",
    }
}

choices! {
    /// Whether the controls can be used.
    Controls {
        Shown = "shown" "Shown",
        Locked = "locked" "Locked",
        Hidden = "hidden" "Hidden",
    }
}

choices! {
    /// What the chart has up its side.
    Plot {
        Errors = "errors" "Errors",
        Work = "work" "Work",
        Flops = "flops" "Flops",
        Exponent = "exponent" "Complexity exponent",
        Patterns = "patterns" "Patterns",
    }
}

choices! {
    /// The view that has the most room.
    Large {
        Main = "main" "Picture",
        Chart = "chart" "Chart",
        Side = "side" "Side picture",
        Under = "under" "Lower picture",
    }
}

choices! {
    /// Whether the search's listing shows.
    Listed {
        Closed = "closed" "Closed",
        Open = "open" "Open",
        Large = "large" "Large",
    }
}

choices! {
    /// How an error rate is found.
    Estimator {
        Count = "count" "Count",
        Importance = "importance" "Weigh",
    }
}

choices! {
    /// Whether a turn of the right block is an error.
    Turns {
        Forgiven = "forgiven" "Forgiven",
        Counted = "counted" "Counted",
    }
}

impl Measure {
    /// Its name in a link, and on the page.
    pub const fn choice(self) -> Choice {
        match self {
            Self::Symbol => SER,
            Self::Bit => BER,
            Self::Block => CER,
            Self::Miss => MISS,
        }
    }
}

impl Setting for Measure {
    const FORM: Form = Form::OneOf(&[SER, BER, CER, MISS]);

    fn read(text: &str) -> Option<Self> {
        [Self::Symbol, Self::Bit, Self::Block, Self::Miss].into_iter().find(|measure| measure.write() == text)
    }

    fn write(&self) -> String {
        self.choice().0.into()
    }
}

// Each lab has its own row for these, made by the functions above.

/// The SNR in decibels.
pub const SNR: Key<f64> = Key::new(&snr("SNR", [0.0, 0.0], "", ""));
/// The name of the detector in the picture. Each lab has a key that reads it as its own enum.
pub const SEARCH: Key<String> = Key::new(&search(&[], ""));
/// The curves, as the link writes them. [`Settings::curves`](super::Settings::curves) lists them.
pub const DETECTORS: Key<String> = Key::new(&detectors(&[], ""));
/// What counts as an error.
pub const MEASURE: Key<Measure> = Key::new(&measure(&[SER, BER, CER], SER.0));
/// The key along the chart's foot, or [`EB_N0`]. [`Settings::axis`](super::Settings::axis) gives its row.
pub const AXIS: Key<String> = Key::new(&axis(&[]));
/// What the chart has up its side, in labs that count work.
pub const PLOT: Key<Plot> = Key::new(&plot(&[Plot::Errors.choice(), Plot::Work.choice()]));

keys! {
    /// The points along the chart's axis.
    // `Settings::sweep` lists them.
    pub SWEEP: String = for_curves("sweep", "Points", Kind::Sweep);
    /// Importance sampling makes errors common and weighs them back, to reach rates too rare to count. Where
    /// it has no method, or counting is better, a point is counted.
    pub ESTIMATOR: Estimator = row("estimator", "Estimator", Kind::Choice(Estimator::CHOICES), "count")
        .affects(Affects::Curves).folded();
    /// A point stops once it has this many errors.
    pub ERRORS: Option<u64> = for_curves("errors", "Stop at errors", Kind::Count(1, 1_000_000_000_000));
    /// A point stops once it has counted this many symbols, bits or blocks.
    pub TRIALS: Option<u64> = for_curves("trials", "Stop at trials", Kind::Count(1, 1_000_000_000_000_000));
    /// Fixes every random draw.
    pub SEED: u64 = row("seed", "Seed", Kind::Count(0, u64::MAX), "1").folded();
    /// How many workers share the simulation; by default one a core, up to 8. The counts do not depend on it.
    pub WORKERS: Option<usize> = for_view("workers", "Workers", Kind::Count(1, 64), "").folded();
    /// Which of the seed's draws the picture shows. Some labs open on a chosen one.
    pub DRAW: u64 = for_view("draw", "Draw", Kind::Count(0, u64::MAX), "0").affects(Affects::Scene);
    /// How many draws are given out as test vectors, and must be answered.
    pub COUNT: u64 = for_view("count", "Draws to mark", Kind::Count(1, MOST_DRAWS), "500");
    /// The step of the search that the picture shows; by default the last.
    pub STEP: Option<usize> = for_view("step", "Step", Kind::Count(0, u32::MAX as u64), "");
    /// The main picture's zoom, and its shift right and up in half-widths.
    pub VIEW: Vec<f64> = for_view("view", "View", Kind::Numbers { most: 3, largest: 1e6 }, "");
    /// The step of the lesson that `of` names, or else the step of the lab's own that is marked with this
    /// number. Alone in a link, it also sets the scene.
    pub LESSON: Option<usize> = for_view("lesson", "Lesson", Kind::Count(1, 99), "");
    /// The slide of the lecture that `of` names. It counts headings, formulas and figures too.
    pub SLIDE: Option<usize> = for_view("slide", "Slide", Kind::Count(1, 1001), "");
    /// The chapter that is the lesson or the lecture; or `mine`, the draft in this browser; or `link`, the
    /// lesson in the link's own `pack`.
    pub LESSON_OF: Option<String> = for_view("of", "Lesson of", Kind::Name, "");
    /// The view that has the most room, and that Present shows.
    pub LARGE: Large = for_view("large", "Large view", Kind::Choice(Large::CHOICES), "main");
    /// Shows the search's listing and variables beside the picture, or as the large view.
    pub ALGORITHM: Listed = for_view("algorithm", "Algorithm", Kind::Choice(Listed::CHOICES), "closed");
    /// `open` shows the pane in which you write a detector. Share puts the code itself here, packed. It is
    /// shown, and runs only when Run is pressed.
    pub CODE: Option<String> = for_view("code", "Code", Kind::Packed, "");
    /// The keys of the controls that Present shows, and that come first on a phone; or `none`. By default the
    /// lab's main sliders.
    pub DOCK: Option<String> = for_view("dock", "Docked controls", Kind::Names, "");
    /// Other settings, whose curves stay on the chart. Each pin starts from the lab's defaults, and one that
    /// changes none is `default`.
    // `Settings::pins` lists them.
    pub PINS: String = for_view("pins", "Pinned curves", Kind::Pins, "");
    /// The size of the gain in the picture, in place of the drawn one.
    pub GAIN: Option<f64> =
        row("gain", "Gain |h|", Kind::Real { range: [1e-30, 100.0], slider: [0.1, 2.0, 0.01] }, "")
            .affects(Affects::Scene).hidden().drawn().clears(&["y"]);
    /// The angle of the gain that `gain` sets.
    pub TURN: Option<f64> =
        row("turn", "Phase of h", Kind::Real { range: [-360.0, 360.0], slider: [-180.0, 180.0, 1.0] }, "")
            .unit("°").affects(Affects::Scene).hidden().drawn().clears(&["y"]);
    /// A receiver that is blind to the phase cannot tell a block from its turns. `counted` takes its decision
    /// as it stands, where `forgiven` first turns it to fit what was sent.
    pub TURNS: Turns = row("turns", "Turned blocks", Kind::Choice(Turns::CHOICES), "forgiven")
        .affects(Affects::Curves).hidden();
    /// A decision to draw beside ours, as `voronoi-lab check` writes it: each symbol's place among the lab's
    /// points or inputs, from 0.
    pub YOURS: Vec<f64> = dragged("yours", "Your decision", 100);
    /// Shows only the scene or only the curves, with no header, for a slide or a frame.
    pub ONLY: Only = for_view("only", "Only", Kind::Choice(Only::CHOICES), "all");
    /// Whether the controls can be used. When they are locked, nothing can be dragged either.
    pub CONTROLS: Controls = for_view("controls", "Controls", Kind::Choice(Controls::CHOICES), "shown");
    /// Opens the Figures page at this paper, in place of the lab.
    pub PAPER: Option<usize> = for_view("paper", "Paper", Kind::Count(1, 5), "");
}

/// The rows that are the same in every lab's table.
pub const SHARED: &[Param] = &[
    SWEEP.row(),
    ESTIMATOR.row(),
    ERRORS.row(),
    TRIALS.row(),
    SEED.row(),
    PINS.row(),
    WORKERS.row(),
    DRAW.row(),
    COUNT.row(),
    YOURS.row(),
    STEP.row(),
    VIEW.row(),
    LESSON.row(),
    SLIDE.row(),
    LESSON_OF.row(),
    LARGE.row(),
    ALGORITHM.row(),
    CODE.row(),
    DOCK.row(),
    ONLY.row(),
    CONTROLS.row(),
    PAPER.row(),
];
