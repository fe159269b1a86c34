//! Schnorr and Euchner's search, by hand: which level next, or is it time to cut?

use super::Sphere;
use super::record::Node;
use super::words::dimension_name;
use crate::labs::{Challenge, Move};
use crate::words::{short, significant};
use voronoi_detectors::sphere::{Method, Step};
use voronoi_experiments::labs::sphere::Receiver;

/// The node that the search visits next, with what it knows as it chooses.
pub struct Choice<'a> {
    pub node: &'a Node,
    /// The levels under that node's parent that are still untried, from the lowest.
    pub levels: Vec<f64>,
    centre: f64,
}

impl<'a> Choice<'a> {
    /// The first at or after `step`.
    pub fn new(scene: &'a Sphere, step: usize) -> Option<Self> {
        let (record, axis) = (&scene.record, scene.channel.constellation.axis()?);
        let node = record.nodes.iter().find(|node| node.step > step)?;
        let (Receiver::Search(Method::SchnorrEuchner(_)), Step::Node { centre, .. }) =
            (scene.receiver, record.steps.get(node.step - 1)?)
        else {
            return None;
        };
        // A search that starts again from the top tries its levels again, in the same order.
        let siblings =
            record.nodes.iter().rev().filter(|other| other.step < node.step && other.parent == node.parent);
        let is_tried = |level: f64| {
            (level - centre).abs() <= (node.level - centre).abs()
                && siblings.clone().any(|other| other.level == level)
        };
        let levels = (0..axis.levels).map(|index| axis.level(index));
        Some(Self {
            node,
            levels: levels.filter(|&level| level == node.level || !is_tried(level)).collect(),
            centre: *centre,
        })
    }

    pub fn challenge(&self, scene: &Sphere) -> Challenge {
        let (record, node, number) = (&scene.record, self.node, |value: f64| significant(value, 3));
        let dimension = record.dimensions - node.depth;
        let (name, centre) = (dimension_name(scene, dimension), number(self.centre));
        let radius = record.squared_radius_after(node.step - 1);
        let against = radius.map_or("there is no sphere yet".into(), |radius| {
            format!(
                "{} radius² = {}",
                if node.kept { "that is inside" } else { "that is not inside" },
                number(radius)
            )
        });
        let (nearest, metric) = (short(node.level, 0), number(node.metric));
        let fate = format!("{name} = {nearest} has the metric **{metric}**, and {against}");
        let off = |level: f64| (level - self.centre).abs();
        let level = |&level: &f64| {
            let is_nearest = off(level) <= off(node.level) + 1e-9;
            let reply = match (node.kept, is_nearest) {
                (true, true) if level != node.level => {
                    format!("Yes: it is as near as {nearest}, which the detector takes first.")
                }
                (true, true) if dimension == 0 => {
                    format!("Yes: {fate}. It is the best point so far, and the sphere shrinks onto it.")
                }
                (true, true) => format!("Yes: {fate}. Go on down."),
                (true, false) => format!(
                    "Not that one: it is {} from {centre}, and an untried level is only {} away. \
                     The nearest goes first.",
                    number(off(level)),
                    number(off(node.level))
                ),
                (false, true) => format!("No: {fate}. Nothing under it can win."),
                (false, false) => format!("No: even the nearest level left is too far. {fate}."),
            };
            Move { name: format!("{name} = {}", short(level, 0)), right: node.kept && is_nearest, reply }
        };
        let cut = Move {
            name: "Cut, and go back up".into(),
            right: !node.kept,
            reply: match node.kept {
                true => format!("Too soon: {fate}. A better point may lie there."),
                false => format!("Yes: {fate}. The other levels are farther still."),
            },
        };
        let question = format!(
            "A level of **{name}** has the metric {} + {} × (level {} {})². {} What next?",
            node.parent.map_or("0".into(), |parent| number(record.nodes[parent].metric)),
            number(scene.squared_diagonal(dimension)),
            if self.centre < 0.0 { '+' } else { '−' },
            number(self.centre.abs()),
            radius.map_or("There is no sphere yet.".into(), |radius| format!(
                "The sphere has radius² = **{}**.",
                number(radius)
            )),
        );
        Challenge {
            step: node.step - 1,
            question,
            moves: self.levels.iter().map(level).chain([cut]).collect(),
        }
    }
}
