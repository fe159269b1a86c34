//! The Quantizer lab: rotated QAM through a receiver with a few bits.

mod angles;
mod boxes;
mod link;
mod procedure;
mod proof;
mod sketches;
mod training;
mod trainings;

use super::Proportions::{Rem, Square, Usual};
use super::edits::rounded;
use super::hunt::plain_then_pushed;
use super::pastes::{Paste, Pasted, exactly, written};
use super::{Edits, Finder, Hunt, LabUi, Look, Panel, Row, Scene, Sketch, Spot, anywhere};
use crate::algorithm::{Listing, Snapshot};
use crate::drawing::style::{BAD, FAINT, INK, MUTED};
use crate::drawing::{Frame, Pen, Zoom, px};
use crate::words;
use voronoi_detectors::complex::{abs, arg};
use voronoi_detectors::quantized::angles::Criteria;
use voronoi_detectors::quantized::training::Step;
use voronoi_detectors::quantized::{Quantizer, Rotated};
use voronoi_detectors::{C64, Symbol, Trace, c64};
use voronoi_experiments::Settings;
use voronoi_experiments::labs::quantized::{
    self, ANGLE, BITS, Channel, Fades, GUIDES, Guides, H1, H2, MOMENT, PAIR, PICTURE, Picture, RATIO, Ratio,
    SEARCH, TRAINING_LENGTH, TRAINING_RATIO, Transmission,
};
use voronoi_experiments::random::Stream;
use voronoi_experiments::settings::common::SEED;
use voronoi_experiments::settings::{Key, paired};
use voronoi_experiments::simulation::{Draw, Field};

pub static UI: LabUi = LabUi {
    title: "Few-bit receivers",
    question: "Rotated QAM survives a deep fade. Can it, with only a few bits?",
    unit: "pair",
    hunts: &[Hunt::failure(|settings| {
        Some(plain_then_pushed(failure(settings, false), Some(failure(settings, true))))
    })],
    matters: |settings| {
        let (picture, trained) = (settings.get(PICTURE), anywhere(settings, RATIO, Ratio::Trained));
        vec![
            (TRAINING_RATIO.name(), trained),
            (TRAINING_LENGTH.name(), trained),
            (RATIO.name(), picture != Picture::Boxes || settings.has(RATIO)),
            (ANGLE.name(), picture != Picture::Training || settings.has(ANGLE)),
        ]
    },
    dock: &["angle", "bits", "snr"],
    sketches: &[
        Sketch("squeezed", Square),
        Sketch("interleaving", Rem([18, 18])),
        Sketch("trainings", Usual),
        Sketch("rectangle", Usual),
    ],
    pastes: &[PASTED_PAIR],
    maths: include_str!("maths.md"),
    starter: |_| include_str!("starter.txt"),
    deeper_db: |_| Some(30.0),
    ..LabUi::plain(&quantized::LAB, |settings| Box::new(Quantized::new(settings)))
};

const PASTED_PAIR: Paste = Paste {
    label: "Received pair",
    variable: "s",
    example: "[0.31, -0.72]",
    read: |_, given| {
        let pair = exactly(2, given, false)?;
        let edits = Edits::default().set(PAIR, written(&pair, false)).set(PICTURE, Picture::Link);
        Ok(Pasted::list(pair, "input", edits))
    },
};

/// The handles, other than the snaps of the strip.
const INPUT: usize = 101;
const TRUE_RATIO: usize = 102;
const FADED_CORNER: usize = 103;
const TIME: usize = 104;
/// Point k of the constellation has this handle plus k.
const FIRST_POINT: usize = 1000;

struct Quantized {
    picture: Picture,
    channel: Channel,
    /// The grid that is drawn, which the unquantized receiver does not use.
    grid: Quantizer,
    angle_deg: f64,
    criteria: Criteria,
    fades: Fades,
    sent: Symbol,
    input: C64,
    /// The ρ that the decoder uses.
    believed: f64,
    decided: Symbol,
    yours: Option<Symbol>,
    answers: Vec<Step>,
    changes: training::Changes,
    /// Whether the bound is asked for, and cannot be drawn.
    bound_missing: bool,
}

/// Finds a pair that is decided wrongly, through its own fades or through `deep` ones.
fn failure(settings: &Settings, deep: bool) -> Finder {
    let channel = Channel::of(settings, settings.get(SEARCH));
    let stream = Stream::for_scene(settings.get(SEED));
    let deepening = channel.deepening();
    Box::new(move |draw| {
        let (mut random, mut edits) = (stream.draw(draw), Edits::default().set(PICTURE, Picture::Link));
        let mut fades = shown(Fades::draw(&mut random));
        if deep {
            fades = Fades(
                Fades::deepened(&deepening, &mut Stream::for_scene(draw).draw(0))
                    .0
                    .0
                    .map(|fade| rounded(fade).max(DEEPEST)),
            );
            edits = edits.set(H1, fades.0[0]).set(H2, fades.0[1]);
        }
        let Transmission { sent, input } = channel.transmit(&mut random, fades);
        (channel.code.decode(channel.output(input), channel.believed_ratio(fades, &mut ())) != sent)
            .then_some(edits)
    })
}

const DEEPEST: f64 = 1e-12;

/// Fades as the sliders hold them. A fade of exactly 0 is drawn as a very deep one.
fn shown(fades: Fades) -> Fades {
    Fades(fades.0.map(|fade| ((fade * 100.0).round() / 100.0).max(DEEPEST)))
}

impl Quantized {
    fn new(settings: &Settings) -> Self {
        let picture = settings.get(PICTURE);
        // The picture of the training shows one even where the curves know ρ.
        let settings = &if picture == Picture::Training && !settings.has(RATIO) {
            settings.but(RATIO, Ratio::Trained)
        } else {
            settings.clone()
        };
        let channel = Channel::of(settings, settings.get(SEARCH));
        let grid = Quantizer { bits: settings.get(BITS) };
        let fades = Fades([H1, H2].map(|key| settings.get(key).max(DEEPEST)));
        let Transmission { sent, input } = channel.transmit(&mut Fades::for_scene(settings).1, fades);
        let input = paired(&settings.get(PAIR)).first().copied().unwrap_or(input);
        let mut trace = Trace::new(1000);
        let believed = channel.believed_ratio(fades, &mut trace);
        let side = channel.code.axis().levels;
        let changes = match picture {
            Picture::Training => training::Changes::new(&channel.code, grid, grid.pair(input)),
            _ => training::Changes::default(),
        };
        Self {
            picture,
            grid,
            angle_deg: settings.get(ANGLE),
            criteria: Criteria::new(&channel.code, grid),
            fades,
            sent,
            input,
            believed,
            decided: channel.code.decode(channel.output(input), believed),
            yours: super::yours::given(settings, 2, side.into()).map(|pair| pair[0] * side + pair[1]),
            answers: trace.steps,
            bound_missing: settings.get(GUIDES) == Guides::Bound
                && (settings.lab().theory)(settings, quantized::Detector::Quantized.name()).is_empty(),
            changes,
            channel,
        }
    }

    fn name(&self, symbol: Symbol) -> String {
        let [first, second] = self.channel.code.levels(symbol).map(|level| words::short(level, 0));
        format!("({first}, {second})")
    }

    /// The constellation as the fades leave it, without rotation and with.
    fn draw_faded(&self, pen: &mut Pen) {
        let (code, [first, second]) = (&self.channel.code, self.fades.0);
        let plain = Rotated::new(code.axis(), 0.0);
        for (place, (name, code)) in [("unrotated", &plain), ("rotated", code)].into_iter().enumerate() {
            let column = pen.page().inset(0.0, 0.0, 0.0, 22.0).column(place, 2, 10.0);
            let points: Vec<C64> =
                code.points().iter().map(|x| c64(x.re * first, x.im * second) * code.peak()).collect();
            let reach = (1.2 * code.axis().peak() + 0.4) * (0.75 * first).max(second).max(0.9);
            pen.enter(Frame::centred(column, reach, Zoom::NONE));
            pen.lines(
                [C64::ONE, C64::I].map(|arm| [arm * -99.0 * reach, arm * 99.0 * reach]),
                FAINT.faded(0.6).line(1.0),
            );
            let pairs = points
                .iter()
                .enumerate()
                .flat_map(|(k, a)| points[..k].iter().map(move |b| (a - b).norm_sqr()));
            let nearest = pairs.fold(f64::MAX, f64::min).sqrt();
            let colour = if nearest < 0.05 { BAD } else { INK };
            pen.dots(points.iter().copied(), if points.len() > 16 { 1.3 } else { 3.0 }, colour.fill());
            pen.border();
            pen.leave();
            let caption = format!("{name}: gap {}", words::fixed(nearest, 2));
            let style = if nearest < 0.05 { BAD } else { MUTED }.text().bold();
            pen.text(column.at(0.5, 1.0) + px(0.0, 13.0), caption, style);
        }
    }

    /// The thresholds in view, unless they are too close to tell apart.
    fn draw_grid(&self, pen: &mut Pen) {
        let (frame, bounds) = (pen.frame(), pen.frame().bounds());
        if 2.0 * frame.unit() / f64::from(self.grid.gaps()) < 4.0 {
            return pen.remark("The boxes are too small to draw. Zoom in to see them.");
        }
        let thresholds = || self.grid.cells().skip(1).map(|cell| self.grid.edges(cell)[0]);
        let upright = thresholds().map(|x| [c64(x, bounds.low.im), c64(x, bounds.high.im)]);
        let level = thresholds().map(|y| [c64(bounds.low.re, y), c64(bounds.high.re, y)]);
        pen.lines(upright.chain(level), FAINT.faded(if self.grid.bits > 4 { 0.5 } else { 0.9 }).line(1.0));
    }

    /// Two opposite corners of the box round a point.
    fn box_at(&self, point: C64) -> [C64; 2] {
        let [across, up] = [point.re, point.im]
            .map(|part| self.grid.edges(self.grid.cell(part)).map(|edge| edge.clamp(-1e3, 1e3)));
        [0, 1].map(|end| c64(across[end], up[end]))
    }

    fn dot_radius(&self) -> f64 {
        [7.0, 5.5, 3.5, 2.2][self.channel.code.axis().bits() as usize - 1]
    }
}

impl Scene for Quantized {
    fn panels(&self) -> Vec<Panel> {
        let (title, hint) = match self.picture {
            Picture::Boxes => ("The points in the quantizer’s boxes", "drag them round"),
            Picture::Link => ("One pair through two fades", "boxes coloured by decision"),
            Picture::Training => ("Learning ρ from coarse answers", "drag ρ"),
        };
        vec![
            Panel { title, hint, spot: Spot::Main { zoomable: self.picture != Picture::Training } },
            Panel { title: "After the fades", hint: "slide one to 0", spot: Spot::Side("Fades", 136) },
            Panel { title: "Admissible angles", hint: "", spot: Spot::Control(ANGLE.name(), 36) },
        ]
    }

    fn draw(&self, panel: usize, look: Look, pen: &mut Pen) {
        match (panel, self.picture) {
            (0, Picture::Boxes) => boxes::draw(self, look, pen),
            (0, Picture::Link) => link::draw(self, look, pen),
            (0, Picture::Training) => training::draw(self, look, pen),
            (1, _) => self.draw_faded(pen),
            _ => angles::draw(self, pen),
        }
    }

    fn sketch(&self, name: &str, look: Look, pen: &mut Pen) {
        match name {
            "squeezed" => sketches::squeezed(self, pen),
            "trainings" => trainings::draw(self, look, pen),
            "rectangle" => proof::draw(self, pen),
            _ => sketches::interleaving(look, pen),
        }
    }

    fn steps(&self) -> usize {
        if self.picture == Picture::Training { self.answers.len() + 1 } else { 4 }
    }

    fn sentence(&self, look: Look) -> String {
        match self.picture {
            Picture::Boxes => boxes::sentence(self, look),
            Picture::Link => link::sentence(self, look),
            Picture::Training => training::sentence(self, look),
        }
    }

    fn listing(&self) -> Listing {
        procedure::listing(self)
    }

    fn snapshot(&self, look: Look) -> Snapshot {
        procedure::snapshot(self, look)
    }

    fn result(&self) -> Vec<Row> {
        match self.picture {
            Picture::Boxes => boxes::result(self),
            Picture::Link => link::result(self),
            Picture::Training => training::result(self),
        }
    }

    fn note(&self) -> Option<String> {
        let why = if self.criteria.shares_strip.contains(&true) {
            "at this angle some points share a row or column"
        } else {
            "here the decoder does not know ρ"
        };
        self.bound_missing.then(|| format!("The chart has no bound, because {why}."))
    }

    fn draw_guess(&self, key: &str, value: f64, pen: &mut Pen) {
        if key == ANGLE.name() && self.picture == Picture::Boxes {
            boxes::draw_guess(self, value, pen);
        }
    }

    fn places(&self, _look: Look) -> Vec<(Key<Vec<f64>>, Vec<f64>)> {
        vec![(PAIR, vec![self.input.re, self.input.im])]
    }

    fn received(&self, _: &Settings) -> Option<Draw> {
        let pair = Transmission { sent: self.sent, input: self.input };
        (self.picture == Picture::Link).then(|| self.channel.draw_of(pair, self.fades, self.believed))
    }

    fn samples_at(&self, point: C64) -> Option<(&'static str, Field)> {
        (self.picture == Picture::Link).then(|| (PAIR.name(), Field::reals([point.re, point.im])))
    }

    fn drag(&self, handle: usize, to: C64, _look: Look) -> Edits {
        let (edits, snaps) = (Edits::default(), angles::snaps(self));
        match handle {
            FIRST_POINT.. if abs(to) == 0.0 => edits,
            FIRST_POINT.. => {
                let unturned = Rotated::new(self.channel.code.axis(), 0.0).points()[handle - FIRST_POINT];
                let angle = arg(unturned / to).to_degrees().clamp(0.0, 45.0);
                let snap = snaps.iter().map(|snap| snap.1).find(|snap| (snap - angle).abs() < 0.3);
                edits.set(ANGLE, snap.unwrap_or((angle * 20.0).round() / 20.0))
            }
            TIME => edits.set(MOMENT, Some((to.re.clamp(0.0, 0.6) * 500.0).round() / 500.0)),
            FADED_CORNER => {
                let corner = self.channel.code.points().last().copied().unwrap_or_default();
                // A corner that lies on an axis says nothing of the other's fade.
                let fades = [(H1, to.re, corner.re), (H2, to.im, corner.im)]
                    .into_iter()
                    .filter(|fade| fade.2.abs() > 0.05);
                fades.fold(edits, |edits, (key, faded, sent)| {
                    edits.set(key, ((faded / sent).clamp(0.0, 2.0) * 100.0).round() / 100.0)
                })
            }
            INPUT => edits.points(PAIR, [to]),
            TRUE_RATIO => edits.set(H1, 1.0).set(H2, (10f64.powf(to.re + 3.0)).round() / 1000.0),
            snap => edits.set(ANGLE, snaps[snap].1),
        }
    }
}
