//! What passes between the page and a user's function, and how its curve is compared.

use serde_json::{Value, json};
use voronoi_detectors::c64;
use voronoi_experiments::vectors::{Arguments, Vectors};
use voronoi_experiments::{Plan, Run, Settings};
use voronoi_marking::code::{Gap, MOST_PRINTED, Reply, Request, last_apart};

#[test]
fn a_request_holds_each_draws_numbers_as_its_test_vector_does() {
    let vectors =
        Vectors::new(&Settings::from_link("lab=sphere&constellation=qam4&rx=3").unwrap(), 4).unwrap();
    let draws: Vec<_> = (0..4).map(|number| vectors.draw(number).unwrap().0).collect();
    let Request { header, numbers } =
        Request::decide(&Arguments::new(vectors.settings(), &draws[0]), draws, 1.0);
    let h = &serde_json::from_str::<Value>(&header).unwrap()["arrays"]["h"];
    assert_eq!([&h["shape"], &h["dtype"]], [&json!([3, 2]), &json!("complex")]);
    let rows = |line: String| {
        serde_json::from_value::<Vec<Vec<[f64; 2]>>>(
            serde_json::from_str::<Value>(&line).unwrap()["h"].take(),
        )
    };
    let expected: Vec<f64> =
        vectors.json_lines().flat_map(|line| rows(line).unwrap().concat().concat()).collect();
    let [start, end]: [usize; 2] = serde_json::from_value(h["span"].clone()).unwrap();
    assert_eq!(numbers[start..end], expected);
}

#[test]
fn a_reply_is_read_as_input() {
    let read = |header: Value, numbers: &[f64]| Reply::read(&header.to_string(), numbers, 2);
    let printed = "é".repeat(MOST_PRINTED + 1);
    let reply =
        read(json!({ "rows": [1, "none"], "seconds": 0.5, "printed": printed }), &[1.0, 3.0]).unwrap();
    assert_eq!(reply.rows, [Ok(vec![c64(1.0, 3.0)]), Err("none".into())]);
    assert_eq!(reply.printed, format!("{}… (cut at 4000 characters)", "é".repeat(MOST_PRINTED)));
    for rows in
        [json!([]), json!([0, 0, 0]), json!([2]), json!([-1]), json!([u64::MAX]), json!([[1]]), json!(1)]
    {
        assert!(read(json!({ "rows": rows, "seconds": 0 }), &[1.0, 3.0]).is_none(), "{rows}");
    }
    assert!(read(json!({ "rows": [1], "seconds": -1 }), &[1.0, 3.0]).is_none());
    assert!(Reply::read("[", &[], 0).is_none());
}

fn finished(link: &str) -> Run {
    let mut run = Run::new(Plan::new(&Settings::from_link(link).unwrap()));
    run.finish_on_this_thread();
    run
}

/// At one Es/N0, a bit of 4-QAM has half the energy of one of BPSK.
#[test]
fn the_gap_between_bpsk_and_qpsk_is_three_decibels() {
    let [bpsk, qpsk] = ["pam2", "qam4"]
        .map(|name| finished(&format!("lab=cells&constellation={name}&measure=ber&sweep=0:1:12&trials=2e5")));
    let Gap { rate, db, uncertainty_db } = Gap::between(&qpsk, &bpsk, 0).unwrap();
    assert!(rate <= 1e-3 && (db - 3.01).abs() < uncertainty_db && uncertainty_db < 1.0, "{rate} {db}");
    assert_eq!(Gap::between(&bpsk, &qpsk, 0).unwrap().db, -db);
    assert!(
        last_apart(&qpsk, &bpsk, 0).is_some_and(|[own, other]| own.x >= 8.0 && own.rate() > other.rate())
    );
    assert!(last_apart(&bpsk, &bpsk, 0).is_none());
    let by_length = finished("lab=line&axis=block&sweep=2:1:5&trials=2000");
    assert_eq!(Gap::between(&by_length, &by_length, 0), None);
}
