//! The trellis over time, with the errors and the phase beneath it.

use super::record::{Branch, Survivor};
use super::{JUMP, Trellis};
use crate::drawing::style::{ACCENT, BAD, BEST, DASHED, FAINT, GOOD, GRID, INK, MUTED, PAPER};
use crate::drawing::{Bounds, Frame, Layer, Pen, Rect, between, px};
use crate::labs::{Look, parts, yours};
use voronoi_detectors::complex::arg;
use voronoi_detectors::{C64, c64};

/// A larger trellis shows only its best survivors.
pub const MOST_ROWS: usize = 16;
/// The stages in view while the search runs.
const WINDOW: usize = 16;

/// How the stages and the rows map into the world: stage k ends at x = k + 1.
struct Rows<'a> {
    scene: &'a Trellis,
    count: usize,
    /// Whether the stage that the close-ups show is marked.
    has_focus: bool,
}

impl Rows<'_> {
    fn spot(&self, stage: usize, state: usize, input: u8) -> C64 {
        let row = match self.scene.receiver.states {
            1 => input.into(),
            ..=MOST_ROWS => state,
            _ => self.scene.record.rank(stage, state).unwrap_or(MOST_ROWS).min(MOST_ROWS),
        };
        c64(stage as f64 + 1.0, row as f64)
    }

    fn of(&self, stage: usize, survivor: &Survivor) -> C64 {
        self.spot(stage, survivor.state, survivor.branches[0].input)
    }

    /// Where a branch of this stage starts.
    fn start(&self, stage: usize, from: usize) -> Option<C64> {
        Some(self.of(stage.checked_sub(1)?, self.scene.record.find(stage - 1, from)?))
    }

    fn along(&self, states: &[usize], inputs: &[u8]) -> Vec<C64> {
        states
            .iter()
            .zip(inputs)
            .enumerate()
            .map(|(stage, (&state, &input))| self.spot(stage, state, input))
            .collect()
    }

    fn history(&self, stage: usize, survivor: &Survivor) -> Vec<C64> {
        self.scene
            .record
            .path(stage, survivor)
            .into_iter()
            .enumerate()
            .map(|(stage, survivor)| self.of(stage, survivor))
            .collect()
    }
}

pub fn draw(scene: &Trellis, look: Look, pen: &mut Pen) {
    // The window slides along with the search.
    let span = look.glided(|look| {
        let last = if look.done { scene.stages() } else { (look.step + 1).max(WINDOW).min(scene.stages()) };
        c64(if look.done { 0 } else { last.saturating_sub(WINDOW) } as f64, last as f64)
    });
    draw_stages(scene, look, [span.re + 0.4, span.im + 0.6], true, pen);
}

/// A dozen stages round the jump of phase.
pub fn draw_jump(scene: &Trellis, look: Look, pen: &mut Pen) {
    let first = (scene.jump.0 / scene.channel.scheme.symbols).saturating_sub(5) as f64;
    draw_stages(scene, look, [first + 0.4, first + 12.6], !look.done, pen);
}

fn draw_stages(scene: &Trellis, look: Look, span: [f64; 2], has_focus: bool, pen: &mut Pen) {
    let (states, total) = (scene.receiver.states, scene.stages());
    let rows = Rows {
        scene,
        count: if states == 1 { scene.channel.scheme.inputs() } else { states.min(MOST_ROWS + 1) },
        has_focus,
    };
    let reached = look.step.min(total);
    let page = pen.page().inset(44.0, 0.0, 0.0, 0.0);
    let phase_height = if pen.shows(Layer::Phase) { (0.36 * page.size().height).min(170.0) } else { 0.0 };
    let frame = Frame::stretched(
        page.inset(0.0, 0.0, 0.0, phase_height + 8.0),
        c64(span[0], rows.count as f64 - 0.4),
        c64(span[1], -0.6),
    );
    let pitch = frame.rect.size().height / rows.count as f64;
    for row in (0..rows.count).step_by((13.0 / pitch).ceil() as usize) {
        let text = match (states > MOST_ROWS, row) {
            (true, MOST_ROWS) => "rest".into(),
            (true, _) => format!("#{}", row + 1),
            _ => row.to_string(),
        };
        pen.text(frame.pixel(c64(span[0], row as f64)) - px(6.0, 0.0), text, MUTED.sized(12.0).right());
    }

    pen.enter(frame);
    let band = |stage: usize| {
        Bounds { low: c64(stage as f64 + 0.5, -1.0), high: c64(stage as f64 + 1.5, 99.0) }.corners()
    };
    let uncounted = |&stage: &usize| scene.channel.is_known(stage) || stage >= scene.settled();
    pen.polygons((0..total).filter(uncounted).map(band), GRID.faded(0.7).fill());
    for (x, name) in [(0.5, "known"), (scene.settled() as f64 + 0.5, "tail")] {
        if (span[0]..span[1] - 0.2).contains(&x) {
            pen.text_by(c64(x, -0.6), px(3.0, 8.0), name, MUTED.sized(11.0).left());
        }
    }
    pen.polygons(scene.errors().filter(|_| look.done).map(band), BAD.faded(0.14).fill());
    if look.step > 0 && has_focus {
        pen.polygon(&band(scene.focus(look)), ACCENT.faded(0.12).fill());
    }
    if let Some(block) = scene.block.filter(|&block| block > 1) {
        let edges = (scene.channel.layout.known..total).step_by(block).map(|stage| stage as f64 + 0.5);
        pen.lines(edges.map(|x| [c64(x, -1.0), c64(x, 99.0)]), FAINT.line(1.0));
    }
    let grid = (1..=total).flat_map(|x| (0..rows.count).map(move |row| c64(x as f64, row as f64)));
    pen.dots(grid.filter(|_| rows.count <= MOST_ROWS + 1), 1.5, FAINT.fill());
    let sent = rows.along(&scene.sent_states, &scene.frame.inputs);
    pen.path(sent.iter().copied(), GOOD.faded(0.3).line(9.0));
    draw_search(&rows, look, reached, pen);
    if let Some((inputs, states)) = scene.yours.as_ref().filter(|_| look.done) {
        yours::mark_path(
            pen,
            &rows.along(states, inputs),
            &rows.along(&scene.decided_states, &scene.decided),
        );
    }
    pen.label(sent[(span[0] as usize + 1).min(total - 1)], 6.0, "sent", GOOD);
    pen.border();
    if pen.shows(Layer::Phase) {
        draw_phase(scene, look, span, page.inset(0.0, page.size().height - phase_height, 0.0, 0.0), pen);
    }
}

fn draw_search(rows: &Rows, look: Look, reached: usize, pen: &mut Pen) {
    let (scene, focus) = (rows.scene, rows.scene.focus(look));
    let best_of = |stage: usize| scene.record.stages.get(stage).into_iter().flatten().take(MOST_ROWS);
    let winner = |stage, survivor: &Survivor| {
        Some([rows.start(stage, survivor.branches[0].from)?, rows.of(stage, survivor)])
    };
    let once_alive =
        (0..reached).flat_map(|stage| best_of(stage).filter_map(move |survivor| winner(stage, survivor)));
    pen.lines(once_alive, FAINT.faded(0.7).line(1.0));
    if look.step == 0 {
        return;
    }
    let picked = scene.picked(look).filter(|_| rows.has_focus);
    // The newest branch of each survivor grows out of its parent.
    let grown = |survivor: &Survivor| {
        let mut path = rows.history(focus, survivor);
        if let [.., parent, tip] = &mut path[..] {
            *tip = between(*parent, *tip, look.glide);
        }
        path
    };
    if !look.done {
        best_of(focus).for_each(|survivor| pen.path(grown(survivor), ACCENT.line(1.6)));
    }
    if let Some(picked) = picked {
        let loser = |branch: &Branch| {
            Some([rows.start(focus, branch.from)?, rows.spot(focus, picked.state, branch.input)])
        };
        pen.lines(picked.branches[1..].iter().filter_map(loser), BAD.line(1.4).dashed(&[4.0, 3.0]));
    }
    let decided = rows.along(&scene.decided_states, &scene.decided);
    let leading = picked.filter(|_| !look.done).map_or_else(|| decided[..reached].to_vec(), grown);
    pen.path(leading.iter().copied(), BEST.line(3.0));
    pen.dots(leading.iter().copied(), 2.6, BEST.fill());
    if look.done {
        pen.crosses(scene.errors().map(|stage| decided[stage]), 5.0, BAD.line(2.6));
    }
    if let Some(picked) = picked.filter(|_| scene.receiver.states > 1) {
        // Rows that are too close to press apart offer only some of their survivors.
        let stride = (24.0 * rows.count as f64 / pen.frame().rect.size().height).ceil() as usize;
        for survivor in best_of(focus) {
            pen.dot(rows.of(focus, survivor), 4.0, ACCENT.fill().edged(PAPER.line(1.0)));
            if (rows.of(focus, survivor).im as usize).is_multiple_of(stride) {
                pen.button(
                    survivor.state,
                    rows.of(focus, survivor),
                    format!("Survivor of state {}", survivor.state),
                );
            }
        }
        pen.dot(rows.of(focus, picked), 7.5, INK.line(2.2));
    }
    let in_view = leading.len().min(pen.frame().bounds().high.re as usize);
    if let Some(&end) = leading.get(in_view.saturating_sub(3)) {
        pen.label(end, 8.0, if look.done { "decided" } else { "this survivor" }, BEST);
    }
}

/// θ in degrees at each sample, from its first value and without jumps of a whole turn.
pub fn true_phases(scene: &Trellis) -> Vec<f64> {
    let turns = &scene.frame.phasors[..scene.frame.received.len()];
    let steps = turns
        .iter()
        .zip([&turns[0]].into_iter().chain(turns))
        .map(|(now, before)| arg(now / before).to_degrees());
    steps
        .scan(0.0, |phase, step| {
            *phase += step;
            Some(*phase)
        })
        .collect()
}

fn draw_phase(scene: &Trellis, look: Look, span: [f64; 2], rect: Rect, pen: &mut Pen) {
    let (truth, width) = (true_phases(scene), scene.channel.scheme.symbols);
    let inputs = if look.done { scene.decided.clone() } else { scene.picked_inputs(look) };
    let terms = scene.receiver.terms(scene.channel.scheme, &scene.frame.received, &inputs);
    let x = |sample: usize| (sample + 1) as f64 / width as f64;
    let implied = |n: usize| {
        let reference: C64 = terms[..=n].iter().rev().take((scene.receiver.memory - width).max(1)).sum();
        c64(x(n), truth[n] + arg(reference / scene.frame.phasors[n]).to_degrees())
    };
    let implied: Vec<C64> = (0..terms.len()).filter(|_| look.step > 0).map(implied).collect();
    let (low, high) = truth
        .iter()
        .fold((-95.0_f64, 95.0_f64), |(low, high), &phase| (low.min(phase - 50.0), high.max(phase + 50.0)));
    parts::y_axis(pen, Frame::stretched(rect, c64(span[0], low), c64(span[1], high)));
    pen.path(truth.iter().enumerate().map(|(n, &phase)| c64(x(n), phase)), GOOD.line(2.0).dashed(DASHED));
    pen.path(implied, BEST.line(2.2));
    let corner = |across: f64| rect.low + px(across, 11.0);
    let (left, right) = (corner(8.0), corner(108.0));
    pen.text(left, "true phase (°)", GOOD.bold(12.0).left().plate());
    pen.text(right, "as the path implies it", BEST.bold(12.0).left().plate().minor());
    if (span[0]..span[1]).contains(&x(scene.jump.0)) {
        let knob = pen.handle(JUMP, c64(x(scene.jump.0), truth[scene.jump.0]), 6.0, GOOD, "Phase jump");
        if pen.is_on_screen() {
            pen.label(knob, 10.0, "drag to jump", GOOD);
        }
    }
    pen.border();
}
