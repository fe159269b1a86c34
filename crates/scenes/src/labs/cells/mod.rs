//! The Cells lab: a constellation, its cells, and a cloud of noisy symbols.

use super::{Edits, Hunt, Look, Page, Panel, Row, Scene, Spot, maths, parts, pastes};
use crate::drawing::style::{ACCENT, BAD, BEST, DASHED, FAINT, GOOD, INK, MUTED, PAPER, heat};
use crate::drawing::{Frame, Pen};
use crate::words;
use voronoi_detectors::complex::abs;
use voronoi_detectors::constellation::GrayLabels;
use voronoi_detectors::{C64, Constellation, Symbol, c64};
use voronoi_experiments::Settings;
use voronoi_experiments::labs::cells::{self, LABELS, Labels, Y};
use voronoi_experiments::random::Stream;
use voronoi_experiments::settings::alphabet::CONSTELLATION;
use voronoi_experiments::settings::common::{DETECTORS, DRAW, SEED};
use voronoi_experiments::settings::paired;
use voronoi_experiments::theory::coherent;

pub static PAGE: Page = Page {
    lab: &cells::LAB,
    title: "Voronoi cells",
    question: "Noise has moved the point. Which one was sent, and how often is the best guess wrong?",
    unit: "symbol",
    scene: |settings| Box::new(Cells::new(settings)),
    hunts: &[Hunt::failure(|settings| {
        let (constellation, noise) = (settings.get(CONSTELLATION).constellation(), cells::noise(settings));
        let stream = Stream::for_scene(settings.get(SEED));
        Some(Box::new(move |draw| {
            let (sent, received) = cells::transmit(constellation, noise, &mut stream.draw(draw), 1)[0];
            (constellation.nearest(received) != sent).then(Edits::default)
        }))
    })],
    matters: |settings| {
        vec![
            (DETECTORS.name(), false),
            (LABELS.name(), GrayLabels::of(settings.get(CONSTELLATION).constellation()).is_some()),
        ]
    },
    pastes: &[pastes::POINT],
    maths: maths!("cells"),
};

const CLOUD: usize = 1000;

struct Cells {
    constellation: &'static Constellation,
    labels: Option<GrayLabels>,
    sent: Symbol,
    received: C64,
    /// The cloud's points that stayed in their cells, and those that left.
    cloud: (Vec<C64>, Vec<C64>),
    expected_rate: f64,
}

impl Cells {
    fn new(settings: &Settings) -> Self {
        let (constellation, noise) = (settings.get(CONSTELLATION).constellation(), cells::noise(settings));
        let mut random = Stream::for_scene(settings.get(SEED)).draw(settings.get(DRAW));
        let symbols = cells::transmit(constellation, noise, &mut random, CLOUD);
        let those = |right: bool| {
            symbols.iter().filter(|(x, y)| (constellation.nearest(*y) == *x) == right).map(|s| s.1).collect()
        };
        Self {
            constellation,
            labels: GrayLabels::of(constellation),
            sent: symbols[0].0,
            received: paired(&settings.get(Y)).first().copied().unwrap_or(symbols[0].1),
            cloud: (those(true), those(false)),
            expected_rate: coherent::symbol_error_rate(constellation, noise),
        }
    }

    fn distance(&self, symbol: Symbol) -> f64 {
        abs(self.constellation.point(symbol) - self.received)
    }

    /// Brute force over the first `count` points.
    fn nearest_of(&self, count: usize) -> Option<Symbol> {
        self.constellation
            .symbols()
            .take(count)
            .min_by(|&a, &b| self.distance(a).total_cmp(&self.distance(b)))
    }

    fn leader(&self, look: Look) -> Option<Symbol> {
        if look.done { Some(self.constellation.nearest(self.received)) } else { self.nearest_of(look.step) }
    }

    fn name(&self, symbol: Symbol) -> String {
        words::point(self.constellation.point(symbol))
    }

    fn draw_cells(&self, look: Look, pen: &mut Pen) {
        let (constellation, points) = (self.constellation, self.constellation.points());
        let mut reach = parts::reach(constellation) * 1.04;
        if constellation.is_real() {
            reach *= pen.page().shorter_side() / pen.page().size().re;
        }
        let frame = pen.enter(Frame::centred(pen.page(), reach, look.zoom()));
        pen.polygon(&frame.bounds().corners(), heat(0.0).fill());
        let leader = self.leader(look);
        if let Some(symbol) = leader {
            parts::fill_cell(pen, constellation, symbol, heat(0.5));
        }
        pen.lines(parts::walls(constellation, parts::farthest(&frame)), MUTED.line(1.3));
        pen.dots(self.cloud.0.iter().copied(), 2.0, ACCENT.faded(0.45).fill());
        pen.crosses(self.cloud.1.iter().copied(), 3.2, BAD.line(1.7));

        let spacing = frame.unit() * abs(points[1] - points[0]);
        pen.dots(points.iter().copied(), (spacing / 9.0).clamp(2.0, 6.0), INK.fill().edged(PAPER.line(1.5)));
        if let Some(labels) = self.labels.as_ref().filter(|_| look.settings.get(LABELS) == Labels::Bits) {
            let size = (spacing / (0.68 * f64::from(constellation.bits()) + 0.9)).min(15.0);
            for symbol in constellation.symbols().filter(|_| size >= 9.0) {
                let text = words::bits(labels.label(symbol), constellation.bits());
                let drop = c64(0.0, (spacing * 0.36).clamp(14.0, 44.0));
                pen.text_by(constellation.point(symbol), drop, text, INK.text().size(size).bold().plate());
            }
            if size < 9.0 {
                pen.remark("Zoom in to read the bit labels.");
            }
        }

        if let Some(tried) = points.get(look.step.wrapping_sub(1)).filter(|_| !look.done) {
            pen.line(self.received, *tried, INK.line(2.0).dashed(DASHED));
        }
        let sent = constellation.point(self.sent);
        pen.dot(sent, 11.0, GOOD.line(2.5));
        pen.keep_clear(sent, 12.0);
        if let Some(symbol) = leader {
            pen.disc(self.received, self.distance(symbol), BEST.line(1.5).dashed(DASHED));
            pen.line(self.received, constellation.point(symbol), BEST.line(3.0));
        }
        let shown = pen.handle(0, self.received, 8.0, BEST, "Received point");
        pen.label(shown, 14.0, "received", BEST);
        pen.label(sent, 14.0, "sent", GOOD);
        pen.border();
    }

    fn draw_distances(&self, look: Look, pen: &mut Pen) {
        let mut nearest: Vec<Symbol> = self.constellation.symbols().take(look.step).collect();
        nearest.sort_by(|&a, &b| self.distance(a).total_cmp(&self.distance(b)));
        nearest.truncate(4);
        if nearest.is_empty() {
            pen.text(pen.page().centre(), "Step on to measure the first.", MUTED.text());
        }
        let longest = parts::usable(nearest.last().map_or(1.0, |&symbol| self.distance(symbol)));
        let bars = pen.page().inset(96.0, 0.0, 60.0, 0.0);
        for (rank, &symbol) in nearest.iter().enumerate() {
            let (colour, down) = (if rank == 0 { BEST } else { MUTED }, (rank as f64 + 0.5) / 4.0);
            let (start, end) = (bars.at(0.0, down), bars.at(self.distance(symbol) / longest, down));
            pen.line(start, end, if rank == 0 { BEST } else { FAINT }.line(12.0));
            pen.text(start - 8.0, self.name(symbol), colour.text().bold().right());
            pen.text(end + 8.0, words::significant(self.distance(symbol), 3), colour.text().left());
        }
    }
}

impl Scene for Cells {
    fn panels(&self) -> Vec<Panel> {
        vec![
            Panel {
                title: "One cell for each point",
                hint: "dots are noisy symbols; each × left its cell",
                spot: Spot::Main { zoomable: true },
            },
            Panel {
                title: "Distance to the nearest points",
                hint: "the shortest wins",
                spot: Spot::Side(96),
            },
        ]
    }

    fn draw(&self, panel: usize, look: Look, pen: &mut Pen) {
        if panel == 0 { self.draw_cells(look, pen) } else { self.draw_distances(look, pen) }
    }

    fn steps(&self) -> usize {
        self.constellation.points().len() + 1
    }

    fn sentence(&self, look: Look) -> String {
        let Some(leader) = self.leader(look) else {
            return "The slow way to decide is to measure the distance to every point.".into();
        };
        if look.done {
            return format!(
                "The received point lies in the cell of **{}**, so no other point is nearer. Drag it.",
                self.name(leader)
            );
        }
        let tried = (look.step - 1) as Symbol;
        let verdict = if tried == leader {
            "the nearest so far".into()
        } else {
            format!("no nearer than {}", self.name(leader))
        };
        format!(
            "**{}** is **{}** away: {verdict}.",
            self.name(tried),
            words::significant(self.distance(tried), 3)
        )
    }

    fn result(&self) -> Vec<Row> {
        let decided = self.constellation.nearest(self.received);
        let wrong = self.labels.as_ref().map_or("wrong".into(), |l| {
            words::plural(l.distance(self.sent, decided).into(), "bit") + " wrong"
        });
        let brute = self
            .nearest_of(usize::MAX)
            .map(|symbol| self.distance(decided) <= self.distance(symbol) * (1.0 + 1e-12));
        vec![
            Row::best("Decision", self.name(decided)),
            Row::verdict("Against what was sent", decided == self.sent, "right", &wrong),
            Row::new(
                "Errors in the cloud",
                format!("{} of {}", self.cloud.1.len(), words::count(CLOUD as u64)),
            ),
            Row::new("Expected by theory", words::significant(self.expected_rate * CLOUD as f64, 3)),
            Row::new("Work", format!("1 cell, not {} distances", self.constellation.points().len())),
            Row::brute_force(brute),
        ]
    }

    fn drag(&self, _handle: usize, to: C64, _look: Look) -> Edits {
        Edits::default().points(Y, [to])
    }
}
