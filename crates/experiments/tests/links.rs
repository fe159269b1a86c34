//! Reading and writing links.

use voronoi_experiments::labs::LABS;
use voronoi_experiments::{Plan, Settings};

#[test]
fn a_link_reads_back_as_itself() {
    let link = "lab=plane&constellation=qam64&block=2&snr=-2.5&detectors=exact,lines@block:7&y=1,-0.25,3e-9,\
                4&sweep=0:2:30&seed=7";
    assert_eq!(Settings::from_link(link).unwrap().link(), link);
    let encoded = format!("https://example.org/lab/?x=1#{}", link.replace(',', "%2C"));
    assert_eq!(Settings::from_link(&encoded).unwrap().link(), link);
}

#[test]
fn every_default_is_valid_and_plans_without_refusals() {
    for lab in LABS {
        let mut settings = Settings::new(lab);
        assert!(Plan::new(&settings).refusals.is_empty());
        for param in lab.params() {
            let default = settings.in_force(param).into_owned();
            assert!(
                default.is_empty() || settings.set(param.key, &default).is_ok(),
                "{} {}",
                lab.key,
                param.key
            );
        }
        for (axis, _) in lab.param("axis").unwrap().choices() {
            let settings = Settings::from_link(&format!("lab={}&axis={axis}", lab.key)).unwrap();
            assert!(Plan::new(&settings).curves[0].points.len() > 3, "{} {axis}", lab.key);
        }
    }
}

#[test]
fn a_bad_value_falls_back_alone_and_is_named() {
    let bad = [
        "snr=NaN",
        "snr=inf",
        "snr=",
        "snr=1e999",
        "block=-3",
        "block=2.5",
        "block=101",
        "constellation=<b>",
        "colour=red",
        "sweep=0:0:5",
        "sweep=5:1:0",
        "sweep=0:1e-9:30",
        "sweep=1e300",
        "trials=0",
        "detectors=magic",
        "detectors=",
        "detectors=exact@block:0",
        "detectors=exact@seed:2",
        "y=1,2,3",
        "y=1,x",
        "lambda=1",
        "seed=9",
        "of=a b",
        "dock=snr,knob",
    ];
    for pair in bad {
        let link = format!("lab=plane&seed=7&{pair}");
        let (settings, notices) = Settings::from_link_leniently(&link);
        assert_eq!(settings.link(), "lab=plane&seed=7", "{pair}");
        assert!(
            notices.len() == 1 && notices[0].contains(pair.split('=').next().unwrap()),
            "{pair}: {notices:?}"
        );
        assert!(Settings::from_link(&link).is_err());
    }
}

#[test]
fn huge_links_get_short_messages() {
    for link in [
        format!("snr={}", "9".repeat(1 << 20)),
        format!("snr={}", "é".repeat(50_000)),
        "x=1&y&z&".repeat(20_000),
    ] {
        assert!(Settings::from_link(&link).unwrap_err().len() < 600);
    }
}

#[test]
fn a_sweep_keeps_its_end_and_writes_round_numbers() {
    let sweep = |text| Settings::from_link(&format!("sweep={text}")).unwrap().sweep();
    assert_eq!(sweep("0:0.1:0.3"), [0.0, 0.1, 0.2, 0.3]);
    assert_eq!(sweep("10:-5:0"), [10.0, 5.0, 0.0]);
    assert_eq!(sweep("20,1e+1,20"), [20.0, 10.0]);
}

#[test]
fn a_slow_detector_is_refused_with_its_limit() {
    let plan = Plan::new(&Settings::from_link("lab=plane&block=100&detectors=exact,brute").unwrap());
    assert_eq!(
        plan.refusals,
        ["No curve for brute: With this constellation, brute is limited to a block length of 6."]
    );
    assert!(!plan.curves[0].points.is_empty());
}

#[test]
fn a_link_may_name_any_chapter_and_any_controls() {
    use voronoi_experiments::settings::common::LESSON_OF;
    let read = |link| Settings::from_link(link).unwrap().link();
    assert_eq!(read("of=MIMO&dock=snr, Block,snr"), "lab=cells&of=mimo&dock=snr,block");
    assert_eq!(Settings::from_link("of=week-3").unwrap().get(LESSON_OF).as_deref(), Some("week-3"));
    for link in ["of=a/b", "of=", "dock=snr,", "dock=nothing"] {
        assert!(Settings::from_link(link).is_err(), "{link}");
    }
}
