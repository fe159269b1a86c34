//! The walls between a detector's decisions, in two real dimensions.

use super::Sphere;
use super::plane::Plane;
use voronoi_detectors::C64;
use voronoi_detectors::complex::{abs, dot, quarter_turn};
use voronoi_detectors::geometry::Diagram;
use voronoi_detectors::sphere::linear::Rule;
use voronoi_experiments::labs::sphere::Receiver;

type Segment = [C64; 2];

/// For each real estimate in turn, the direction w that makes it `dot(w, y)`.
pub fn rows(scene: &Sphere, plane: &Plane) -> [C64; 2] {
    let row =
        |stage: usize| C64::new(scene.estimates[stage].filter[0].re, scene.estimates[stage].filter[1].re);
    if plane.real {
        [row(0), row(1)]
    } else {
        [C64::ONE, C64::I].map(|part| part * scene.estimates[0].filter[0].conj())
    }
}

/// Those of nulling, where the detector is exact or has no simple regions.
pub fn walls(scene: &Sphere, plane: &Plane, far: f64) -> Vec<Segment> {
    let [along, across] = plane.basis;
    let layers = quarter_turn(along) / dot(quarter_turn(along), across);
    match scene.receiver {
        Receiver::Linear(Rule::MmseSic(_)) if plane.real => {
            rounded_twice(plane, rows(scene, plane), plane.columns[scene.estimates[0].antenna], far)
        }
        Receiver::Linear(_) => rounded_twice(plane, rows(scene, plane), C64::ZERO, far),
        Receiver::KBest(k) if k > 1 && layers.is_finite() => nearest_in_layers(plane, layers, k, far),
        _ => rounded_twice(plane, [layers, along / along.norm_sqr()], across, far),
    }
}

/// The line where `dot(w, p)` is `value`.
fn line(w: C64, value: f64, far: f64) -> Segment {
    [-far, far].map(|end| w * value / w.norm_sqr() + quarter_turn(w) / abs(w) * end)
}

/// The part of a segment where `dot(w, p)` lies between two values.
fn between([from, to]: Segment, w: C64, [low, high]: [f64; 2]) -> Option<Segment> {
    let (start, change) = (dot(w, from), dot(w, to - from));
    let [a, b] = [low, high].map(|value| (value - start) / change);
    let shares = [a.min(b).max(0.0), a.max(b).min(1.0)];
    (shares[0] < shares[1]).then(|| shares.map(|share| from + (to - from) * share))
}

/// The values that round to the levels from `first` to `last`, where the outermost reach on for ever.
fn strip(plane: &Plane, first: f64, last: f64) -> [f64; 2] {
    let peak = plane.axis.peak();
    [
        if first <= -peak { f64::NEG_INFINITY } else { (first + last) / 2.0 - 1.0 },
        if last >= peak { f64::INFINITY } else { (first + last) / 2.0 + 1.0 },
    ]
}

/// Round along `first`, subtract `cancelled` times that level, and round along `second`.
fn rounded_twice(plane: &Plane, [first, second]: [C64; 2], cancelled: C64, far: f64) -> Vec<Segment> {
    let mut walls: Vec<Segment> = plane.axis.boundaries().map(|b| line(first, b, far)).collect();
    for level in (0..plane.axis.levels).map(|index| plane.axis.level(index)) {
        let across = |b: f64| {
            between(line(second, b + level * dot(second, cancelled), far), first, strip(plane, level, level))
        };
        walls.extend(plane.axis.boundaries().filter_map(across));
    }
    walls
}

/// K-best takes the nearest point of the `k` nearest layers.
fn nearest_in_layers(plane: &Plane, layers: C64, k: usize, far: f64) -> Vec<Segment> {
    let levels: Vec<f64> = (0..plane.axis.levels).map(|index| plane.axis.level(index)).collect();
    let points = |window: &[f64]| {
        window
            .iter()
            .flat_map(|b| levels.iter().map(move |a| plane.basis[0] * a + plane.basis[1] * b))
            .collect::<Vec<C64>>()
    };
    let nearest = |points: &[C64], y: C64| {
        points.iter().copied().min_by(|a, b| (a - y).norm_sqr().total_cmp(&(b - y).norm_sqr()))
    };
    let (mut walls, mut below) = (Vec::new(), Vec::new());
    for window in levels.windows(k.min(levels.len())) {
        let (own, strip) = (points(window), strip(plane, window[0], window[window.len() - 1]));
        walls.extend(
            crate::labs::parts::edges(&Diagram::new(&own), far)
                .into_iter()
                .filter_map(|wall| between(wall, layers, strip)),
        );
        // Where one set of layers gives way to the next, there is a wall only if the decision changes.
        let [from, to] = line(layers, strip[0], far / 3.0);
        let at = |piece: f64| from + (to - from) * piece / 300.0;
        let changes = |&piece: &f64| {
            !below.is_empty() && nearest(&own, at(piece + 0.5)) != nearest(&below, at(piece + 0.5))
        };
        let pieces: Vec<f64> = (0..300).map(f64::from).filter(changes).collect();
        walls.extend(
            pieces.chunk_by(|a, b| b - a == 1.0).map(|run| [at(run[0]), at(run[run.len() - 1] + 1.0)]),
        );
        below = own;
    }
    walls
}
