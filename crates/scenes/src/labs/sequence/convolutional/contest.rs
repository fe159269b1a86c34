//! The sums of one add, compare and select.

use super::Decoding;
use crate::drawing::Pen;
use crate::drawing::style::{ACCENT, BAD, MUTED};
use crate::labs::Look;

pub(super) fn draw(scene: &Decoding, look: Look, pen: &mut Pen) {
    let ((stage, state), page) = (scene.focus(look), pen.page());
    let entries = scene.entries(stage, state);
    pen.text(
        page.at(0.0, 0.12),
        format!("Into state {} in stage {}", scene.state_name(state), stage + 1),
        MUTED.text().left(),
    );
    for (rank, entry) in entries.iter().enumerate() {
        let (style, down) =
            (if rank == 0 { ACCENT.text().bold() } else { BAD.text() }, 0.45 + 0.33 * rank as f64);
        let [before, branch, total] =
            [entry.before, entry.branch, entry.before + entry.branch].map(|metric| scene.written(metric));
        pen.text(
            page.at(0.0, down),
            format!("from {}, sends {}", scene.state_name(entry.from), scene.word_name(stage, entry.word)),
            style.left(),
        );
        pen.text(
            page.at(1.0, down),
            format!("{before} + {branch} = {total}  {}", if rank == 0 { "✓" } else { "✗" }),
            style.right(),
        );
    }
}
