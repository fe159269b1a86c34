//! The Line lab: PAM through an unknown real gain.

mod codebook;
mod cubes;
mod pairs;
mod staircase;

use super::Proportions::Square;
use super::block::{AMBIGUOUS, FAILURE, LAMBDA, SAMPLES, Searched, solid};
use super::{Challenge, Edits, LabUi, Look, Panel, Row, Scene, Sketch, Spot, parts};
use crate::algorithm::{Listing, Snapshot};
use crate::drawing::style::{FAINT, series};
use crate::drawing::{Frame, Pen, px};
use crate::words;
use voronoi_detectors::block::{Method, Origin, Step, coordinate_bound};
use voronoi_detectors::complex::dot;
use voronoi_detectors::{C64, Symbol, Trace, c64};
use voronoi_experiments::Settings;
use voronoi_experiments::labs::{block, line};
use voronoi_experiments::settings::Key;
use voronoi_experiments::simulation::{Draw, Field};

pub static UI: LabUi = LabUi {
    title: "Line search",
    question: "The channel has scaled the block by an unknown gain. Which block points the same way as the \
               samples?",
    unit: "block",
    hunts: &[FAILURE, AMBIGUOUS],
    matters: |settings| vec![(block::FLATTEN.name(), solid::shows(settings))],
    dock: &["snr", "block", "flatten"],
    sketches: &[Sketch("pairs", Square)],
    pastes: &[SAMPLES],
    refit: solid::refit,
    maths: include_str!("maths.md"),
    starter: |_| include_str!("starter.txt"),
    steered: &[block::LAMBDA.name()],
    viewpoint: &[block::ORBIT.name(), block::FLATTEN.name()],
    deeper_db: |_| Some(80.0),
    ..LabUi::plain(&line::LAB, |settings| Box::new(LineScene::new(settings)))
};

/// The handles of the picture for two samples: y itself, and λy on its line.
const BOTH_SAMPLES: usize = LAMBDA + 1;
const ALONG_LINE: usize = LAMBDA + 2;
/// The same two in the sketch, whose axes are never reversed.
const ANYWHERE: usize = LAMBDA + 3;
const ALONG_TRUE_LINE: usize = LAMBDA + 4;

/// A stretch of λ that rounds to one block.
struct Stair {
    from: f64,
    to: f64,
    block: Vec<Symbol>,
    metric: f64,
}

struct LineScene {
    searched: Searched,
    /// Where the search ends: the bound of Theorem 1 on λ, unless that is switched off.
    limit: f64,
    stairs: Vec<Stair>,
    is_solid: bool,
    refusal: Option<String>,
}

impl LineScene {
    fn new(settings: &Settings) -> Self {
        let searched = Searched::new(settings, None);
        // Whichever search is shown, the stairs are those of the line search.
        let mut trace = Trace::new(usize::MAX / 2);
        block::searcher(settings).find(Method::Line, &searched.y, Some(&mut trace));
        let limit = match trace.steps[0] {
            Step::Walk { to, .. } if parts::usable(to.re) == to.re => to.re,
            _ => coordinate_bound(&searched.constellation, searched.y.len()),
        };
        let mut stairs: Vec<Stair> = Vec::new();
        for step in &trace.steps {
            let Step::Score { block, metric, origin, .. } = step else { continue };
            let from = if let Origin::Crossing { lambda, .. } = origin { lambda.re.min(limit) } else { 0.0 };
            if let Some(last) = stairs.last_mut() {
                last.to = from;
            }
            stairs.push(Stair { from, to: limit, block: block.clone(), metric: *metric });
        }
        Self { searched, limit, stairs, is_solid: solid::shows(settings), refusal: solid::refusal(settings) }
    }

    /// The signs of the first two samples.
    fn signs(&self) -> [f64; 2] {
        [0, 1].map(|t| self.searched.y[t].re.signum())
    }

    fn is_pair(&self) -> bool {
        self.searched.y.len() == 2
    }

    /// Where the marker stands. The sign of λ makes no difference to the metric, so it is dropped.
    fn lambda(&self, look: Look) -> f64 {
        self.searched.lambda(look).re.abs()
    }

    /// The stairs that the search has scored so far.
    fn climbed(&self, look: Look) -> &[Stair] {
        if self.searched.method != Some(Method::Line) {
            return &self.stairs;
        }
        let scored = |look: Look| look.step.saturating_sub(1).min(self.stairs.len());
        // A stair shows once the gliding marker has reached it.
        let is_ahead =
            |left: &Look| self.stairs.get(scored(*left)).is_some_and(|next| next.from > self.lambda(look));
        &self.stairs[..look
            .left()
            .filter(is_ahead)
            .map_or(if look.done { self.stairs.len() } else { scored(look) }, scored)]
    }

    fn is_best(&self, stair: &Stair) -> bool {
        stair.metric >= self.searched.metric(&self.searched.optimum) * (1.0 - 1e-9)
    }

    fn draw_samples(&self, pen: &mut Pen) {
        let (y, reach) = (&self.searched.y, 1.25 * self.searched.largest().re.abs());
        let frame = Frame::stretched(
            pen.page().inset(52.0, 6.0, 4.0, 6.0),
            c64(-0.5, -reach),
            c64(y.len() as f64 - 0.5, reach),
        );
        parts::y_axis(pen, frame);
        pen.line(-0.5, y.len() as f64, FAINT.line(1.0));
        for (t, sample) in y.iter().enumerate() {
            let (foot, top) = (c64(t as f64, 0.0), c64(t as f64, sample.re));
            pen.line(foot, top, series(t).line(if y.len() > 30 { 1.0 } else { 2.5 }));
            pen.handle(t, top, if y.len() > 30 { 2.5 } else { 5.5 }, series(t), format!("Sample {}", t + 1));
            if y.len() <= 12 {
                let text = format!("y{}", words::subscript(t + 1));
                pen.text_by(foot, px(0.0, 11.0 * sample.re.signum()), text, series(t).text().bold().minor());
            }
        }
    }
}

impl Scene for LineScene {
    fn panels(&self) -> Vec<Panel> {
        let stairs = |spot| Panel { title: "The metric along the line", hint: "drag λ", spot };
        if self.is_pair() {
            let hint = "drag y, or slide λy along its line";
            vec![
                Panel { title: "Every block of two symbols", hint, spot: Spot::Main { zoomable: true } },
                stairs(Spot::Side("Metric", 160)),
            ]
        } else {
            let spot = Spot::Main { zoomable: false };
            let cubes = Panel { title: "The line through the cubes", hint: "drag to turn", spot };
            vec![
                if self.is_solid { cubes } else { stairs(spot) },
                Panel { title: "The samples", hint: "drag one", spot: Spot::Side("Samples", 160) },
            ]
        }
    }

    fn draw(&self, panel: usize, look: Look, pen: &mut Pen) {
        match (panel, self.is_pair()) {
            (0, true) => codebook::draw(self, look, pen),
            (0, false) if self.is_solid => cubes::draw(self, look, pen),
            (0, false) | (_, true) => staircase::draw(self, look, pen),
            _ => self.draw_samples(pen),
        }
    }

    fn sketch(&self, _name: &str, look: Look, pen: &mut Pen) {
        pairs::draw(self, look, pen);
    }

    fn steps(&self) -> usize {
        self.searched.steps()
    }

    fn sentence(&self, look: Look) -> String {
        self.searched.sentence(look)
    }

    fn listing(&self) -> Listing {
        self.searched.listing()
    }

    fn snapshot(&self, look: Look) -> Snapshot {
        self.searched.snapshot(look)
    }

    fn result(&self) -> Vec<Row> {
        let mut rows = self.searched.result();
        let cosine =
            (self.searched.metric(&self.searched.decision) / parts::usable(self.searched.energy())).sqrt();
        rows.insert(
            3,
            Row::new("Angle to y", format!("{}°", words::fixed(cosine.min(1.0).acos().to_degrees(), 2))),
        );
        rows
    }

    fn note(&self) -> Option<String> {
        self.searched.note().or_else(|| self.refusal.clone())
    }

    fn challenge(&self, step: usize) -> Option<Challenge> {
        self.searched.challenge(step)
    }

    fn places(&self, look: Look) -> Vec<(Key<Vec<f64>>, Vec<f64>)> {
        let samples = self.searched.y.iter().map(|sample| sample.re).collect();
        vec![(block::Y, samples), (block::LAMBDA, vec![self.lambda(look), 0.0])]
    }

    fn received(&self, settings: &Settings) -> Option<Draw> {
        Some(self.searched.received(settings))
    }

    fn samples_at(&self, point: C64) -> Option<(&'static str, Field)> {
        let [first, second] = self.is_pair().then(|| self.signs())?;
        Some(("y", Field::reals([point.re * first, point.im * second])))
    }

    fn drag(&self, handle: usize, to: C64, _look: Look) -> Edits {
        let (edits, y) = (Edits::default(), &self.searched.y);
        match handle {
            LAMBDA => edits.numbers(block::LAMBDA, [to.re.max(0.0), 0.0]),
            solid::TURNTABLE => solid::turned_to(to),
            BOTH_SAMPLES => edits
                .numbers(
                    block::Y,
                    [to.re, to.im].into_iter().zip(self.signs()).map(|(part, sign)| part.max(0.001) * sign),
                )
                .clear(block::LAMBDA),
            ANYWHERE => edits.points(block::Y, [to]).clear(block::LAMBDA),
            ALONG_LINE | ALONG_TRUE_LINE => {
                let direction = if handle == ALONG_LINE {
                    c64(y[0].re.abs(), y[1].re.abs())
                } else {
                    c64(y[0].re, y[1].re)
                };
                edits.numbers(block::LAMBDA, [(dot(direction, to) / direction.norm_sqr()).max(0.0), 0.0])
            }
            moved => edits.numbers(
                block::Y,
                y.iter().enumerate().map(|(t, sample)| if t == moved { to.im } else { sample.re }),
            ),
        }
    }
}
