//! What a chart calls its channel and its curves.

use std::collections::BTreeSet;
use voronoi_experiments::{Plan, Run, Settings};
use voronoi_scenes::chart::{Chart, Extras, compose, pgfplots, plot};
use voronoi_scenes::drawing::{Shape, Size};

const SIZE: Size = Size::new(420.0, 340.0);

fn chart(link: &str) -> Chart {
    let settings = Settings::from_link(link).unwrap();
    let finished = |settings: &Settings| {
        let mut run = Run::new(Plan::new(settings));
        run.finish_on_this_thread();
        run
    };
    let pins: Vec<Run> = settings.pins().iter().map(finished).collect();
    compose(&settings, &finished(&settings), Extras { pins: &pins, ..Extras::default() })
}

#[test]
fn every_chart_names_its_channel() {
    for (link, channel) in [
        ("lab=cells", "AWGN"),
        ("lab=cells&pins=channel:rayleigh", "AWGN and Rayleigh fading"),
        ("lab=line", "real Gaussian fading"),
        ("lab=plane&channel=phase", "AWGN, unknown phase"),
        ("lab=quantized", "Rayleigh fading"),
        ("lab=sphere&constellation=qam4", "Rayleigh fading"),
        ("lab=sphere&h=1,0,0,1", "your fixed H"),
        ("lab=sphere&h=1,0,0,1&channel=rayleigh", "Rayleigh (real H)"),
        ("lab=sequence&scheme=convolutional", "AWGN"),
        ("lab=sequence&isi=channel1", "ISI, unknown phase"),
    ] {
        let chart = Chart::empty(&Settings::from_link(link).unwrap());
        let is_named = |shape: &Shape| matches!(shape, Shape::Text { text, .. } if text.ends_with(channel));
        assert!(plot::picture(&chart, SIZE).shapes.iter().any(is_named), "{link}");
        assert!(pgfplots::document(&chart, SIZE).contains(&format!("title={{{channel}}}")), "{link}");
    }
}

#[test]
fn no_two_curves_have_one_name() {
    let points = |last: u8| format!("0.125,0.25,1.125,0.25,0.125,{last}.25");
    for link in [
        format!(
            "points={}&trials=500&pins=points:{}~trials:500/points:{}~trials:500",
            points(1),
            points(2),
            points(3)
        ),
        "trials=500&pins=trials:600/trials:700".into(),
        "lab=sphere&h=1,0,0,1&trials=500&pins=trials:500".into(),
    ] {
        let measured: Vec<String> = chart(&link)
            .series
            .into_iter()
            .map(|series| series.label)
            .filter(|label| label != "theory")
            .collect();
        assert!(
            measured.len() > 2 && measured.iter().collect::<BTreeSet<_>>().len() == measured.len(),
            "{measured:?}"
        );
    }
}

#[test]
fn the_names_of_many_pins_stand_clear_of_the_curves() {
    let chart =
        chart("lab=sphere&trials=500&pins=tx:3~trials:500/rx:3~trials:500/constellation:pam2~trials:500");
    let top = plot::frame(&chart, SIZE).rect.low.y;
    let name = |shape| match shape {
        Shape::Text { at, text, style } if style.bold => {
            Some((at.y < top).then_some(text).expect("above the plot"))
        }
        _ => None,
    };
    let names: Vec<String> = plot::picture(&chart, SIZE).shapes.into_iter().filter_map(name).collect();
    assert_eq!(names, ["Schnorr–Euchner", "nulling (ZF-SIC)", "LLL", "N = 3", "M = 3", "2-PAM"]);
    assert!(top < 0.2 * SIZE.height);
}

#[test]
fn pgfplots_marks_each_point_that_hit_its_cap() {
    let chart = chart("lab=sphere&tx=6&cap=8&detectors=schnorr-euchner&sweep=5,10&trials=600");
    assert_eq!(pgfplots::document(&chart, SIZE).matches("{cap};").count(), 2);
}
