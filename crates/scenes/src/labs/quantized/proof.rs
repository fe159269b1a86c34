//! The paper's Fig. 9: two points and two thresholds, to which its proof of diversity reduces the receiver.

use super::Quantized;
use crate::drawing::style::{ACCENT, BAD, DASHED, GOOD, INK, PAPER, heat};
use crate::drawing::{Frame, Pen, Zoom, px};
use voronoi_detectors::geometry::polygon::rectangle;
use voronoi_detectors::{C64, c64};

pub fn draw(scene: &Quantized, pen: &mut Pen) {
    let (code, side) = (&scene.channel.code, usize::from(scene.channel.code.axis().levels));
    // The pair (−1, 1) lies up and to the left, and its rival opposite.
    let sent = code.points()[(side / 2 - 1) * side + side / 2];
    let (rival, [low, high]) = (-sent, scene.box_at(sent));
    let cross = c64(high.re, low.im);
    let frame = pen.enter(Frame::centred(pen.page(), 1.55 * sent.im, Zoom::NONE));
    let view = frame.bounds();
    pen.polygon(&view.corners(), heat(0.0).fill());
    scene.draw_grid(pen);

    let [first, second] = scene.fades.0;
    let follows_second = second * sent.im > first * sent.re.abs();
    let corner = if follows_second { c64(view.low.re, cross.im) } else { c64(cross.re, view.high.im) };
    pen.rectangle(corner, c64(view.high.re, view.low.im), BAD.faded(0.14).fill());
    let thresholds = [C64::ONE, C64::I].map(|along| [cross - along * 99.0, cross + along * 99.0]);
    pen.lines(thresholds, INK.line(2.0).dashed(DASHED));
    pen.polygon(&rectangle(sent, rival), ACCENT.line(2.2));

    let others = [(c64(sent.re, rival.im), "x′"), (c64(rival.re, sent.im), "y′")];
    for (at, name) in others {
        pen.dot(at, 6.0, PAPER.fill().edged(ACCENT.line(2.2)));
        pen.text_by(at, px(at.re.signum() * 18.0, -at.im.signum() * 16.0), name, ACCENT.bold(15.0));
    }
    for (at, name, colour) in [(sent, "x, sent", GOOD), (rival, "y, its rival", BAD)] {
        pen.dot(at, 7.5, colour.fill().edged(PAPER.line(1.5)));
        let style = colour.bold(15.0).plate();
        let style = if at.re < 0.0 { style.right() } else { style.left() };
        pen.text_by(at, px(at.re.signum() * 14.0, -at.im.signum() * 18.0), name, style);
    }
    let lengths = [
        (c64((sent.re + cross.re) / 2.0, sent.im), px(0.0, -1.0), "μ₁"),
        (c64((rival.re + cross.re) / 2.0, sent.im), px(0.0, -1.0), "λ₁"),
        (c64(sent.re, (sent.im + cross.im) / 2.0), px(-1.0, 0.0), "μ₂"),
        (c64(sent.re, (rival.im + cross.im) / 2.0), px(-1.0, 0.0), "λ₂"),
    ];
    for (at, outwards, name) in lengths {
        pen.text_by(at, outwards * 14.0, name, ACCENT.sized(14.0));
    }
    pen.label(c64(view.high.re, 0.0), 0.0, "decides y", BAD);
    pen.label(c64(view.low.re, view.high.im), 0.0, "decides x", GOOD);
    pen.remark(match follows_second {
        true => "Once faded, it is taller than it is wide, so noise must cross μ₂.",
        false => "Once faded, it is wider than it is tall, so noise must cross μ₁.",
    });
    pen.border();
}
