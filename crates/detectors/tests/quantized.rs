//! The quantized receiver against exact fractions and brute force.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use serde_json::Value;
use voronoi_detectors::constellation::Axis;
use voronoi_detectors::quantized::angles::{Criteria, admissible_tangents};
use voronoi_detectors::quantized::{
    Quantizer, Rotated, algebraic_angle_deg, matched_angle_deg, ratios, training,
};
use voronoi_detectors::{Trace, c64};

fn facts() -> Value {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../reference/quantized-facts.json");
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

fn fractions(list: &Value) -> Vec<f64> {
    let read = |text: &Value| {
        text.as_str()
            .unwrap()
            .split('/')
            .map(|part| part.parse::<f64>().unwrap())
            .reduce(|a, b| a / b)
            .unwrap()
    };
    list.as_array().unwrap().iter().map(read).collect()
}

fn matched(fact: &Value) -> (Rotated, Quantizer) {
    let axis = Axis { levels: fact["levels"].as_u64().unwrap() as u8 };
    (Rotated::new(axis, matched_angle_deg(axis)), Quantizer { bits: 2 * axis.bits() })
}

#[test]
fn the_angles_and_product_distances_are_the_reference_ones() {
    let close = |ours: f64, theirs: &Value| {
        assert!((ours - theirs.as_f64().unwrap()).abs() < 1e-9, "{ours} against {theirs}")
    };
    close(algebraic_angle_deg(), &facts()["algebraic_deg"]);
    for fact in facts()["constellations"].as_array().unwrap() {
        let (code, quantizer) = matched(fact);
        assert_eq!(
            admissible_tangents(code.axis(), quantizer).concat(),
            fractions(&fact["admissible_open_intervals"][0]["tan"])
        );
        close(matched_angle_deg(code.axis()), &fact["matched_deg"]);
        close(code.product_distance(), &fact["product_distance_matched"]);
        close(
            Rotated::new(code.axis(), algebraic_angle_deg()).product_distance(),
            &fact["product_distance_algebraic"],
        );
        assert!(Criteria::new(&code, quantizer).matched);
    }
}

#[test]
fn the_sets_of_ratios_are_the_reference_ones() {
    assert_eq!(ratios::candidates(Axis { levels: 2 }), fractions(&facts()["q2_positive_members"]));
    for fact in facts()["q_sets"].as_array().unwrap() {
        let (code, quantizer) = matched(fact);
        assert_eq!(ratios::candidates(code.axis()).len(), fact["size_without_zero"]);
        let (ours, theirs) =
            (ratios::changes(&code, quantizer), fractions(&fact["rho_squared_where_a_decision_changes"]));
        assert_eq!(ours.len(), theirs.len());
        assert!(ours.iter().zip(theirs).all(|(ours, theirs)| (ours / theirs - 1.0).abs() < 1e-12));
    }
}

#[test]
fn the_admissible_angles_are_those_that_pass_criterion_two() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for (levels, bits) in
        [2, 4, 8, 16].into_iter().flat_map(|levels| (1..=12).map(move |bits| (levels, bits)))
    {
        let (axis, quantizer) = (Axis { levels }, Quantizer { bits });
        let intervals = admissible_tangents(axis, quantizer);
        for tangent in (0..40).map(|_| random.random_range(0.0..1.0f64)) {
            let criteria = Criteria::new(&Rotated::new(axis, tangent.atan().to_degrees()), quantizer);
            assert_eq!(
                intervals.iter().any(|[low, high]| (low..high).contains(&&tangent)),
                !criteria.shares_strip.contains(&true)
            );
        }
    }
}

#[test]
fn an_input_on_a_threshold_goes_up_and_one_just_below_does_not() {
    for quantizer in (1..=12).map(|bits| Quantizer { bits }) {
        let (first, last) = quantizer.cells().into_inner();
        for cell in first + 1..=last {
            let near = quantizer.edges(cell)[0];
            let on = if near.mul_add(quantizer.gaps().into(), (-2 * cell).into()) < 0.0 {
                near.next_up()
            } else {
                near
            };
            assert_eq!([on.next_down(), on].map(|input| quantizer.cell(input)), [cell - 1, cell]);
        }
        assert_eq!(
            [f64::MIN, -1.0, -0.0, 1.0, f64::MAX].map(|input| quantizer.cell(input)),
            [first, first, 0, last, last]
        );
    }
}

#[test]
fn the_decoder_finds_the_least_metric_for_any_ratio() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(2);
    for round in 0..4000 {
        let angle = [0.0, 1e-9, 45.0, random.random_range(0.0..45.0)][round % 4];
        let code = Rotated::new(Axis { levels: 2 << (round / 4 % 4) }, angle);
        let rho = 10f64.powf(random.random_range(-1.0..1.0) * [1.0, 12.0, 140.0][round % 3]);
        let r = Quantizer { bits: random.random_range(1..=12) }
            .pair(c64(random.random_range(-1.2..1.2), random.random_range(-1.2..1.2)));
        assert!(
            code.metric(code.decode(r, rho), r, rho)
                <= code.least_metric(r, rho) * (1.0 + 1e-9) + 1e-24 * (1.0 + rho * rho)
        );
    }
}

#[test]
fn training_closes_in_on_the_ratio() {
    let quantizer = Quantizer { bits: 2 };
    // The paper's example: the answers leave 2/3 to 4/3.
    assert_eq!(training::estimate(quantizer, &training::geometric(2.0, 5), 0.9, &mut ()), 1.0);
    for rho in (1..200).map(|k| f64::from(k) / 31.0) {
        let mut trace = Trace::new(20);
        training::estimate(quantizer, &training::geometric(1.57, 9), rho, &mut trace);
        assert!(trace.steps.iter().all(|step| (step.interval[0]..step.interval[1]).contains(&rho)));
    }
}
