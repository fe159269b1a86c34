//! `vectors` and `check`, with students' detectors that are written here from the definitions.

mod common;

use serde_json::Value;
use voronoi_detectors::{C64, c64};

const PLANE: &str = "lab=plane&constellation=qam16&block=2&snr=14";

/// The status and the report.
fn check(link: &str, file: impl Into<Vec<u8>>, flags: &[&str]) -> (i32, String) {
    let output = common::run(&[&["check", link, "-"], flags].concat(), file);
    (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

/// The GLRT by brute force on the CSV. It keeps the last of the blocks that tie.
fn glrt() -> Vec<[C64; 2]> {
    let levels = [-3.0, -1.0, 1.0, 3.0];
    let points = || levels.into_iter().flat_map(move |re| levels.map(|im| c64(re, im)));
    let decide = |line: &str| {
        let y: Vec<f64> = line.split(',').map(|cell| cell.parse().unwrap()).collect();
        let metric = |[a, b]: &[C64; 2]| {
            (a.conj() * c64(y[0], y[1]) + b.conj() * c64(y[2], y[3])).norm_sqr()
                / (a.norm_sqr() + b.norm_sqr())
        };
        points()
            .flat_map(|a| points().map(move |b| [a, b]))
            .max_by(|a, b| metric(a).total_cmp(&metric(b)))
            .unwrap()
    };
    common::printed(&["vectors", PLANE, "--format", "csv"], "").lines().skip(1).map(decide).collect()
}

fn written(blocks: &[[C64; 2]], row: impl Fn(usize, C64, C64) -> String) -> String {
    blocks.iter().enumerate().map(|(k, &[a, b])| row(k, a, b) + "\n").collect()
}

fn pairs(blocks: &[[C64; 2]], change: impl Fn([C64; 2]) -> [C64; 2]) -> String {
    let changed: Vec<_> = blocks.iter().copied().map(change).collect();
    written(&changed, |_, a, b| format!("{:.4},{:.4},{:.4},{:.4}", a.re, a.im, b.re, b.im))
}

#[test]
fn a_right_glrt_is_right_in_any_turn_and_any_table() {
    let x = glrt();
    for file in [
        pairs(&x, |block| block),
        pairs(&x, |block| block.map(|z| z * C64::I)),
        written(&x, |_, a, b| format!(r#"{{"x": [[{}, {}], [{}, {}]], "time": 3}}"#, a.re, a.im, b.re, b.im)),
        written(&x, |_, a, b| format!("{a},{b}")),
        written(&x, |_, a, b| format!(" ({:e}{:+e}j)  ({:e}{:+e}j)", a.re, a.im, b.re, b.im)),
        written(&x, |_, a, b| format!("{:.1};{:.1};{:.1};{:.1}\r", a.re, b.re, a.im, b.im).replace('.', ",")),
        format!(",0,1\n{}", written(&x, |k, a, b| format!("{k},{a},{b}"))),
        format!("My GLRT\ndraw,x1,x2,metric\n{}", written(&x, |k, a, b| format!("{k},{a},{b},0.5"))),
        format!("Homework 3\n2024,12\nx2,x1\n-,-\n{}", written(&x, |_, a, b| format!("{b},{a}"))),
        format!("x = [{}];", written(&x, |_, a, b| format!("{a} {b};"))),
        [0, 1].map(|t| x.iter().map(|block| block[t].to_string()).collect::<Vec<_>>().join(",")).join("\n"),
    ] {
        let (status, said) = check(PLANE, file.clone(), &[]);
        assert!(status == 0 && said.starts_with("500 of 500"), "{said}\n{}", &file[..100]);
    }
}

#[test]
fn a_pattern_is_named() {
    let x = glrt();
    let index = |z: C64| (z.re + 3.0) * 2.0 + (z.im + 3.0) / 2.0;
    for (file, pattern) in [
        (pairs(&x, |block| block.map(|z| z / 10f64.sqrt())), "unit mean energy"),
        (pairs(&x, |block| block.map(|z| z.conj())), "conjugated"),
        (pairs(&x, |block| block.map(|z| z.conj() / 2.0)), "0.5 times ours"),
        (pairs(&x, |[a, b]| [b, a]), "reversed order"),
        (written(&x, |_, a, b| format!("{} {}", index(a), index(b))), "indices"),
        (pairs(&x[1..], |block| block), "one draw ahead"),
    ] {
        let (status, said) = check(PLANE, file, &[]);
        assert!(status == 3 && said.contains(pattern), "{pattern}: {said}");
    }
}

#[test]
fn missing_and_unreadable_rows_are_not_right() {
    let (x, file) = (glrt(), |blocks: &[_]| pairs(blocks, |block| block));
    let (status, said) = check(PLANE, file(&x[..499]), &[]);
    assert!(status == 3 && said.starts_with("499 of 500") && said.contains("missing"), "{said}");
    assert_eq!(check(PLANE, file(&x[..499]), &["--count", "499"]).0, 0);
    let (status, said) = check(PLANE, file(&x[..7]) + "NaN,NaN,NaN,NaN\n" + &file(&x[8..]), &[]);
    assert!(status == 3 && said.starts_with("499 of 500") && said.contains("Draw 7"), "{said}");
    for first in [",1,1,1", "#DIV/0!,1,1,1"] {
        let said = check(PLANE, format!("{first}\n{}", file(&x[1..])), &[]).1;
        assert!(said.starts_with("499 of 500") && said.contains("Draw 0"), "{said}");
    }
    assert_eq!([check(PLANE, "", &[]).0, check(PLANE, "1,2,3\n", &[]).0], [3, 1]);
}

fn ours(link: &str) -> String {
    common::printed(&["detect"], common::printed(&["vectors", link, "--count", "200"], ""))
}

#[test]
fn a_search_that_is_not_exact_is_caught_with_both_metrics_and_a_link() {
    let link = |detector: &str| format!("https://example.org/#lab=sphere&tx=3&detectors={detector}");
    let (status, said) = check(&link("schnorr-euchner"), ours(&link("nulling")), &["--count", "200"]);
    assert!(status == 3 && said.contains("overlooks") && said.matches(", metric ").count() == 10, "{said}");
    assert!(said.contains("https://example.org/#lab=sphere&tx=3") && said.contains("&yours="), "{said}");
    assert!(check(&link("nulling"), ours(&link("brute")), &["--count", "200"]).1.contains("a better search"));
}

#[test]
fn a_turn_is_wrong_where_the_receiver_knows_the_gain() {
    let link = "lab=line&detectors=coherent";
    let negated = |line: &str| {
        let answer: Value = serde_json::from_str(line).unwrap();
        format!("{} {}\n", -answer["x"][0].as_i64().unwrap(), -answer["x"][1].as_i64().unwrap())
    };
    let (status, said) =
        check(link, ours(link).lines().map(negated).collect::<String>(), &["--count", "200"]);
    assert!(status == 3 && said.starts_with("0 of 200") && said.contains("negated"), "{said}");
}
