//! `detect` on the reference cases and on bad lines.

mod common;

use serde_json::{Value, json};
use voronoi_detectors::{C64, Constellation, c64};

fn reference(file: &str) -> String {
    std::fs::read_to_string(format!("{}/../../reference/{file}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn answers(input: impl Into<Vec<u8>>) -> Vec<Value> {
    common::printed(&["detect"], input).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// Each case that `keep` accepts, with the answer of `detector`.
fn answered(file: &str, detector: &str, keep: impl Fn(&Value) -> bool) -> Vec<(Value, Value)> {
    let mut cases: Vec<Value> =
        reference(file).lines().map(|line| serde_json::from_str(line).unwrap()).filter(keep).collect();
    cases.iter_mut().for_each(|case| case["detector"] = json!(detector));
    let answers = answers(cases.iter().map(|case| format!("{case}\n")).collect::<String>());
    assert!(answers.len() == cases.len() && cases.len() > 50);
    cases.into_iter().zip(answers).collect()
}

fn numbers(list: &Value) -> Vec<C64> {
    let number =
        |v: &Value| v.as_f64().map_or_else(|| c64(v[0].as_f64().unwrap(), v[1].as_f64().unwrap()), C64::from);
    list.as_array().unwrap_or_else(|| panic!("not a list: {list}")).iter().map(number).collect()
}

#[test]
fn the_exact_block_searches_give_the_brute_force_metric() {
    let exact = answered("block-cases.jsonl", "exact", |_| true);
    for (case, answer) in
        exact.into_iter().chain(answered("block-cases.jsonl", "polygons", |case| case["lab"] == "plane"))
    {
        let (x, y, best) =
            (numbers(&answer["x"]), numbers(&case["y"]), case["expect"]["metric"].as_f64().unwrap());
        let constellation = Constellation::named(case["constellation"].as_str().unwrap()).unwrap();
        assert!(x.len() == y.len() && x.iter().all(|&point| constellation.symbol_at(point).is_some()));
        let alpha: C64 = x.iter().zip(&y).map(|(x, y)| x.conj() * y).sum();
        for metric in
            [alpha.norm_sqr() / x.iter().map(C64::norm_sqr).sum::<f64>(), answer["metric"].as_f64().unwrap()]
        {
            assert!((metric - best).abs() <= 1e-9 * best, "{case} gave {answer}");
        }
    }
}

#[test]
fn the_hexagonal_codes_are_the_reference_codes() {
    let file: Value = serde_json::from_str(&reference("hex-codes.json")).unwrap();
    for code in file["codes"].as_array().unwrap() {
        let ours = Constellation::named(&format!("hex{}", code["size"])).unwrap();
        let matched: std::collections::BTreeSet<_> =
            numbers(&code["points"]).iter().map(|&p| ours.symbol_at(p).unwrap()).collect();
        assert_eq!(matched.len(), ours.points().len());
        assert!((ours.mean_energy() - code["mean_energy"].as_f64().unwrap()).abs() < 1e-12);
    }
}

#[test]
fn a_bad_line_gets_its_cause_and_the_rest_go_on() {
    let plane = |rest: &str| format!(r#"{{"lab":"plane","constellation":"qam16",{rest}}}"#);
    let bad = [
        ("{".into(), "not JSON"),
        ("[1]".into(), "object"),
        ("{}".into(), "lab is missing"),
        (plane(r#""y":[]"#), "y must be"),
        (plane(r#""y":[[1,2,3]]"#), "y must be"),
        (plane(r#""y":[1e300,1e300]"#), "too large"),
        (plane(r#""y":[1],"detector":"magic""#), "magic"),
        (plane(r#""y":[1],"detector":"coherent""#), "field h"),
        (plane(r#""y":[1,1,1,1,1,1,1],"detector":"brute""#), "limited to"),
        (plane(&format!(r#""y":[{}1]"#, "1,".repeat(100))), "1 to 100"),
        ("9".repeat(3 << 20), "longer than"),
        ("\0".into(), "UTF-8"),
    ];
    let good = "\u{feff}{\"lab\":\"line\",\"constellation\":\"pam4\",\"y\":[0.5,-1.5]}\r\n\n";
    let all = answers(bad.iter().map(|(line, _)| format!("{line}\n{good}")).collect::<String>());
    assert_eq!(all.len(), 2 * bad.len());
    for (pair, (_, cause)) in all.chunks(2).zip(bad) {
        assert!(pair[0]["error"].as_str().unwrap().contains(cause), "{}", pair[0]);
        assert_eq!(pair[1], json!({ "x": [1, -3], "metric": 2.5, "work": 2 }));
    }
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let (_, writer) = std::io::pipe().unwrap();
    let file = format!("{}/../../reference/block-cases.jsonl", env!("CARGO_MANIFEST_DIR"));
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_voronoi-lab"))
        .args(["detect", &file])
        .stdout(writer)
        .output()
        .unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn the_quantized_cases_pass() {
    for (case, answer) in answered("quantized-cases.jsonl", "quantized", |_| true) {
        let (best, rho) = (case["expect"]["metric"].as_f64().unwrap(), case["rho"].as_f64().unwrap());
        let (r, x) = (numbers(&answer["r"]), numbers(&answer["x"]));
        assert!(r.iter().zip(numbers(&case["expect"]["r"])).all(|(a, b)| (a - b).re.abs() < 1e-12), "{case}");
        let (sin, cos) = case["angle"].as_f64().unwrap().to_radians().sin_cos();
        let peak =
            Constellation::named(case["constellation"].as_str().unwrap()).unwrap().axis().unwrap().peak()
                * (sin + cos);
        let misses =
            [r[0] - (x[0] * cos + x[1] * sin) / peak, (r[1] - (x[1] * cos - x[0] * sin) / peak) * rho];
        for metric in [misses.iter().map(C64::norm_sqr).sum(), answer["metric"].as_f64().unwrap()] {
            assert!((metric - best).abs() <= 1e-9 * best + 1e-24 * (1.0 + rho * rho), "{case} gave {answer}");
        }
    }
}

#[test]
fn the_exact_sphere_searches_give_the_brute_force_metric() {
    for detector in ["schnorr-euchner", "fincke-pohst", "probabilistic"] {
        let all = answered("sphere-cases.jsonl", detector, |_| true);
        let ended: Vec<_> = all
            .iter()
            .filter(|(_, answer)| detector != "probabilistic" || answer["capped"].is_null())
            .collect();
        assert!(ended.len() * 4 > all.len() * 3);
        for (case, answer) in ended {
            let (x, y, best) =
                (numbers(&answer["x"]), numbers(&case["y"]), case["expect"]["metric"].as_f64().unwrap());
            let miss =
                |(row, y): (&Value, &C64)| y - numbers(row).iter().zip(&x).map(|(h, x)| h * x).sum::<C64>();
            let recomputed =
                case["h"].as_array().unwrap().iter().zip(&y).map(miss).map(|miss| miss.norm_sqr()).sum();
            for metric in [recomputed, answer["metric"].as_f64().unwrap()] {
                let slack = 1e-9 * best + 1e-24 * y.iter().map(C64::norm_sqr).sum::<f64>();
                assert!((metric - best).abs() <= slack && answer["capped"].is_null(), "{case} gave {answer}");
            }
        }
    }
}

#[test]
fn a_file_in_utf16_or_with_a_latin_note_gives_the_same_answer() {
    let line = "{\"lab\":\"line\",\"constellation\":\"pam4\",\"y\":[0.5,-1.5],\"note\":\"é\"}\r\n";
    let wide: Vec<u8> = format!("\u{feff}{line}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin: Vec<u8> = line.chars().map(|c| c as u8).collect();
    assert_eq!(answers(line)[0]["metric"], 2.5);
    assert_eq!([answers(wide), answers(latin)], [answers(line), answers(line)]);
}

#[test]
fn a_field_that_has_no_effect_is_named_once() {
    let line = r#"{"lab":"sequence","generators":"7,5","finsh":"zero","y":[1,1,-1,-1],"note":"mine"}"#;
    let output = common::run(&["detect"], format!("{line}\n").repeat(300));
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success() && said.lines().count() == 1 && said.contains("“finsh”"), "{said}");
}

#[test]
fn a_frame_of_unknown_phase_is_decided_as_its_phase_steps() {
    let steps = [0, 3, 1, 2, 2, 0, 1];
    let phases = steps.iter().scan(2.0_f64, |phase, &step| {
        *phase += f64::from(step) * std::f64::consts::FRAC_PI_2;
        Some([phase.cos(), phase.sin()])
    });
    for detector in ["magnitude", "correlation", "bessel", "differential", "msdd"] {
        let y: Vec<_> = phases.clone().collect();
        let case =
            json!({ "lab": "sequence", "scheme": "dqpsk", "detector": detector, "known": [0], "y": y });
        assert_eq!(answers(case.to_string())[0]["x"], json!(steps), "{detector}");
    }
}

#[test]
fn the_textbook_and_standards_cases_pass() {
    let text = reference("textbook-cases.jsonl") + &reference("standards-cases.jsonl");
    let all = answers(text.as_str());
    assert_eq!(all.len(), text.lines().count());
    let close = |ours: &Value, theirs: &Value| {
        (ours.as_f64().unwrap() - theirs.as_f64().unwrap()).abs()
            <= 1e-9 * theirs.as_f64().unwrap().abs().max(1.0)
    };
    for (line, answer) in text.lines().zip(all) {
        let expect = &serde_json::from_str::<Value>(line).unwrap()["expect"];
        assert!(answer["error"].is_null(), "{line} gave {answer}");
        assert!(
            expect["x"].is_null() || numbers(&answer["x"]) == numbers(&expect["x"]),
            "{line} gave {answer}"
        );
        assert!(
            expect["metric"].is_null() || close(&answer["metric"], &expect["metric"]),
            "{line} gave {answer}"
        );
        for (sample, bits) in expect["llr"].as_array().into_iter().flatten().enumerate() {
            assert!(
                bits.as_array()
                    .unwrap()
                    .iter()
                    .enumerate()
                    .all(|(bit, llr)| close(&answer["llr"][sample][bit], llr)),
                "{line} gave {answer}"
            );
        }
    }
    let singular = r#"{"lab":"sphere","constellation":"pam4","detector":"zf","h":[[1,2],[2,4]],"y":[1,2]}"#;
    assert!(answers(singular)[0]["error"].as_str().unwrap().contains("singular"));
}

fn vectors(link: &str, flags: &[&str]) -> Vec<Value> {
    let printed = common::printed(&[&["vectors", link, "--count", "30"], flags].concat(), "");
    printed.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn what_was_sent_is_written_as_a_decision_is() {
    let labs = ["cells&constellation=psk8", "line&search=coherent", "plane&search=coherent", "pilots"];
    for lab in labs.into_iter().chain(["hex&search=coherent", "quantized", "sphere", "sequence"]) {
        let link = format!("lab={lab}&snr=200");
        let mut lines = vectors(&link, &["--sent"]);
        let output =
            common::run(&["detect"], lines.iter().map(|line| format!("{line}\n")).collect::<String>());
        assert!(output.stderr.is_empty(), "{link}");
        let csv = common::printed(&["vectors", &link, "--count", "30", "--sent", "--format", "csv"], "");
        let first = csv.split(',').position(|name| name.starts_with("sent1")).unwrap();
        let answers = String::from_utf8(output.stdout).unwrap();
        for ((line, answer), row) in lines.iter_mut().zip(answers.lines()).zip(csv.lines().skip(1)) {
            let sent = line.as_object_mut().unwrap().remove("sent").unwrap();
            assert_eq!(serde_json::from_str::<Value>(answer).unwrap()["x"], sent, "{link}");
            let parts = |text: &str| Vec::from_iter(text.split([',', '[', ']']).flat_map(str::parse::<f64>));
            assert_eq!(parts(row)[first..], parts(&sent.to_string()), "{link}");
        }
        assert_eq!(lines, vectors(&link, &[]), "{link}");
    }
}

#[test]
fn soft_bits_through_one_gain_are_those_of_a_single_symbol() {
    for line in vectors("lab=sphere&constellation=qam64&tx=1&snr=12&soft=max-log", &[]) {
        let (h, y) = (numbers(&line["h"][0])[0], numbers(&line["y"])[0]);
        let n0 = line["n0"].as_f64().unwrap() / h.norm_sqr();
        let y = [[(y / h).re, (y / h).im]];
        let alone = json!({ "lab": "cells", "constellation": "qam64", "soft": "max-log", "y": y, "n0": n0 });
        let [ours, theirs] = [line, alone].map(|case| numbers(&answers(case.to_string())[0]["llr"][0]));
        assert!(
            ours.len() == 6 && ours.iter().zip(theirs).all(|(a, b)| (a - b).re.abs() < 1e-9 * b.re.abs())
        );
    }
    let blind = r#"{"lab":"sphere","constellation":"pam2","soft":"max-log","h":[[1]],"y":[0.5]}"#;
    assert_eq!(answers(blind)[0]["error"], "soft needs the field snr, or n0.");
}

#[test]
fn the_soft_bits_of_a_faded_symbol_weigh_its_own_noise() {
    for line in vectors("lab=cells&constellation=pam2&channel=rayleigh&soft=exact", &[]) {
        let expected = -4.0 * numbers(&line["y"])[0].re / line["n0"].as_f64().unwrap();
        let ours = answers(line.to_string())[0]["llr"][0][0].as_f64().unwrap();
        assert!((ours / expected - 1.0).abs() < 1e-12, "{line}");
    }
}

#[test]
fn one_line_leaves_no_noise_to_the_next() {
    let plain = json!({ "lab": "sequence", "detector": "bessel", "y": [[1, 0], [0.2, 0.9], [-1, 0.3]] });
    let mut noisy = plain.clone();
    noisy["n0"] = json!(5);
    let printed = common::printed(&["detect", "--threads", "1"], format!("{plain}\n{noisy}\n{plain}\n"));
    let lines: Vec<&str> = printed.lines().collect();
    assert!(lines[0] == lines[2] && lines[0] != lines[1], "{printed}");
}
