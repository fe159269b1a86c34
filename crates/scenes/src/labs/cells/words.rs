//! The decision in words.

use super::{CLOUD, Cells};
use crate::labs::{Look, Row, yours};
use crate::words::{count, fixed, plural, significant};
use voronoi_detectors::Symbol;
use voronoi_experiments::labs::cells::{BIT, PICK, TOOL, Tool};

fn outcome(scene: &Cells, look: Look) -> String {
    let (name, bit) = (scene.name(scene.decided), look.settings.get(BIT));
    let nearest = scene.constellation.nearest(scene.received);
    match (scene.ratio(bit - 1, scene.received), Some(look.settings.get(TOOL)).filter(|_| scene.custom)) {
        (_, Some(Tool::Swap)) if look.settings.has(PICK) => {
            "Now press the point to swap its label with.".into()
        }
        (_, Some(Tool::Swap)) => "Press two points to swap their labels.".into(),
        (_, Some(Tool::Remove)) => "Press a point to remove it.".into(),
        (_, Some(Tool::Weigh)) => "Drag a point up to send it more often, or down to send it less.".into(),
        (Some(ratio), _) => format!(
            "At the received point, bit {bit} has the log-likelihood ratio **{}**: it is **{}** with the \
             chance {}%.",
            significant(ratio, 3),
            u8::from(ratio < 0.0),
            fixed(100.0 / (1.0 + (-ratio.abs()).exp()), 1)
        ),
        _ if nearest != scene.decided => format!(
            "{} is nearer, but **{name}** is sent so much more often that it is the better guess.",
            scene.name(nearest)
        ),
        _ if scene.design.map => format!(
            "The received point lies in the cell of **{name}**, so no other point is more probable. Drag it."
        ),
        _ => format!(
            "The received point lies in the cell of **{name}**, so no other point is nearer. Drag it."
        ),
    }
}

pub fn sentence(scene: &Cells, look: Look) -> String {
    let Some(leader) = scene.leader(look) else {
        return "The slow way to decide is to measure the distance to every point.".into();
    };
    if look.done {
        return outcome(scene, look);
    }
    let tried = (look.step - 1) as Symbol;
    let (name, cost, rival) = (scene.name(tried), significant(scene.cost(tried), 3), scene.name(leader));
    match (scene.design.map, tried == leader) {
        (false, true) => format!("**{name}** is **{cost}** away: the nearest so far."),
        (false, false) => format!("**{name}** is **{cost}** away: no nearer than {rival}."),
        (true, true) => format!("With its prior, **{name}** costs **{cost}**: the least so far."),
        (true, false) => format!("With its prior, **{name}** costs **{cost}**: no less than {rival}."),
    }
}

pub fn result(scene: &Cells) -> Vec<Row> {
    let wrong = scene.labels.as_ref().map_or("wrong".into(), |labels| {
        plural(labels.distance(scene.sent, scene.decided).into(), "bit") + " wrong"
    });
    let strays = scene.cloud.iter().filter(|(_, right)| !right).count();
    let strays = Row::new("Errors in the cloud", format!("{strays} of {}", count(CLOUD as u64)));
    let mut rows = vec![
        Row::best("Decision", scene.name(scene.decided)),
        Row::verdict("Against what was sent", scene.decided == scene.sent, "right", &wrong),
        strays,
    ];
    if let Some(symbol) = scene.yours {
        let [theirs, ours] = [symbol, scene.decided].map(|symbol| significant(scene.cost(symbol), 4));
        yours::add_rows(&mut rows, scene.name(symbol), Some(format!("{theirs}; ours {ours}")));
    }
    if scene.custom {
        rows.extend(scene.expected_rate.map(|rate| Row::new("Exact error rate", significant(rate, 4))));
        rows.push(Row::new("Least distance", significant(scene.constellation.squared_spacing().sqrt(), 4)));
        rows.push(Row::new("Mean energy", significant(scene.design.energy(), 4)));
        rows.extend(
            scene
                .gain
                .as_ref()
                .map(|(name, gain)| Row::best("Saving", format!("{} dB over {name}", fixed(*gain, 2)))),
        );
    } else {
        rows.extend(
            scene
                .expected_rate
                .map(|rate| Row::new("Expected by theory", significant(rate * CLOUD as f64, 3))),
        );
    }
    if !scene.custom && !scene.design.map {
        rows.push(Row::new("Work", format!("1 cell, not {} distances", scene.design.points.len())));
    }
    rows.push(Row::brute_force(
        scene
            .ranked(usize::MAX)
            .first()
            .map(|&best| scene.cost(scene.decided) <= scene.cost(best) * (1.0 + 1e-12)),
    ));
    rows
}
