//! Verdicts on curves from simulators with known mistakes, and on correct curves of every lab.

use std::collections::BTreeMap;
use std::f64::consts::SQRT_2;
use voronoi_experiments::random::Stream;
use voronoi_experiments::settings::write_list;
use voronoi_experiments::theory::q;
use voronoi_experiments::{Plan, Run, Settings};
use voronoi_marking::diagnosis::{Finding, Judge, Outcome};
use voronoi_marking::import::{Measured, Roles, Table, UserCurve, Wanted};

fn run(settings: &Settings) -> Run {
    let mut run = Run::new(Plan::new(settings));
    run.finish_on_this_thread();
    run
}

fn find(judge: &mut Judge, curve: &UserCurve) -> Finding {
    loop {
        match judge.find(curve, None) {
            Ok(finding) => return finding,
            Err(needed) => needed.iter().for_each(|settings| judge.take(&run(settings))),
        }
    }
}

fn of_file(link: &str, file: &str) -> Finding {
    let (settings, table) = (Settings::from_link(link).unwrap(), Table::find(file.as_bytes()).unwrap());
    let curves = table.curves(&Roles::guess(&table, &Wanted::of(&settings)).each).unwrap().0;
    find(&mut Judge::new(&settings), &curves[0])
}

/// The link's curve at `places`, though it was really run `shift_db` higher.
fn simulated(link: &str, places: &[f64], shift_db: f64, seed: u64, errors: u64, counts: bool) -> UserCurve {
    let sweep = write_list(places.iter().map(|x| x + shift_db));
    let run =
        run(&Settings::from_link(&format!("{link}&sweep={sweep}&seed={seed}&errors={errors}&trials=2e5"))
            .unwrap());
    let point = |(&x, ours): (&f64, &voronoi_experiments::simulation::Point)| Measured {
        x,
        rate: ours.rate(),
        rounding: ours.rate() * 1e-3,
        trials: counts.then_some(ours.tally.trials as f64),
        interval: None,
    };
    UserCurve {
        name: String::new(),
        measure: None,
        per_bit: None,
        points: places.iter().zip(run.points()).map(point).collect(),
    }
}

#[test]
fn the_reference_cases_come_out_right() {
    for line in include_str!("../../../reference/verdicts.jsonl").lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let finding = of_file(case["link"].as_str().unwrap(), case["file"].as_str().unwrap());
        let mut causes: Vec<&str> =
            case["causes"].as_array().unwrap().iter().map(|cause| cause.as_str().unwrap()).collect();
        // These give the same curve as the one that the case was made with.
        match causes[..] {
            ["fade-power"] => causes.insert(0, "noise-halved"),
            ["antenna-power"] if case["link"].as_str().unwrap().contains("tx=4") => {
                causes.push("oversampling")
            }
            ["real-noise"] => causes.push("factor-two"),
            _ => {}
        }
        assert_eq!(
            (finding.outcome.name(), &finding.causes),
            (case["verdict"].as_str().unwrap(), &causes),
            "{case}"
        );
    }
}

/// Each lab with some places on its axis, and experiments that differ in one thing.
const FAMILIES: [(&str, [f64; 5], &[&str]); 11] = [
    (
        "measure=ber&axis=ebn0",
        [0.0, 2.0, 4.0, 6.0, 8.0],
        &[
            "constellation=qam4",
            "constellation=qam16",
            "constellation=qam64",
            "constellation=psk8",
            "constellation=psk16",
        ],
    ),
    (
        "channel=rayleigh",
        [5.0, 10.0, 15.0, 20.0, 25.0],
        &[
            "constellation=qam4",
            "constellation=qam16",
            "constellation=qam64",
            "constellation=psk8",
            "constellation=pam4",
        ],
    ),
    ("measure=ber&axis=ebn0", [0.0, 3.0, 6.0, 9.0, 12.0], &["channel=awgn", "channel=rayleigh"]),
    ("lab=line&block=4", [10.0, 15.0, 20.0, 25.0, 30.0], &["detectors=exact", "detectors=coherent"]),
    ("lab=plane", [10.0, 15.0, 20.0, 25.0, 30.0], &["detectors=exact", "detectors=coherent"]),
    (
        "lab=pilots",
        [8.0, 10.0, 12.0, 14.0, 16.0],
        &["detectors=parity", "detectors=pilot", "detectors=coherent"],
    ),
    ("lab=hex", [10.0, 15.0, 20.0, 25.0, 30.0], &["detectors=exact", "detectors=coherent"]),
    (
        "lab=quantized&detectors=quantized",
        [10.0, 14.0, 18.0, 22.0, 26.0],
        &["constellation=qam4", "constellation=qam16"],
    ),
    (
        "lab=sphere&constellation=qam4&tx=4&measure=ber",
        [2.0, 5.0, 8.0, 11.0, 14.0],
        &["detectors=zf", "detectors=mmse", "detectors=mmse-sic", "detectors=schnorr-euchner"],
    ),
    (
        "lab=sequence",
        [3.0, 4.0, 5.0, 6.0, 7.0],
        &["detectors=magnitude", "detectors=differential", "detectors=coherent"],
    ),
    (
        "lab=sequence&scheme=convolutional",
        [1.0, 2.0, 3.0, 4.0, 5.0],
        &["detectors=coherent", "detectors=hard"],
    ),
];

#[test]
fn at_most_one_correct_curve_in_fifty_is_given_a_mistake() {
    let (mut seed, mut tally) = (100, BTreeMap::<_, u32>::new());
    for (lab, places, members) in FAMILIES {
        let links: Vec<String> = members.iter().map(|member| format!("{lab}&{member}")).collect();
        let mut judges: Vec<Judge> =
            links.iter().map(|link| Judge::new(&Settings::from_link(link).unwrap())).collect();
        for (own, link) in links.iter().enumerate() {
            for (errors, counts) in [(100, true), (100, false), (2000, true), (1000, false)] {
                seed += 1;
                let curve = simulated(link, &places, 0.0, seed, errors, counts);
                for (beside, judge) in judges.iter_mut().enumerate() {
                    let finding = find(judge, &curve);
                    let is_accused = finding.causes.iter().any(|&cause| cause != "other-experiment");
                    let said = if is_accused {
                        "mistake"
                    } else {
                        finding.causes.first().copied().unwrap_or(finding.outcome.name())
                    };
                    *tally.entry((own == beside, said)).or_default() += 1;
                    if is_accused {
                        println!("{link} beside {}, {errors} errors: {}", links[beside], finding.headline);
                    }
                }
            }
        }
    }
    println!("{tally:?}");
    let share = |own: &[bool], said: &str| {
        let those = || tally.iter().filter(|entry| own.contains(&entry.0.0));
        f64::from(those().filter(|entry| entry.0.1 == said).map(|entry| entry.1).sum::<u32>())
            / f64::from(those().map(|entry| entry.1).sum::<u32>())
    };
    assert!(share(&[true, false], "mistake") <= 0.02);
    // Silence would pass that too.
    assert!(share(&[true], "agrees") > 0.8 && share(&[false], "other-experiment") > 0.8);
}

#[test]
fn doubled_noise_is_found_in_every_lab_and_a_small_loss_is_no_mistake() {
    for (seed, (lab, places, members)) in (1..).zip(FAMILIES) {
        let link = format!("{lab}&{}", members[1]);
        let mut judge = Judge::new(&Settings::from_link(&link).unwrap());
        let finding = find(&mut judge, &simulated(&link, &places, -3.0103, seed + 50, 20_000, true));
        assert!(finding.causes.contains(&"noise-doubled") && finding.curve.len() == 5, "{link}: {finding:?}");
        let finding = find(&mut judge, &simulated(&link, &places, -1.2, seed + 70, 20_000, true));
        let is_innocent = finding.causes.iter().all(|&cause| cause == "other-experiment");
        assert!(finding.outcome == Outcome::Differs && is_innocent, "{link}: {finding:?}");
    }
}

#[test]
fn a_name_picks_the_curve_that_a_file_is_judged_against() {
    let link = "lab=sphere&constellation=qam4&detectors=zf,mmse,mmse-sic,nulling,schnorr-euchner,zf@rx:3";
    for (name, beside) in [
        ("mmse_ber", "mmse"),
        ("BER (MMSE-SIC)", "mmse-sic"),
        ("zfSIC", "nulling"),
        ("ML", "schnorr-euchner"),
        ("Sphere decoder", "schnorr-euchner"),
        ("zf rx=3", "zf@rx:3"),
        ("zero forcing", "zf"),
    ] {
        assert_eq!(
            of_file(link, &format!("snr,{name}\n20,0.9\n25,0.91")).beside.to_string(),
            beside,
            "{name}"
        );
    }
}

#[test]
fn a_pins_rows_of_our_own_export_agree_with_the_pin() {
    let settings =
        Settings::from_link("constellation=qam16&sweep=4:2:12&pins=constellation:qam4~sweep:0,3,6,9")
            .unwrap();
    let csv = run(&settings).csv(&settings, &[run(&settings.pins()[0])]);
    let table = Table::find(csv.as_bytes()).unwrap();
    for curve in table.curves(&Roles::guess(&table, &Wanted::of(&settings)).each).unwrap().0 {
        let finding = find(&mut Judge::new(&settings), &curve);
        assert_eq!((finding.outcome, finding.beside.to_string()), (Outcome::Agrees, curve.name));
    }
}

#[test]
fn half_a_decibel_is_a_gap_and_scattered_last_points_are_too_few_errors() {
    let link = "constellation=psk2&measure=ber&axis=ebn0";
    let shifted = of_file(link, "0,0.0909\n2,0.0464\n4,0.0172\n6,0.00386\n8,0.000399\n10,1.21e-5");
    assert!(shifted.causes.is_empty() && shifted.headline == "It is 0.5 dB worse than ours.", "{shifted:?}");
    let ragged = of_file(link, "0,0.0771\n2,0.0383\n4,0.0121\n6,0.00247\n8,0.000713\n9,0.0000117");
    assert_eq!((ragged.outcome, ragged.causes), (Outcome::Unsettled, vec!["few-errors"]));
}

#[test]
fn a_curve_that_stops_at_errors_or_else_at_trials_agrees_without_its_counts() {
    let link = "constellation=psk2&measure=ber&axis=ebn0";
    let file = |seed: u64| {
        let point = |db: u32| {
            let (mut random, wall) =
                (Stream::for_point(seed, db.into()).draw(0), 10f64.powf(f64::from(db) / 20.0));
            let (mut errors, mut bits) = (0, 0);
            while errors < 100 && bits < 100_000 {
                (errors, bits) = (errors + u32::from(random.normal() > SQRT_2 * wall), bits + 1);
            }
            format!("{db},{:.*e}\n", 2 + seed as usize % 2, f64::from(errors) / f64::from(bits))
        };
        (0..=10).map(point).collect::<String>()
    };
    let others =
        (0..50).map(|seed| of_file(link, &file(seed))).filter(|found| found.outcome != Outcome::Agrees);
    let others: Vec<Finding> = others.collect();
    assert!(others.len() <= 1, "{others:#?}");
}

#[test]
fn smooth_rates_with_no_counts_tell_close_causes_apart() {
    let link = "constellation=qam16&channel=rayleigh&measure=ber&axis=ebn0";
    // 4-QAM's curve is within 5% of this one.
    let halved = of_file(link, "5,0.06124\n10,0.02268\n15,0.007729\n20,0.002537\n25,0.0008042\n30,0.0002208");
    assert_eq!(halved.causes, ["noise-halved", "fade-power"]);
    let link = "lab=sphere&constellation=qam4&tx=4&detectors=zf&measure=ber";
    let lossy = of_file(link, "4,0.2662\n8,0.1794\n12,0.1021\n16,0.04973\n20,0.02137\n24,0.008858");
    assert!(lossy.outcome == Outcome::Differs && lossy.causes.is_empty(), "{lossy:?}");
    let ratio = of_file(link, "4,0.2114\n8,0.1469\n12,0.1129\n16,0.09237\n20,0.07592\n24,0.06668");
    assert_eq!(ratio.causes, ["db-as-ratio"]);
}

#[test]
fn a_coded_curve_of_zeros_has_no_noise_only_where_errors_could_not_be_missed() {
    let link = "lab=sequence&generators=7,5&detectors=coherent";
    assert_eq!(of_file(link, "snr,ber\n1,0\n2,0\n3,0\n4,0").causes, ["no-noise"]);
    assert_eq!(of_file(link, "snr,ber\n5,0\n6,0").outcome, Outcome::Unsettled);
}

#[test]
fn a_last_point_far_outside_the_others_scatter_is_no_agreement() {
    let file = "2,0.09815\n4,0.05896\n6,0.02804\n8,0.00935\n10,0.001858\n12,0.0007083";
    assert_ne!(of_file("constellation=pam4&measure=ber&axis=ebn0", file).outcome, Outcome::Agrees);
}

const BPSK: &str = "constellation=psk2&measure=ber&axis=ebn0";

/// A file with counts, from a formula of Eb/N0.
fn of_formula(name: &str, places: [i32; 5], rate: impl Fn(f64) -> f64) -> String {
    let row = |db: i32| format!("{db},{:.4e},1000000\n", rate(10f64.powf(f64::from(db) / 10.0)));
    format!("ebn0,{name},bits\n{}", places.map(row).concat())
}

#[test]
fn only_a_curve_that_a_receiver_could_have_is_excused() {
    let said =
        |rate: fn(f64) -> f64| of_file(BPSK, &of_formula("ber", [0, 2, 4, 6, 8], rate)).advice.concat();
    assert!(said(|_| 1.0).contains("guessing") && said(|ebn0| 0.9 - 0.1 * ebn0).contains("guessing"));
    assert!(said(|ebn0| 0.01 * ebn0).contains("rises"));
    assert!(said(|ebn0| q((2.6 * ebn0).sqrt())).contains("beats the optimal"));
    assert!(said(|ebn0| q((1.6 * ebn0).sqrt())).contains("no mistake at all"));
}

#[test]
fn a_common_scheme_is_no_mistake() {
    let (low, high, fading) = ([0, 2, 4, 6, 8], [0, 4, 8, 12, 16], format!("{BPSK}&channel=rayleigh"));
    let bare = of_file(BPSK, &of_formula("ber", low, |ebn0| q(ebn0.sqrt())));
    assert!(bare.causes == ["noise-doubled"] && bare.headline.contains("FSK"), "{bare:?}");
    // Two branches, each with half the power.
    let alamouti = |ebn0: f64| {
        let one = (1.0 - (ebn0 / (2.0 + ebn0)).sqrt()) / 2.0;
        one * one * (1.0 + 2.0 * (1.0 - one))
    };
    for (link, file) in [
        (BPSK, of_formula("OOK", low, |ebn0| q(ebn0.sqrt()))),
        (BPSK, of_formula("ber", low, |ebn0| (-ebn0 / 2.0).exp() / 2.0)),
        (&fading, of_formula("ber", high, alamouti)),
        (
            "constellation=psk2&measure=ber",
            of_formula("ber_qpsk", low, |ebn0| q(ebn0.sqrt())).replace("ebn0", "snr"),
        ),
    ] {
        assert_eq!(of_file(link, &file).causes, ["other-experiment"], "{file}");
    }
}

#[test]
fn a_heading_that_names_another_axis_is_taken_at_its_word() {
    let link = "constellation=qam16&measure=ber";
    let file = |loss: f64| {
        of_formula("ber", [4, 6, 8, 10, 12], move |ebn0| {
            let wall = (0.8 * ebn0 / loss).sqrt();
            0.75 * q(wall) + 0.5 * q(3.0 * wall) - 0.25 * q(5.0 * wall)
        })
    };
    assert_eq!(of_file(link, &file(1.0)).causes, ["other-experiment"]);
    assert_eq!(of_file(link, &file(2.0)).causes, ["noise-doubled"]);
}

#[test]
fn turns_that_are_counted_as_errors_are_named() {
    for (lab, turns) in [("lab=line&block=4", 2.0), ("lab=plane", 4.0)] {
        let link = format!("{lab}&measure=cer&detectors=exact");
        let mut curve = simulated(&link, &[10.0, 20.0, 30.0, 40.0], 0.0, 9, 5000, true);
        // A right block comes out in each of its turns equally often.
        curve.points.iter_mut().for_each(|point| point.rate = 1.0 - (1.0 - point.rate) / turns);
        let finding = find(&mut Judge::new(&Settings::from_link(&link).unwrap()), &curve);
        assert_eq!(finding.causes, ["turns"], "{finding:?}");
    }
}
