//! The scene of a search over the plane of inverse gains, for PAM, QAM and the hexagonal codes.

use super::slice::{self, Slice};
use super::{LAMBDA, Searched, corner, partition, samples, scored, solid};
use crate::algorithm::{Listing, Snapshot};
use crate::drawing::style::{BAD, BEST, DASHED, GOOD, INK, MUTED, PAPER};
use crate::drawing::{Bounds, Frame, Layer, Pen};
use crate::labs::{Challenge, Edits, Look, Panel, Row, Scene, Spot, parts, yours};
use crate::words;
use voronoi_detectors::block::ambiguity::multiples;
use voronoi_detectors::block::partition::region_of;
use voronoi_detectors::block::{Method, Step, best_lambda, coordinate_bound};
use voronoi_detectors::complex::{abs, arg};
use voronoi_detectors::geometry::polygon;
use voronoi_detectors::{C64, Symbol, c64};
use voronoi_experiments::Settings;
use voronoi_experiments::labs::block;
use voronoi_experiments::settings::{Key, parts as written};
use voronoi_experiments::simulation::Draw;

/// More ties than this are left to the shading.
const MOST_TIES_NAMED: usize = 16;

#[derive(Clone)]
pub struct PlaneScene {
    searched: Searched,
    /// The lab's own remark, shown when the search has none.
    remark: Option<String>,
    is_solid: bool,
}

impl PlaneScene {
    pub fn new(settings: &Settings, example: Option<block::Block>, remark: Option<String>) -> Self {
        Self { searched: Searched::new(settings, example), remark, is_solid: solid::shows(settings) }
    }

    fn region(&self, block: &[Symbol], pen: &Pen) -> Vec<C64> {
        region_of(&self.searched.constellation, &self.searched.y, block, &pen.frame().bounds().corners())
    }

    /// A point to hang a block's label on: in its polygon, or else at the λ that fits it.
    fn anchor(&self, block: &[Symbol], pen: &Pen) -> C64 {
        let region = self.region(block, pen);
        let fit = best_lambda(&self.searched.constellation, block, &self.searched.y);
        if region.is_empty() || pen.frame().bounds().contains(fit) { fit } else { polygon::middle(&region) }
    }

    fn frame(&self, look: Look, pen: &Pen) -> Frame {
        let (searched, constellation) = (&self.searched, &self.searched.constellation);
        let spread = if constellation.rotations() == 4 && searched.y.len() < 5 { 1.9 } else { 1.45 };
        let reach = spread * (constellation.peak() + 0.2 * constellation.unit()) / abs(searched.largest());
        if !constellation.is_real() {
            return Frame::centred(pen.page(), reach, look.zoom());
        }
        // PAM's polygons are long strips, which close where the other samples' strips cross them. Each axis
        // has a scale of its own, to hold them.
        let closed = slice::within(&searched.y, constellation.peak() + 1.0, 6.0 * reach);
        let farthest = closed.into_iter().fold(Bounds::default(), Bounds::including).high * 1.1;
        Frame::reaching(
            pen.page(),
            c64(farthest.re.max(0.5 * reach), farthest.im.max(0.5 * reach)),
            look.zoom(),
        )
    }

    fn draw_solid(&self, look: Look, pen: &mut Pen) {
        let Some(slice) = Slice::new(&self.searched, look, self.frame(look, pen), pen) else {
            self.draw_plane(look, pen);
            return pen.remark("These samples all point one way, so their plane has shrunk to a line.");
        };
        let flat = solid::stage(look.settings.get(block::FLATTEN), slice::FADING);
        pen.faded(1.0 - flat, |pen| slice.draw(look, pen));
        pen.faded(flat, |pen| self.draw_plane(look, pen));
    }

    fn draw_plane(&self, look: Look, pen: &mut Pen) {
        let searched = &self.searched;
        pen.enter(self.frame(look, pen));
        partition::draw(searched, look, pen);
        pen.layer(Layer::Search);
        self.draw_search(look, pen);

        let lambda = searched.lambda(look);
        let ties = multiples(&searched.constellation, &searched.optimum);
        let regions: Vec<_> =
            ties.iter().filter(|_| look.done).map(|(_, block)| self.region(block, pen)).collect();
        if look.done && pen.layer(Layer::Ties) {
            pen.polygons(&regions, BEST.towards(INK, 0.45).line(1.6));
        }
        if pen.layer(Layer::Marker) && pen.shows(Layer::Walls) {
            pen.polygon(&self.region(&searched.rounding(lambda), pen), INK.line(2.6));
        }
        pen.layer(Layer::Bound);
        let bound = self.draw_bound(pen);
        pen.layer(Layer::Base);
        parts::axis_names(pen, "Re λ", "Im λ");
        parts::edge_numbers(pen, None);
        partition::draw_key(pen);
        pen.layer(Layer::Marker);
        let own = self.region(&searched.rounding(lambda), pen);
        let name = format!("λ = {}", words::complex(lambda));
        // The marker leaves a small polygon in sight.
        let radius = if own.is_empty() {
            7.0
        } else {
            (polygon::area(&own).sqrt() * pen.frame().unit() / 7.0).clamp(3.5, 7.0)
        };
        let marker = pen.handle(LAMBDA, lambda, radius, INK, "Inverse gain λ");
        if pen.frame().bounds().contains(lambda) {
            pen.label_polygon(&own, marker, &name, INK);
        } else {
            pen.label(marker, 14.0, name, INK);
        }
        pen.layer(Layer::Decision);
        if look.done {
            self.label_outcome(&ties, &regions, pen);
        } else if let Some(record) = scored(searched.so_far(look)).rfind(|step| step.best) {
            pen.polygon(&self.region(record.block, pen), BEST.line(2.6));
            pen.label(self.anchor(record.block, pen), 14.0, "best so far", BEST);
        }
        pen.layer(Layer::Bound);
        if let Some(at) = bound {
            pen.label(at, 0.0, "search region", MUTED);
        }
        if searched.constellation.is_real() {
            pen.remark("The two axes have different scales.");
        }
        pen.border();
        corner::draw(searched, look, pen);
    }

    /// The walks and probes so far.
    fn draw_search(&self, look: Look, pen: &mut Pen) {
        let steps = self.searched.so_far(look);
        let ends =
            |step: &Step| if let Step::Walk { from, to, .. } = step { Some([*from, *to]) } else { None };
        let walks: Vec<[C64; 2]> = steps.iter().filter_map(ends).collect();
        for step in steps.iter().rev().take(if look.done { 0 } else { 300 }) {
            if let &Step::Disc { centre, radius, hopeful } = step {
                pen.disc(
                    centre,
                    radius,
                    if hopeful { INK.line(2.0) } else { MUTED.line(1.2).dashed(DASHED) },
                );
            }
        }
        let fan = matches!(self.searched.method, Some(Method::Rays(_) | Method::Lines(_)));
        let strength =
            (40.0 / walks.len() as f64).clamp(0.15, 0.8) * if fan || !look.done { 1.0 } else { 0.45 };
        pen.lines(walks.iter().copied(), INK.faded(strength).line(if walks.len() > 60 { 1.0 } else { 2.0 }));
        if let Some(&[from, to]) = walks.last().filter(|_| !look.done) {
            pen.arrow(from, to, INK.line(3.0));
        }
        let probes: Vec<C64> = scored(steps).rev().take(1200).map(|step| step.lambda).collect();
        if walks.is_empty() || fan || !look.done {
            let few = probes.len() < 250;
            let paint = if few { INK.fill().edged(PAPER.line(1.0)) } else { INK.faded(0.5).fill() };
            pen.dots(probes, if few { 3.0 } else { 1.4 }, paint);
        }
    }

    /// The region of Theorem 2, which holds one of the rotated copies of the best λ. Returns a place for
    /// its name.
    fn draw_bound(&self, pen: &mut Pen) -> Option<C64> {
        let (constellation, largest) = (&self.searched.constellation, self.searched.largest());
        constellation.axis()?;
        let bound = coordinate_bound(constellation, self.searched.y.len());
        let tall = parts::farthest(&pen.frame()) * abs(largest) * 2.0;
        let (foot, top) = if constellation.is_real() { (-tall, tall) } else { (0.0, bound) };
        let corners: Vec<C64> = polygon::rectangle(c64(0.0, foot), c64(bound, top))
            .iter()
            .map(|corner| corner / largest)
            .collect();
        pen.polygon(&corners, MUTED.line(2.6).dashed(&[12.0, 5.0]));
        // The far side if it is in view, else where the near side leaves the view.
        let view = pen.frame();
        let sides =
            [(corners[1], corners[2], 0.5), (corners[3], corners[2], 0.5), (C64::ZERO, corners[3], 0.85)];
        sides.iter().find_map(|&(a, b, share)| view.clip(a, b).map(|[a, b]| a + (b - a) * share))
    }

    fn label_outcome(&self, ties: &[(C64, Vec<Symbol>)], regions: &[Vec<C64>], pen: &mut Pen) {
        let searched = &self.searched;
        let missed = searched.missed() && searched.method.is_some();
        pen.keep_clear_of(&self.region(&searched.decision, pen));
        if !missed {
            regions.iter().take(MOST_TIES_NAMED).for_each(|region| pen.keep_clear_of(region));
        }
        let best = self.anchor(&searched.optimum, pen);
        if missed {
            pen.dot(best, 16.0, BAD.line(2.5).dashed(DASHED));
            pen.keep_clear(best, 16.0);
            pen.label(best, 18.0, "best block: missed", BAD);
        } else {
            pen.label_polygon(&self.region(&searched.optimum, pen), best, "best block", BEST);
        }
        if let Some(block) = searched.yours() {
            let (at, region) = (self.anchor(&block, pen), self.region(&block, pen));
            yours::mark_cell(pen, at, &region);
            if region.is_empty() {
                pen.remark(match pen.frame().bounds().contains(at) {
                    true => "No λ in view rounds to yours; its ring is at the λ that fits it best.",
                    false => "No λ in view rounds to yours, which fits best further out.",
                });
            }
        }

        pen.layer(Layer::Ties);
        for ((factor, block), region) in ties
            .iter()
            .zip(regions)
            .filter(|((_, block), _)| *block != searched.optimum && ties.len() <= MOST_TIES_NAMED)
        {
            let (degrees, scale) = (arg(*factor).to_degrees().round().rem_euclid(360.0), abs(*factor));
            let text = match (scale - 1.0).abs() < 1e-9 {
                true => format!("same, turned {degrees}°"),
                false
                    if ties.len() > 4
                        && !(0.0..360.0 / searched.constellation.rotations() as f64).contains(&degrees) =>
                {
                    continue;
                }
                false => format!("same, × {}", words::point(*factor)),
            };
            pen.label_polygon(region, self.anchor(block, pen), &text, BEST);
        }
        pen.layer(Layer::Sent);
        if let Some(sent) = searched.sent.as_ref().ok().filter(|&sent| *sent != searched.decision) {
            pen.polygon(&self.region(sent, pen), GOOD.line(2.6));
            pen.label(self.anchor(sent, pen), 8.0, "sent", GOOD);
        }
    }
}

impl Scene for PlaneScene {
    fn panels(&self) -> Vec<Panel> {
        let (title, hint) = match self.is_solid {
            true => ("The plane through the cubes", "drag to turn"),
            false => ("The plane of inverse gains", "the more orange, the better the fit"),
        };
        vec![
            Panel { title, hint, spot: Spot::Main { zoomable: !self.is_solid } },
            Panel { title: "Each sample times λ", hint: "drag one", spot: Spot::Side("Samples", 136) },
        ]
    }

    fn draw(&self, panel: usize, look: Look, pen: &mut Pen) {
        match panel {
            0 if self.is_solid => self.draw_solid(look, pen),
            0 => self.draw_plane(look, pen),
            _ => samples::draw(&self.searched, look, pen),
        }
    }

    fn sketch(&self, name: &str, look: Look, pen: &mut Pen) {
        if name == "walk" {
            samples::draw_together(&self.searched, look, pen)
        } else {
            samples::draw_turned(&self.searched, pen)
        }
    }

    fn further(&self) -> Option<Box<dyn Scene>> {
        let mut next = (!self.searched.is_finished()).then(|| self.clone())?;
        next.searched.go_on();
        Some(Box::new(next))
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
        self.searched.result()
    }

    fn note(&self) -> Option<String> {
        self.searched.note().or_else(|| self.remark.clone())
    }

    fn challenge(&self, step: usize) -> Option<Challenge> {
        self.searched.challenge(step)
    }

    fn places(&self, look: Look) -> Vec<(Key<Vec<f64>>, Vec<f64>)> {
        let (samples, lambda) = (self.searched.y.iter().copied(), self.searched.lambda(look));
        vec![(block::Y, written(samples)), (block::LAMBDA, written([lambda]))]
    }

    fn received(&self, settings: &Settings) -> Option<Draw> {
        Some(self.searched.received(settings))
    }

    fn drag(&self, handle: usize, to: C64, look: Look) -> Edits {
        match handle {
            LAMBDA => return Edits::default().points(block::LAMBDA, [to]),
            solid::TURNTABLE => return solid::turned_to(to),
            samples::FIRST_SPOKE.. => {
                let sent = self.searched.truth[handle - samples::FIRST_SPOKE];
                return if sent == C64::ZERO {
                    Edits::default()
                } else {
                    Edits::dragged_gain(to / sent).clear(block::Y)
                };
            }
            _ => {}
        }
        // λ is pinned, or it would move with the new best block and take the sample from under the pointer.
        let lambda = Some(self.searched.lambda(look))
            .filter(|lambda| abs(*lambda) > 0.0)
            .unwrap_or(self.searched.largest().inv());
        let moved = self
            .searched
            .y
            .iter()
            .enumerate()
            .map(|(t, &sample)| if t == handle { to / lambda } else { sample });
        Edits::default().points(block::Y, moved).points(block::LAMBDA, [lambda])
    }
}
