//! The Sphere lab: closest point search for several antennas.

mod antennas;
mod areas;
mod choice;
mod diagonal;
mod lattice;
mod linear;
mod placed;
mod plane;
mod procedure;
mod record;
mod regions;
mod run;
mod soft;
mod stopping;
mod tree;
mod words;

use super::Proportions::{Rem, Usual};
use super::hunt::plain_then_pushed;
use super::pastes::written;
use super::{Challenge, Edits, Finder, Hunt, LabUi, Look, Panel, Row, Scene, Sketch, Spot, uses, yours};
use crate::algorithm::{Listing, Snapshot};
use crate::drawing::Pen;
use plane::Plane;
use record::Record;
use soft::SoftBits;
use voronoi_detectors::sphere::linear::Estimate;
use voronoi_detectors::sphere::{Effort, Ending, Method, metric};
use voronoi_detectors::{C64, Symbol};
use voronoi_experiments::Settings;
use voronoi_experiments::labs::sphere::{
    self, CAP, CHANNEL, Channel, Detector, Gains, H, K, ORDERING, PB, PL, PM, PU, RADIUS, Receiver, Rivals,
    SEARCH, SENT, SOFT, Soft, TUNING, Vector, Workspace, Y,
};
use voronoi_experiments::random::Stream;
use voronoi_experiments::settings::Key;
use voronoi_experiments::settings::common::{DRAW, SEED};
use voronoi_experiments::simulation::{Draw, Field};

pub static UI: LabUi = LabUi {
    title: "Sphere decoding",
    question: "The channel skews the points. How few must be tried to find the nearest?",
    unit: "vector",
    hunts: &[
        Hunt::failure(|settings| {
            Some(plain_then_pushed(Hunt::simulated(&for_picture(settings))?, pushed_failure(settings)))
        }),
        MISS,
    ],
    matters: |settings| {
        let layers = [TUNING.name(), PU.name(), PL.name(), PM.name(), PB.name()]
            .map(|key| (key, uses(settings, Detector::Layered)));
        let is_linear = |name: &str| {
            [Detector::Zf, Detector::Mmse, Detector::MmseSic].iter().any(|linear| linear.name() == name)
        };
        let ordered = !is_linear(settings.get(SEARCH).name())
            || settings.curves().iter().any(|curve| !is_linear(&curve.detector));
        let others = [
            (RADIUS.name(), uses(settings, Detector::FinckePohst)),
            (K.name(), uses(settings, Detector::KBest)),
            (ORDERING.name(), ordered),
            (CHANNEL.name(), settings.has(H)),
        ];
        [&layers[..], &others].concat()
    },
    dock: &["snr", "search", "k"],
    sketches: &[Sketch("antennas", Rem([18, 18])), Sketch("areas", Usual)],
    pastes: &[placed::CHANNEL, placed::VECTOR],
    refit: placed::refit,
    maths: include_str!("maths.md"),
    starter: |_| include_str!("starter.txt"),
    deeper_db: |settings| {
        // The diversity is the number of receivers, or half of it with real gains.
        let channel = Channel::new(settings);
        let halves = (2 * channel.tx / channel.dimensions()) as f64;
        (!sphere::is_fixed(settings)).then(|| (70.0 * halves / channel.rx as f64).clamp(5.0, 90.0))
    },
    problem_size: Some(|settings| Channel::new(settings).dimensions() as f64),
    ..LabUi::plain(&sphere::LAB, |settings| Box::new(Sphere::new(settings, FIRST_NODES)))
};

/// The picture's search must end between two frames, so its cap is lower than the curves'.
const MOST_NODES: u64 = 100_000;
/// A first try shares its frame with a change of the whole page. If it is too short, the next frame has the
/// whole search to itself.
const FIRST_NODES: u64 = 10_000;
/// Brute force checks the picture's answer up to this many bits a vector.
const MOST_CHECKED_BITS: usize = 16;

const EXACT: Receiver = Receiver::Search(Method::SchnorrEuchner(f64::INFINITY));

const MISS: Hunt = Hunt::miss(
    "A miss is not the nearest point, so an exact search has none. Try zero forcing, nulling or \
     K-best.",
    |settings| {
        let (settings, channel) = (for_picture(settings), Channel::new(settings));
        let receiver = settings
            .get(SEARCH)
            .receiver(&settings, channel.noise)
            .ok()
            .filter(|receiver| !receiver.is_exact())?;
        let mut workspace = Workspace::new(channel.constellation, sphere::decoder(&settings));
        let stream = Stream::for_scene(settings.get(SEED));
        let mut vector = Vector::default();
        Some(Box::new(move |draw| {
            channel.transmit(&mut stream.draw(draw), &mut vector);
            let [found, least] = [receiver, EXACT].map(|receiver| {
                workspace.detect(receiver, &vector.gains, &vector.received);
                metric(&vector.gains, &vector.received, &workspace.decision)
            });
            (found > least * (1.0 + 1e-9)).then(Edits::default)
        }))
    },
);

/// Draws in which some rival is nearer than the sent vector.
fn pushed_failure(settings: &Settings) -> Option<Finder> {
    let (settings, channel) = (for_picture(settings), Channel::new(settings));
    let rivals = Rivals::new(&channel).filter(|rivals| rivals.union().is_normal())?;
    let receiver = settings.get(SEARCH).receiver(&settings, channel.noise).ok()?;
    let mut workspace = Workspace::new(channel.constellation, sphere::decoder(&settings));
    let mut vector = Vector::default();
    Some(Box::new(move |draw| {
        rivals.transmit(&channel, &mut Stream::for_scene(settings.get(SEED)).draw(draw), &mut vector);
        workspace.detect(receiver, &vector.gains, &vector.received);
        let sent: Vec<C64> = vector.sent.iter().map(|&symbol| channel.constellation.point(symbol)).collect();
        let rows = by_rows(&vector.gains, &channel);
        let written = |numbers: &[C64]| written(numbers, !channel.constellation.is_real());
        (workspace.decision != sent).then(|| {
            // This H is one of the curves' draws, and not the user's channel.
            Edits::default()
                .set(CHANNEL, Gains::Rayleigh)
                .set(H, written(&rows))
                .set(Y, written(&vector.received))
                .set(SENT, written(&sent))
        })
    }))
}

/// The entries of H row after row, as a link has them.
fn by_rows(columns: &[C64], channel: &Channel) -> Vec<C64> {
    (0..columns.len()).map(|k| columns[k % channel.tx * channel.rx + k / channel.tx]).collect()
}

fn for_picture(settings: &Settings) -> Settings {
    settings.but(CAP, settings.get(CAP).min(MOST_NODES))
}

struct Sphere {
    channel: Channel,
    /// H, column after column.
    h: Vec<C64>,
    y: Vec<C64>,
    /// `None` when y was placed by hand.
    sent: Option<Vec<C64>>,
    receiver: Receiver,
    estimates: Vec<Estimate>,
    refusal: Option<String>,
    record: Record,
    ending: Ending,
    effort: Effort,
    decision: Vec<C64>,
    soft: Option<SoftBits>,
    yours: Option<Vec<Symbol>>,
    /// The decision's metric after each dimension, from the top of the tree.
    climb: Vec<f64>,
    order: Vec<usize>,
    diagonals: diagonal::Diagonals,
    /// The nearest point, where brute force is affordable.
    nearest: Option<Vec<C64>>,
    plane: Option<Plane>,
    /// The settings, while the search has had only its first try.
    unfinished: Option<Settings>,
}

impl Sphere {
    fn new(settings: &Settings, most_nodes: u64) -> Self {
        let (cap, whole) = (settings.get(CAP).min(most_nodes), for_picture(settings));
        let (channel, mut drawn) = (Channel::new(settings), Vector::default());
        channel.transmit(&mut Stream::for_scene(settings.get(SEED)).draw(settings.get(DRAW)), &mut drawn);
        let first: Vec<C64> = drawn.sent.iter().map(|&symbol| channel.constellation.point(symbol)).collect();
        let given = |key| sphere::numbers(settings, key);
        let (wanted, on_grid): (Vec<C64>, _) =
            (given(SENT), |&point: &C64| channel.constellation.point(channel.constellation.nearest(point)));
        let sent: Vec<C64> = (0..channel.tx).map(|k| wanted.get(k).map_or(first[k], on_grid)).collect();
        let (h, placed) = (sphere::given_gains(settings, &drawn.gains), given(Y));
        let (tx, rx) = (channel.tx, channel.rx);
        // A changed channel carries the same symbols and the same noise.
        let change = |row: usize| {
            (0..tx).map(|k| h[k * rx + row] * sent[k] - drawn.gains[k * rx + row] * first[k]).sum::<C64>()
        };
        let y: Vec<C64> = (0..rx)
            .map(|row| placed.get(row).copied().unwrap_or_else(|| drawn.received[row] + change(row)))
            .collect();

        let mut decoder = sphere::decoder(&whole.but(CAP, cap));
        decoder.load(&h, &y);
        let nearest = (tx * channel.constellation.bits() as usize <= MOST_CHECKED_BITS).then(|| {
            decoder.search(Method::Brute, &mut ());
            decoder.decision().collect()
        });
        let singular =
            "The columns of H are dependent, so the channel is singular and zero forcing cannot undo it.";
        let mut attempt = |receiver| {
            run::run(receiver, &channel, &mut decoder, &h, &y).map(|searched| (receiver, searched))
        };
        let wanted = settings
            .get(SEARCH)
            .receiver(&whole, channel.noise)
            .and_then(|receiver| attempt(receiver).ok_or(singular.into()));
        let refusal =
            wanted.as_ref().err().map(|reason| format!("{reason} The picture shows Schnorr–Euchner."));
        let (receiver, run::Searched { record, estimates, ending, effort, decision }) =
            wanted.ok().or_else(|| attempt(EXACT)).expect("a search always ends");
        let soft =
            (settings.get(SOFT) == Soft::MaxLog).then(|| SoftBits::new(&mut decoder, &channel, &decision));
        let is_capped = ending == Ending::Capped || soft.as_ref().is_some_and(|soft| soft.is_capped);
        Self {
            unfinished: (is_capped && cap < whole.get(CAP)).then_some(whole),
            record,
            estimates,
            plane: Plane::new(&channel, &h, &y, &drawn.gains, decoder.order()),
            diagonals: diagonal::Diagonals::new(settings, &h, &y, &decoder),
            sent: (placed.is_empty() || settings.has(SENT)).then_some(sent),
            decision,
            soft,
            yours: yours::given(settings, tx, channel.constellation.points().len()),
            climb: decoder.partial_metrics(),
            order: decoder.order().to_vec(),
            effort,
            channel,
            h,
            y,
            receiver,
            refusal,
            ending,
            nearest,
        }
    }

    fn squared_diagonal(&self, dimension: usize) -> f64 {
        self.diagonals.after[dimension * self.diagonals.after.len() / self.channel.dimensions()]
    }

    /// Whether a dimension's r is 0 but for rounding, so that y says nothing of its level.
    fn is_free(&self, dimension: usize) -> bool {
        self.diagonals.after.iter().any(|other| self.squared_diagonal(dimension) <= 1e-22 * other)
    }

    fn is(&self, method: Method) -> bool {
        self.receiver == Receiver::Search(method)
    }

    fn is_linear(&self) -> bool {
        !self.estimates.is_empty()
    }

    fn metric(&self, x: &[C64]) -> f64 {
        metric(&self.h, &self.y, x)
    }

    /// The nearest point, if it is known to be nearer than the decision.
    fn missed(&self) -> Option<&[C64]> {
        let slack = 1e-24 * self.y.iter().map(C64::norm_sqr).sum::<f64>();
        self.nearest
            .as_deref()
            .filter(|nearest| self.metric(&self.decision) > self.metric(nearest) * (1.0 + 1e-9) + slack)
    }

    fn views(&self) -> Vec<(Panel, View)> {
        let panel = |title, hint, spot| Panel { title, hint, spot };
        let tree = |spot| {
            if self.is_linear() {
                let spot = if matches!(spot, Spot::Side(..)) { Spot::Side("Equalised", 190) } else { spot };
                return (
                    panel("After the equaliser", "the noise as it is stretched", spot),
                    linear::draw as View,
                );
            }
            (
                panel(
                    "The search tree",
                    if tree::is_small(self) { "× is cut off" } else { "height is the metric so far" },
                    spot,
                ),
                tree::draw as View,
            )
        };
        let mut views = match self.plane {
            Some(_) => vec![
                (
                    panel("The skewed constellation", "drag y or an arrow", Spot::Main { zoomable: true }),
                    lattice::draw as View,
                ),
                tree(Spot::Side("Tree", 160)),
            ],
            None => vec![
                tree(Spot::Main { zoomable: false }),
                (
                    panel(
                        "The diagonal of R, squared",
                        "decided from the right",
                        Spot::Side("Diagonal", 160),
                    ),
                    diagonal::draw as View,
                ),
            ],
        };
        match self.receiver {
            Receiver::Search(Method::Probabilistic) => views.push((
                panel("Error patterns", "the cheapest first", Spot::Under("Patterns", 104)),
                stopping::draw_patterns,
            )),
            Receiver::Search(Method::Layered(_)) => views.push((
                panel("When to stop", "the metric’s two densities", Spot::Under("Stopping", 96)),
                stopping::draw_densities,
            )),
            _ => {}
        }
        views.extend(self.soft.as_ref().map(|soft| (soft.panel(), soft::draw as View)));
        if self.yours.is_some() && self.plane.is_none() {
            views.push((yours::PANEL, Self::draw_yours));
        }
        views
    }

    fn your_points(&self) -> Option<Vec<C64>> {
        Some(self.yours.as_ref()?.iter().map(|&symbol| self.channel.constellation.point(symbol)).collect())
    }

    fn draw_yours(&self, _: Look, pen: &mut Pen) {
        let constellation = self.channel.constellation;
        let ours: Vec<Symbol> = self.decision.iter().map(|&point| constellation.nearest(point)).collect();
        if let Some(theirs) = &self.yours {
            yours::draw_symbols(pen, constellation, [&ours, theirs], 1);
        }
    }
}

type View = fn(&Sphere, Look, &mut Pen);

impl Scene for Sphere {
    fn panels(&self) -> Vec<Panel> {
        self.views().into_iter().map(|view| view.0).collect()
    }

    fn draw(&self, panel: usize, look: Look, pen: &mut Pen) {
        self.views()[panel].1(self, look, pen);
    }

    fn sketch(&self, name: &str, _look: Look, pen: &mut Pen) {
        if name == "areas" { areas::draw(self, pen) } else { antennas::draw(self, pen) }
    }

    fn further(&self) -> Option<Box<dyn Scene>> {
        Some(Box::new(Self::new(self.unfinished.as_ref()?, MOST_NODES)))
    }

    fn steps(&self) -> usize {
        self.record.steps.len() + self.record.widths.len() + self.estimates.len() + 1
    }

    fn sentence(&self, look: Look) -> String {
        words::sentence(self, look)
    }

    fn listing(&self) -> Listing {
        procedure::listing(self)
    }

    fn snapshot(&self, look: Look) -> Snapshot {
        procedure::snapshot(self, look)
    }

    fn result(&self) -> Vec<Row> {
        let mut rows = words::result(self);
        rows.extend(self.soft.as_ref().map(SoftBits::row));
        if let Some(points) = self.your_points() {
            let metric = crate::words::significant(self.metric(&points), 4);
            yours::add_rows(&mut rows, crate::words::points(points), Some(metric));
        }
        rows
    }

    fn note(&self) -> Option<String> {
        words::note(self)
    }

    fn challenge(&self, step: usize) -> Option<Challenge> {
        choice::Choice::new(self, step).map(|choice| choice.challenge(self))
    }

    fn places(&self, _look: Look) -> Vec<(Key<Vec<f64>>, Vec<f64>)> {
        let complex = !self.channel.constellation.is_real();
        vec![(H, written(&by_rows(&self.h, &self.channel), complex)), (Y, written(&self.y, complex))]
    }

    fn received(&self, _: &Settings) -> Option<Draw> {
        let sent = self.decision.iter().map(|&point| self.channel.constellation.nearest(point)).collect();
        Some(self.channel.draw_of(&Vector { sent, gains: self.h.clone(), received: self.y.clone() }))
    }

    fn samples_at(&self, point: C64) -> Option<(&'static str, Field)> {
        let is_real = self.plane.as_ref()?.real;
        Some(("y", if is_real { Field::reals([point.re, point.im]) } else { Field::list([point], false) }))
    }

    fn drag(&self, handle: usize, to: C64, _look: Look) -> Edits {
        match &self.plane {
            _ if handle >= antennas::FIRST_GAIN => antennas::drag(self, handle, to),
            Some(plane) => plane.drag(handle, to),
            None => Edits::default(),
        }
    }
}
