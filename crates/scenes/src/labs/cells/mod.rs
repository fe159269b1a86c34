//! The Cells lab: a constellation, its cells, and a cloud of noisy symbols.

mod design;
mod plane;
mod procedure;
mod sketches;
mod soft;
mod waveform;
mod words;

use super::Proportions::{Rem, Square, Usual};
use super::hunt::{plain_then_pushed, with_gain};
use super::pastes::{self, Paste, Pasted, exactly};
use super::{Action, Edits, Hunt, LabUi, Look, Panel, Row, Scene, Sketch, Spot, starts};
use crate::algorithm::{Listing, Snapshot};
use crate::drawing::Pen;
use voronoi_detectors::complex::abs;
use voronoi_detectors::constellation::GrayLabels;
use voronoi_detectors::geometry::Diagram;
use voronoi_detectors::posterior::{Posterior, Sum};
use voronoi_detectors::{C64, Constellation, Symbol};
use voronoi_experiments::Settings;
use voronoi_experiments::labs::cells::{
    self, Arrival, BIT, LABELS, Link, PRIORS, Pushed, Rule, SEARCH, SENT, SOFT, Shown, Soft, TOOL, WAVEFORM,
    Y,
};
use voronoi_experiments::random::Stream;
use voronoi_experiments::settings::common::{DETECTORS, DRAW, GAIN, SEED, SNR, TURN, placed_gain};
use voronoi_experiments::settings::{Key, constellations, paired, parts};
use voronoi_experiments::simulation::{Draw, Field};
use voronoi_experiments::theory::coherent::Noise;
use voronoi_experiments::theory::design::Design;

pub static UI: LabUi = LabUi {
    title: "Voronoi cells",
    question: "Noise has moved the point. Which one was sent, and how often is the best guess wrong?",
    unit: "symbol",
    hunts: &[Hunt::failure(|settings| {
        let (mut link, rule) = (Link::of(settings), Rule::of(settings, settings.get(SEARCH)));
        let stream = Stream::for_scene(settings.get(SEED));
        let plain = move |draw| {
            let arrival = link.transmit(&mut stream.draw(draw), 1)[0];
            (rule.decide(&link, arrival) != arrival.sent).then(Edits::default)
        };
        let pushed = Pushed::new(settings, settings.get(SEARCH)).map(|pushed| {
            Box::new(move |draw| {
                let arrival = pushed.draw(&mut stream.draw(draw)).0;
                let edits =
                    Edits::default().set(SENT, Some(arrival.sent.into())).set(Y, parts([arrival.received]));
                (pushed.errors(arrival) > 0)
                    .then(|| if arrival.gain == C64::ONE { edits } else { with_gain(edits, arrival.gain) })
            }) as _
        });
        Some(plain_then_pushed(Box::new(plain), pushed))
    })],
    matters: |settings| {
        let labelled = GrayLabels::of(&cells::constellation(settings)).is_some();
        let own = [START.key, design::ADD.key, design::IMPROVE.key, TOOL.name()]
            .map(|key| (key, constellations::is_custom(settings)));
        let weighted = [DETECTORS.name(), SEARCH.name()].map(|key| (key, settings.has(PRIORS)));
        let bits = [
            (LABELS.name(), labelled),
            (SOFT.name(), labelled),
            (BIT.name(), settings.get(SOFT) != Soft::None),
        ];
        [&own[..], &weighted, &bits].concat()
    },
    actions: &[START, design::ADD, design::IMPROVE],
    dock: &["snr"],
    sketches: &[
        Sketch("bell", Rem([18, 18])),
        Sketch("faded", Square),
        Sketch("fades", Rem([18, 18])),
        Sketch("pushed", Square),
        Sketch("wave", Rem([25, 29])),
        Sketch("standard", Usual),
    ],
    pastes: &[POINT, pastes::POINTS],
    maths: include_str!("maths.md"),
    starter: |_| include_str!("starter.txt"),
    deeper_db: |settings| Some(if cells::noise(settings).fading { 80.0 } else { 6.0 }),
    ..LabUi::plain(&cells::LAB, |settings| Box::new(Cells::new(settings)))
};

const POINT: Paste = Paste {
    label: "Received point",
    variable: "y",
    example: "0.8 - 2.1i",
    read: |_, given| {
        let y = exactly(1, given, true)?;
        Ok(Pasted::list(y.clone(), "point", Edits::default().set(Y, parts(y))))
    },
};

const START: Action = starts::menu(|place| {
    starts::start(place).put_aside(PRIORS).put_aside(SENT).clear(cells::PICK).clear(BIT)
});

const CLOUD: usize = 1000;
/// The handle of y. Point k has the handle k.
const RECEIVED: usize = 1000;

struct Cells {
    constellation: Constellation,
    design: Design,
    posterior: Posterior,
    /// MAP's regions for the symbol in the picture.
    regions: Option<Diagram>,
    labels: Option<GrayLabels>,
    /// The noise that this symbol meets, with its gain divided out.
    noise_here: f64,
    channel_gain: C64,
    sent: Symbol,
    received: C64,
    decided: Symbol,
    yours: Option<Symbol>,
    /// Each noisy symbol, and whether it is decided rightly.
    cloud: Vec<(Arrival, bool)>,
    /// There is none for MAP in fading.
    expected_rate: Option<f64>,
    /// For the user's own set, the name of the standard one and the decibels gained over it.
    gain: Option<(String, f64)>,
    custom: bool,
    weighted: bool,
    soft: Option<Sum>,
    waveform: Option<waveform::Wave>,
}

impl Cells {
    fn new(settings: &Settings) -> Self {
        let (mut link, rule) = (Link::of(settings), Rule::of(settings, settings.get(SEARCH)));
        let (constellation, noise, design) =
            (link.constellation.clone(), link.noise, cells::design(settings, settings.get(SEARCH)));
        let mut random = Stream::for_scene(settings.get(SEED)).draw(settings.get(DRAW));
        let arrivals = link.transmit(&mut random, CLOUD);
        let (drawn, custom) = (arrivals[0], constellations::is_custom(settings));
        let first = Arrival {
            gain: placed_gain(settings.get(GAIN), settings.get(TURN)).unwrap_or(drawn.gain),
            ..drawn
        };
        let sent = settings.get(SENT).map_or(first.sent, |place| place as Symbol);
        let drawn = constellation.point(sent)
            + (drawn.received - constellation.point(drawn.sent)) * (drawn.gain / first.gain);
        let received = paired(&settings.get(Y)).first().copied().unwrap_or(drawn);
        let posterior = Posterior::new(&constellation, &design.priors);
        let noise_here = noise.power / first.gain.norm_sqr();
        let expected_rate = (!(design.map && noise.fading)).then(|| design.error_rate(noise));
        Self {
            regions: design.map.then(|| posterior.diagram(noise_here)),
            labels: GrayLabels::of(&constellation),
            decided: rule.decide(&link, Arrival { received, ..first }),
            yours: super::yours::given(settings, 1, constellation.points().len()).map(|only| only[0]),
            cloud: arrivals
                .into_iter()
                .map(|arrival| (arrival, rule.decide(&link, arrival) == arrival.sent))
                .collect(),
            gain: expected_rate.filter(|_| custom).and_then(|rate| gain(&design, rate, noise)),
            weighted: settings.has(PRIORS),
            soft: settings.get(SOFT).sum(),
            channel_gain: first.gain,
            waveform: (settings.get(WAVEFORM) == Shown::Yes)
                .then(|| waveform::Wave::new(received, noise_here, &mut random)),
            constellation,
            design,
            posterior,
            noise_here,
            sent,
            received,
            expected_rate,
            custom,
        }
    }

    fn regions(&self) -> &Diagram {
        self.regions.as_ref().unwrap_or(self.constellation.diagram())
    }

    fn distance(&self, symbol: Symbol) -> f64 {
        abs(self.constellation.point(symbol) - self.received)
    }

    /// What the detector makes least: the distance, or for MAP |y − x|²/N0 − ln p(x).
    fn cost(&self, symbol: Symbol) -> f64 {
        match self.design.map {
            true => {
                self.distance(symbol).powi(2) / self.noise_here - self.design.priors[usize::from(symbol)].ln()
            }
            false => self.distance(symbol),
        }
    }

    /// Brute force over the first `count` points, the best first.
    fn ranked(&self, count: usize) -> Vec<Symbol> {
        let mut symbols: Vec<Symbol> = self.constellation.symbols().take(count).collect();
        symbols.sort_by(|&a, &b| self.cost(a).total_cmp(&self.cost(b)));
        symbols
    }

    fn leader(&self, look: Look) -> Option<Symbol> {
        if look.done { Some(self.decided) } else { self.ranked(look.step).first().copied() }
    }

    fn name(&self, symbol: Symbol) -> String {
        crate::words::point(self.constellation.point(symbol))
    }

    fn views(&self) -> Vec<(Panel, View)> {
        let panel = |title, hint, spot| Panel { title, hint, spot };
        let main = Spot::Main { zoomable: true };
        let side = Spot::Side(if self.soft.is_some() { "Soft bits" } else { "Distances" }, 96);
        let mut views: Vec<(Panel, View)> = match (self.soft, self.design.map) {
            (Some(_), _) => vec![
                (panel("One bit over the plane", "blue leans to 0, orange to 1", main), plane::draw),
                (panel("Soft bits of the received point", "press one", side), soft::draw_ratios),
            ],
            (None, map) => vec![
                (
                    panel(
                        "One cell for each point",
                        if self.custom {
                            "drag a point"
                        } else {
                            "dots are noisy symbols; each × left its cell"
                        },
                        main,
                    ),
                    plane::draw,
                ),
                (
                    panel(
                        if map { "Distance² / N0 − ln prior" } else { "Distance to the nearest points" },
                        if map { "the least wins" } else { "the shortest wins" },
                        side,
                    ),
                    plane::draw_distances,
                ),
            ],
        };
        if self.waveform.is_some() {
            views.push((
                panel("From the wave to the point", "one symbol’s time", Spot::Under("Wave", 190)),
                waveform::draw,
            ));
        }
        views
    }
}

type View = fn(&Cells, Look, &mut Pen);

fn gain(design: &Design, rate: f64, noise: Noise) -> Option<(String, f64)> {
    let (name, points) = voronoi_experiments::settings::designs::standard(design.points.len());
    Some((name, design.gain_db(rate, noise, &Design::even(points))?))
}

impl Scene for Cells {
    fn panels(&self) -> Vec<Panel> {
        self.views().into_iter().map(|view| view.0).collect()
    }

    fn draw(&self, panel: usize, look: Look, pen: &mut Pen) {
        self.views()[panel].1(self, look, pen);
    }

    fn sketch(&self, name: &str, look: Look, pen: &mut Pen) {
        match name {
            "bell" => sketches::bell(self, pen),
            "faded" => sketches::faded(self, pen),
            "wave" => waveform::draw_with_point(self, pen),
            "standard" => plane::draw_standard(self, look, pen),
            "pushed" => sketches::pushed(self, look, pen),
            _ => sketches::fades(self, look, pen),
        }
    }

    fn steps(&self) -> usize {
        self.constellation.points().len() + 1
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
        words::result(self)
    }

    fn places(&self, look: Look) -> Vec<(Key<Vec<f64>>, Vec<f64>)> {
        let weights = Some(look.settings.get(PRIORS)).filter(|weights| !weights.is_empty());
        vec![
            (Y, parts([self.received])),
            (constellations::POINTS, look.settings.get(constellations::POINTS)),
            (PRIORS, weights.unwrap_or_else(|| vec![1.0; self.design.points.len()])),
        ]
    }

    fn received(&self, settings: &Settings) -> Option<Draw> {
        let arrival = Arrival { sent: self.sent, received: self.received, gain: self.channel_gain };
        let snr_db = (settings.get(SEARCH) == cells::Detector::Map).then(|| settings.get(SNR));
        Some(cells::draw_of(&self.constellation, arrival, cells::noise(settings).power, snr_db))
    }

    fn samples_at(&self, point: C64) -> Option<(&'static str, Field)> {
        Some(("y", Field::list([point], false)))
    }

    fn drag(&self, handle: usize, to: C64, look: Look) -> Edits {
        match handle {
            RECEIVED => Edits::default().points(Y, [to]),
            sketches::FIRST_HANDLE.. => sketches::drag(self, handle, to),
            soft::FIRST_BIT.. => Edits::default().set(BIT, (handle - soft::FIRST_BIT) as u32 + 1),
            point => design::use_tool(self, point, to, look),
        }
    }
}
