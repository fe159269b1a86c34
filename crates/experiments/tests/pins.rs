//! Pins as a part of the link.

use voronoi_experiments::labs::LABS;
use voronoi_experiments::settings::common::PINS;
use voronoi_experiments::settings::write_pins;
use voronoi_experiments::{Plan, Run, Settings, figures};

fn finished(settings: &Settings) -> Run {
    let mut run = Run::new(Plan::new(settings));
    run.finish_on_this_thread();
    run
}

#[test]
fn a_pin_of_any_figure_or_lab_comes_back_from_its_link_with_the_same_curves() {
    let figures = figures::all().map(|(key, _)| Settings::from_link(&format!("figure={key}")).unwrap());
    let own = Settings::from_link("points=0,0,1e-9,1,-2,0.5&priors=1,2,3&y=1,1&sweep=0:2:8").unwrap();
    for pinned in figures.chain(LABS.iter().map(|lab| Settings::new(lab))).chain([own]) {
        let both = [pinned.clone(), Settings::new(pinned.lab())];
        let link = Settings::new(pinned.lab()).but(PINS, write_pins(&both)).link();
        let pins = Settings::from_link(&link).unwrap().pins();
        assert!(pins.iter().map(Plan::key).eq(both.iter().map(Plan::key)), "{link}");
    }
}

#[test]
fn a_bad_pin_is_named_and_costs_nothing_else() {
    for (pins, cause) in [
        ("default/seed:x", "Pin 2: seed must be"),
        ("y:1,1", "y has no effect"),
        ("pins:default", "pins has no effect"),
        ("priors:1,2", "one weight for each"),
        ("default/default/default/default/default", "up to 4"),
    ] {
        let (settings, notices) = Settings::from_link_leniently(&format!("snr=3&pins={pins}"));
        assert!(settings.link() == "lab=cells&snr=3" && notices[0].contains(cause), "{notices:?}");
    }
}

#[test]
fn the_csv_has_each_pins_own_counts_under_its_own_name() {
    let start = "sweep=4,8&trials=2000";
    let link = format!("{start}&pins=sweep:4,8~trials:2000/constellation:qam4~sweep:4,8~trials:2000");
    let settings = Settings::from_link(&link).unwrap();
    let pins: Vec<Run> = settings.pins().iter().map(finished).collect();
    let counts = |csv: String| -> Vec<String> {
        csv.lines().skip(1).map(|row| row.split(',').take(6).collect::<Vec<_>>().join(",")).collect()
    };
    let alone = |link: &str| {
        let settings = Settings::from_link(link).unwrap();
        counts(finished(&settings).csv(&settings, &[]))
    };
    // The first pin is the live curve again.
    assert_eq!(
        counts(finished(&settings).csv(&settings, &pins)),
        alone(&format!("{start}&detectors=nearest,nearest@constellation:qam4"))
    );
}

#[test]
fn the_csv_leaves_out_a_pin_that_is_not_on_the_chart() {
    let settings =
        Settings::from_link("lab=line&sweep=5&trials=100&pins=axis:block~sweep:2~trials:100").unwrap();
    let (run, pin) = (finished(&settings), finished(&settings.pins()[0]));
    assert_eq!(run.csv(&settings, &[pin]), run.csv(&settings, &[]));
}
