//! Each training symbol's answer narrowing down ρ, beside the values at which a decision changes.

use super::{Quantized, TRUE_RATIO};
use crate::drawing::style::{ACCENT, BAD, BEST, DASHED, FAINT, GOOD, GRID, INK, MUTED, heat};
use crate::drawing::{Frame, Pen, px};
use crate::labs::{Look, Row};
use crate::words;
use voronoi_detectors::quantized::{Quantizer, Rotated, ratios};
use voronoi_detectors::{C64, c64};

/// log₁₀ ρ at the ends of the axis.
const REACH: f64 = 1.25;
/// Past this many boxes times points, only the received box is examined.
const MOST_WORK: usize = 300_000;

/// The values of ρ at which a decision changes.
#[derive(Default)]
pub struct Changes {
    ratios: Vec<f64>,
    every_box: bool,
}

impl Changes {
    pub fn new(code: &Rotated, grid: Quantizer, received: C64) -> Self {
        let every_box = code.points().len() <= MOST_WORK >> (2 * grid.bits);
        let squares =
            if every_box { ratios::changes(code, grid) } else { ratios::changes_at(code, received) };
        Self { ratios: squares.into_iter().map(f64::sqrt).collect(), every_box }
    }
}

/// The changes that lie between the true ρ and the decoder's.
fn missed(scene: &Quantized) -> impl Iterator<Item = f64> {
    let (truth, believed) = (scene.fades.ratio(), scene.believed);
    scene.changes.ratios.iter().copied().filter(move |&change| (change < truth) != (change < believed))
}

pub fn draw(scene: &Quantized, look: Look, pen: &mut Pen) {
    let place = |rho: f64| rho.log10().clamp(-2.0 * REACH, 2.0 * REACH);
    let area = pen.page().inset(64.0, 2.0, 8.0, 24.0);
    let frame = Frame::stretched(area, c64(-REACH, 0.0), c64(REACH, 1.0));
    for tick in [0.1, 0.2, 0.5, 1.0, 2.0, 5.0, 10.0] {
        let foot = frame.pixel(place(tick).into());
        pen.line(foot, px(foot.x, area.low.y), GRID.line(1.0));
        pen.text(foot + px(0.0, 13.0), words::short(tick, 1), MUTED.text().minor());
    }
    pen.text(area.high + px(0.0, 13.0), "ρ", MUTED.text().bold().right());

    let answers = &scene.answers[..look.step.min(scene.answers.len())];
    let pitch = 0.6 / scene.answers.len().max(6) as f64;
    let row = |k: usize| 0.85 - pitch * (k as f64 + 0.5);
    if pitch * area.size().height > 13.0 {
        for (k, answer) in answers.iter().enumerate() {
            let text = format!("c = {}", words::significant(answer.symbol, 2));
            pen.text(frame.pixel(c64(-REACH, row(k))) - px(6.0, 0.0), text, MUTED.sized(12.0).right());
        }
    }
    pen.enter(frame);
    let band = look.glided(|look| {
        let known = scene.answers.iter().take(look.step).next_back();
        let [low, high] = known
            .map_or([-REACH, REACH], |answer| answer.interval.map(|end| place(end).clamp(-REACH, REACH)));
        c64(low, high)
    });
    if !scene.answers.is_empty() {
        pen.rectangle(band.re.into(), c64(band.im, 1.0), heat(0.45).fill());
    }
    let width = (0.55 * pitch * area.size().height).clamp(2.0, 14.0);
    for (k, answer) in answers.iter().enumerate() {
        let [from, to] = answer.allowed.map(|end| c64(place(end), row(k)));
        let is_newest = k + 1 == look.step;
        pen.line(from, to, ACCENT.faded(if is_newest { look.glide } else { 0.28 }).line(width));
        if is_newest {
            let middle = frame.bounds().clamp(from).re.midpoint(frame.bounds().clamp(to).re);
            let [product, ratio] =
                [answer.symbol, 1.0].map(|factor| bounded(answer.allowed.map(|end| end * factor)));
            pen.label(c64(middle, row(k + 1)), 0.0, format!("ρc is {product}: ρ is {ratio}"), ACCENT);
        }
    }
    if scene.answers.is_empty() {
        pen.text(c64(0.0, 0.6), "Choose a training under “Ratio ρ”.", MUTED.sized(15.0).plate());
    }

    let tick = |rho: f64| [c64(place(rho), 0.0), c64(place(rho), 0.1)];
    let dense = scene.changes.ratios.len() > 100;
    pen.lines(
        scene.changes.ratios.iter().copied().map(tick).take(3000),
        INK.faded(if dense { 0.4 } else { 1.0 }).line(if dense { 1.0 } else { 1.6 }),
    );
    let truth = place(scene.fades.ratio());
    pen.line(truth, c64(truth, 1.0), GOOD.line(2.2));
    if look.done {
        let believed = place(scene.believed);
        pen.lines(missed(scene).map(tick).take(300), BAD.line(3.0));
        pen.line(believed, c64(believed, 1.0), BEST.line(2.2).dashed(DASHED));
        pen.label(c64(believed, 0.17), 4.0, format!("used: {}", words::significant(scene.believed, 3)), BEST);
    }
    let knob = pen.handle(TRUE_RATIO, c64(truth, 0.94), 8.0, GOOD, "True ratio ρ");
    pen.keep_clear(c64(truth, row(0)), 0.4 * pitch * area.size().height);
    pen.label(knob, 14.0, format!("true ρ = {}", words::significant(scene.fades.ratio(), 3)), GOOD);
    let scope = if scene.changes.every_box {
        "ticks: some decision changes"
    } else {
        "ticks: this box’s decision changes"
    };
    pen.text(c64(-REACH + 0.04, 0.135), scope, INK.text().left().plate());
    pen.line(-REACH, REACH, FAINT.line(2.0));
    pen.border();
}

fn bounded([low, high]: [f64; 2]) -> String {
    let [from, to] = [low, high].map(|end| words::significant(end, 2));
    match (low > 0.0, high.is_finite()) {
        (true, true) => format!("{from} to {to}"),
        (true, false) => format!("over {from}"),
        _ => format!("under {to}"),
    }
}

fn between([low, high]: [f64; 2]) -> String {
    let [from, to] = [low, high].map(|end| words::significant(end, 3));
    if high.is_finite() { format!("{from} to {to}") } else { format!("{from} or more") }
}

pub fn sentence(scene: &Quantized, look: Look) -> String {
    if look.done {
        let verdict = match missed(scene).count() as u64 {
            0 => "No decision changes between that and the truth.".into(),
            count => format!(
                "Between that and the truth, decisions change at **{}**.",
                words::plural(count, "place")
            ),
        };
        return format!("The decoder uses ρ = **{}**. {verdict}", words::significant(scene.believed, 3));
    }
    look.step.checked_sub(1).map(|k| scene.answers[k]).map_or(
        "The decoder needs ρ = |h₂|/|h₁|, but can measure it only through the quantizer.".into(),
        |step| {
            let [symbol, answer] = [step.symbol, step.answer].map(|value| words::significant(value, 3));
            format!(
                "The symbol **{symbol}** times ρ comes back as **{answer}**, which leaves ρ at **{}**.",
                between(step.interval)
            )
        },
    )
}

pub fn result(scene: &Quantized) -> Vec<Row> {
    let missed = missed(scene).count();
    vec![
        Row::new("True ρ", words::significant(scene.fades.ratio(), 3)),
        Row::new(
            "Training leaves",
            scene.answers.last().map_or("no training".into(), |step| between(step.interval)),
        ),
        Row::best("ρ used", words::significant(scene.believed, 3)),
        Row::verdict(
            "Changes in between",
            missed == 0,
            &format!("0 of {}", scene.changes.ratios.len()),
            &format!("{missed} of {}", scene.changes.ratios.len()),
        ),
    ]
}
