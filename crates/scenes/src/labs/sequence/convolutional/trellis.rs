//! The trellis, with what was received above it and the inputs under it. Stage k runs from x
//! = k to x = k + 1.

use super::contest::Contest;
use super::{Decoding, ERASED, FIRST_INPUT, Phase, UNSENT};
use crate::drawing::style::{
    ACCENT, BAD, BEST, DASHED, DOTTED, FAINT, GOOD, GRID, GUESS, INK, MUTED, PAPER, Stroke, series,
};
use crate::drawing::{Frame, Layer, Pen, Rect, between, px};
use crate::labs::{Look, challenge, yours};
use crate::words;
use std::ops::Range;
use voronoi_detectors::{C64, c64};

/// The pixels that a stage needs for each of its bits.
const BIT_WIDTH: f64 = 15.0;
/// Those that it needs for a branch's bits and its target, in a search by hand.
const CONTEST_WIDTH: f64 = 92.0;
/// Up to this many states, the losing branches and the labels are drawn.
const MOST_LABELLED: usize = 8;

fn node(stages: usize, state: usize) -> C64 {
    c64(stages as f64, state as f64)
}

fn path(states: &[usize]) -> impl Iterator<Item = C64> {
    states.iter().enumerate().map(|(stages, &state)| node(stages, state))
}

pub(super) fn draw(scene: &Decoding, look: Look, pen: &mut Pen) {
    let contest = Contest::new(scene, look.step).filter(|_| pen.shows(Layer::Moves));
    let (states, page) = (scene.code.states(), pen.page());
    let focus = contest.as_ref().map_or(scene.focus(look).0, |contest| contest.stage);
    let left = 14.0 + 7.5 * f64::from(scene.code.memory()).max(5.5);
    let least =
        (BIT_WIDTH * scene.code.outputs() as f64).max(if contest.is_some() { CONTEST_WIDTH } else { 0.0 });
    let fit = (((page.size().width - left) / least) as usize).clamp(1, scene.stages());
    let first = (focus + 1 + fit / 3).min(scene.stages()).saturating_sub(fit);
    let shown = first..first + fit;
    let top = if !pen.shows(Layer::Received) {
        4.0
    } else if scene.hard {
        34.0
    } else {
        84.0
    };
    let foot = 26.0
        * f64::from(
            u8::from(pen.shows(Layer::Sent) && scene.message.is_some())
                + u8::from(pen.shows(Layer::Decision)),
        );
    let band = |rect: Rect, low: f64, high: f64| {
        Frame::stretched(rect, c64(first as f64 - 0.3, low), c64(shown.end as f64 + 0.3, high))
    };
    let frame = band(page.inset(left - 10.0, top, 0.0, foot + 2.0), states as f64 - 0.6, -0.4);
    let pitch = frame.rect.size().height / states as f64;
    for state in (0..states).step_by(((13.0 / pitch).ceil() as usize).next_power_of_two()) {
        let at = px(left - 12.0, frame.pixel(node(0, state)).y);
        pen.text(at, scene.state_name(state), MUTED.sized(12.0).right());
    }
    draw_inputs(scene, look, frame, &shown, pen);
    if pen.layer(Layer::Received) {
        pen.text(px(0.0, top / 2.0), "received", INK.sized(11.0).left());
        pen.enter(band(page.inset(left - 10.0, 0.0, 0.0, page.size().height - top + 4.0), -2.4, 2.4));
        draw_received(scene, &shown, pen);
    }
    pen.enter(frame);
    draw_branches(scene, look, &shown, focus, pen);
    if let Some(Contest { stage, state, entries, .. }) = contest.filter(|_| pen.layer(Layer::Moves)) {
        let ways = || entries.iter().map(|entry| [node(stage, entry.from), node(stage + 1, state)]);
        pen.lines(ways(), GUESS.faded(0.35).line(7.0));
        for (entry, [from, to]) in entries.iter().zip(ways()) {
            let bits = scene.word_name(stage, entry.word);
            pen.text(between(from, to, 0.32), bits, INK.bold(14.0).plate());
        }
        pen.dot(node(stage + 1, state), 9.0, PAPER.fill().edged(GUESS.line(2.5)));
        challenge::draw_targets(pen, ways().map(|[from, to]| between(from, to, 0.68)));
    }
    draw_nodes(scene, look, &shown, pitch, pen);
}

fn draw_received(scene: &Decoding, shown: &Range<usize>, pen: &mut Pen) {
    let outputs = scene.code.outputs();
    let flipped = if pen.shows(Layer::Sent) { scene.flipped() } else { Vec::new() };
    let side = (pen.frame().unit() / outputs as f64 - 3.0).min(24.0);
    if !scene.hard {
        let guide = |height: f64| [c64(shown.start as f64, height), c64(shown.end as f64, height)];
        pen.lines([guide(-1.0), guide(1.0)], GRID.line(1.0));
        pen.lines([guide(0.0)], FAINT.line(1.0));
        for (height, bit) in [(1.0, "+1"), (-1.0, "−1")] {
            pen.text_by(guide(height)[1], px(9.0, 0.0), bit, MUTED.sized(11.0));
        }
    }
    for place in shown.start * outputs..shown.end * outputs {
        let offset =
            ((place % outputs) as f64 - (outputs - 1) as f64 / 2.0) * (side + 1.0) / pen.frame().unit();
        let (x, sample, wrong) =
            ((place / outputs) as f64 + 0.5 + offset, scene.samples[place], flipped.contains(&place));
        let half = c64(side / 2.0 / pen.frame().unit(), 2.0);
        if !scene.code.sends(place) {
            pen.rectangle(x - half, x + half, GRID.faded(0.7).fill());
            pen.text(x, UNSENT, MUTED.bold(14.0));
        } else if scene.is_erased(place) {
            pen.rectangle(x - half, x + half, PAPER.faded(0.0).fill().edged(MUTED.line(1.4).dashed(DOTTED)));
            pen.text(c64(x, if scene.hard { 0.0 } else { 1.1 }), ERASED, INK.bold(14.0));
            if scene.hard {
                pen.button(place, x, format!("Restore received bit {}", place + 1));
            } else {
                pen.handle(place, x.into(), 4.5, MUTED, format!("Sample {}", place + 1));
            }
        } else if scene.hard {
            pen.rectangle(
                x - half,
                x + half,
                if wrong { BAD.fill() } else { PAPER.fill().edged(FAINT.line(1.0)) },
            );
            pen.text(x, u8::from(sample < 0.0).to_string(), if wrong { PAPER } else { INK }.bold(14.0));
            pen.button(place, x, format!("Flip received bit {}", place + 1));
        } else {
            pen.line(x, c64(x, sample), if wrong { BAD } else { INK }.line(2.0));
            pen.handle(
                place,
                c64(x, sample),
                4.5,
                if wrong { BAD } else { INK },
                format!("Sample {}", place + 1),
            );
        }
    }
}

/// The rows of the message and of the decision.
fn draw_inputs(scene: &Decoding, look: Look, frame: Frame, shown: &Range<usize>, pen: &mut Pen) {
    let mut down = frame.rect.high.y - 11.0;
    let across = |stage: usize| frame.pixel((stage as f64 + 0.5).into()).x;
    if let Some(message) = scene.message.as_ref().filter(|_| pen.layer(Layer::Sent)) {
        down += 26.0;
        pen.text(px(0.0, down), "message", GOOD.bold(11.0).left());
        for stage in shown.clone() {
            pen.dot(px(across(stage), down), 11.0, GOOD.faded(0.14).fill());
            pen.text(px(across(stage), down), message[stage].to_string(), GOOD.bold(14.0));
            pen.button(
                FIRST_INPUT + stage,
                px(across(stage), down),
                format!("Flip message bit {}", stage + 1),
            );
        }
    }
    pen.layer(Layer::Decision);
    pen.text(px(0.0, down + 26.0), "decoded", BEST.bold(11.0).left());
    for stage in shown.clone().filter(|&stage| stage >= traced(scene, look)) {
        let at = px(across(stage), down + 26.0);
        let wrong = scene.message.as_ref().is_some_and(|message| message[stage] != scene.decided[stage]);
        pen.dots(wrong.then_some(at), 11.0, BAD.fill());
        pen.text(at, scene.decided[stage].to_string(), if wrong { PAPER } else { BEST }.bold(14.0));
    }
}

/// The first stage that the trace back has reached.
fn traced(scene: &Decoding, look: Look) -> usize {
    match scene.phases[look.step] {
        Phase::Back(stage) => stage,
        Phase::Done => 0,
        _ => scene.stages(),
    }
}

/// Whether the decoder has chosen the survivor into a state.
fn is_settled(scene: &Decoding, look: Look, stage: usize, state: usize) -> bool {
    match scene.phases[look.step] {
        Phase::Start => false,
        Phase::Forward(now, last) => (stage, state) <= (now, last.unwrap_or(usize::MAX)),
        _ => true,
    }
}

fn draw_branches(scene: &Decoding, look: Look, shown: &Range<usize>, focus: usize, pen: &mut Pen) {
    let (code, picked, searching) = (&scene.code, scene.focus(look).1, pen.shows(Layer::Search));
    let few = code.states() <= MOST_LABELLED;
    pen.layer(Layer::Search);
    if matches!(scene.phases[look.step], Phase::Forward(..) | Phase::Back(_)) {
        pen.rectangle(c64(focus as f64, -1.0), node(focus + 1, code.states()), ACCENT.faded(0.08).fill());
    }
    pen.layer(Layer::Sent);
    scene
        .message
        .iter()
        .for_each(|message| pen.path(path(&scene.states_along(message)), GOOD.faded(0.3).line(10.0)));
    if pen.layer(Layer::Detour) {
        let (weight, inputs) = code.lightest_detour();
        let states = scene.states_along(&inputs);
        pen.path(path(&states), series(2).faded(0.45).line(8.0));
        pen.label(node(1, states[1]), 12.0, format!("weight {weight}"), series(2));
    }
    pen.layer(Layer::Base);
    // For each input: the branches that are open or lost, and those that survive.
    let mut segments: [[Vec<[C64; 2]>; 2]; 2] = Default::default();
    let mut labels = Vec::new();
    for (stage, state) in shown.clone().flat_map(|stage| (0..code.states()).map(move |state| (stage, state)))
    {
        let settled = searching && is_settled(scene, look, stage, state);
        for (rank, (from, word)) in scene.sources(stage, state).into_iter().enumerate() {
            let (ends, survives) = ([node(stage, from), node(stage + 1, state)], settled && rank == 0);
            let [others, survivors] = &mut segments[usize::from(code.sources(state).0)];
            let is_growing =
                survives && look.left().is_some_and(|left| !is_settled(scene, left, stage, state));
            others.extend((few && (!survives || is_growing)).then_some(ends));
            survivors
                .extend(survives.then(|| {
                    [ends[0], between(ends[0], ends[1], if is_growing { look.glide } else { 1.0 })]
                }));
            if few
                && !pen.shows(Layer::Moves)
                && (!searching
                    || stage == focus
                    || (survives && pen.frame().unit() > 52.0 && code.states() <= 4))
            {
                labels.push((
                    ends[0] + (ends[1] - ends[0]) * if from == state { 0.5 } else { 0.21 },
                    scene.word_name(stage, word),
                    survives || !searching,
                ));
            }
        }
    }
    for (input, [others, survivors]) in segments.into_iter().enumerate() {
        let dashed = |stroke: Stroke| if input == 1 && few { stroke.dashed(DASHED) } else { stroke };
        pen.lines(others, dashed(if searching { FAINT.faded(0.7).line(1.0) } else { MUTED.line(1.3) }));
        pen.lines(
            survivors,
            dashed(ACCENT.faded(if code.states() > 16 { 0.4 } else { 1.0 }).line(if few {
                2.0
            } else {
                0.8
            })),
        );
    }
    // A highlighted branch keeps the dashes that tell its input.
    let highlight = |pen: &mut Pen, stage: usize, [from, to]: [usize; 2], stroke: Stroke, grown: [f64; 2]| {
        let ends = grown.map(|share| between(node(stage, from), node(stage + 1, to), share));
        let dashed = few && code.sources(to).0 == 1;
        pen.lines(few.then_some(ends), PAPER.line(2.4));
        pen.lines([ends], if dashed { stroke.dashed(DASHED) } else { stroke });
    };
    pen.layer(Layer::Marker);
    if let Phase::Forward(_, Some(_)) = scene.phases[look.step] {
        for ((from, _), colour) in scene.sources(focus, picked).into_iter().zip([INK, BAD]) {
            highlight(pen, focus, [from, picked], colour.line(3.2), [0.0, look.glide]);
        }
    }
    pen.layer(Layer::Decision);
    for (stage, pair) in scene.states_along(&scene.decided).windows(2).enumerate().skip(traced(scene, look)) {
        // The trace back grows from right to left.
        let start = if scene.phases[look.step] == Phase::Back(stage) { 1.0 - look.glide } else { 0.0 };
        highlight(pen, stage, [pair[0], pair[1]], BEST.line(4.0), [start, 1.0]);
    }
    if let Some(inputs) = scene.yours.as_ref().filter(|_| look.done) {
        let [theirs, ours] =
            [inputs, &scene.decided].map(|inputs| path(&scene.states_along(inputs)).collect::<Vec<_>>());
        yours::mark_path(pen, &theirs, &ours);
    }
    pen.layer(Layer::Outputs);
    let size = if pen.frame().unit() > 80.0 { 13.0 } else { 11.0 };
    labels.into_iter().for_each(|(at, word, strong)| {
        pen.text(at, word, if strong { INK } else { MUTED }.sized(size).plate().minor())
    });
}

fn draw_nodes(scene: &Decoding, look: Look, shown: &Range<usize>, pitch: f64, pen: &mut Pen) {
    let nodes = (shown.start..=shown.end)
        .flat_map(|stages| (0..scene.code.states()).map(move |state| (stages, state)));
    let reached = nodes.filter(|&(stages, state)| scene.costs[stages][state].is_finite());
    pen.layer(Layer::Base);
    pen.dots(
        reached.clone().map(|(stages, state)| node(stages, state)).filter(|_| pitch > 5.0),
        (pitch / 5.0).min(4.0),
        MUTED.fill(),
    );
    if pitch < 15.0 || !pen.layer(Layer::Metrics) {
        return;
    }
    // A state has its number once its survivor has grown into it.
    let decided = scene.states_along(&scene.decided);
    let look = look.left().filter(|_| look.glide < 0.9).unwrap_or(look);
    for (stages, state) in
        reached.filter(|&(stages, state)| stages == 0 || is_settled(scene, look, stages - 1, state))
    {
        let won = pen.shows(Layer::Decision)
            && stages >= traced(scene, look)
            && decided[stages] == state
            && !matches!(scene.phases[look.step], Phase::Start | Phase::Forward(..));
        let (colour, metric) = (if won { BEST } else { ACCENT }, scene.metric(stages, state));
        let (roomy, radius) = (pitch > 28.0, if scene.hard { 11.0 } else { 14.0 });
        pen.dots(
            roomy.then(|| node(stages, state)),
            radius,
            PAPER.fill().edged(colour.line(if won { 2.5 } else { 1.2 })),
        );
        let text =
            if (9.95..1e4).contains(&metric) { words::fixed(metric, 0) } else { scene.written(metric) };
        let style = if roomy { INK.sized(12.0) } else { colour.sized(11.0).plate() }.bold();
        pen.text(node(stages, state), text, style);
    }
}
