//! What a user has set up stays, or is named and can be had back.

use voronoi_experiments::Settings;
use voronoi_experiments::random::{Random, Stream};
use voronoi_experiments::settings::{Kind, Param, Place, write};
use voronoi_scenes::chart::{deeper, pins, shallower};
use voronoi_scenes::labs::{Act, Change, EditGuard, Edits, LabUi};

/// Each lab with all that can be pasted, dragged or typed into it.
const SET_UP: [&str; 12] = [
    "lab=cells&constellation=qam4&priors=5,1,1,1&y=0.3,0.4&sent=1&soft=exact&sweep=2,4&errors=50",
    "lab=cells&points=0,0,1,0,0,2,3,3&priors=1,2,3,4&measure=ber&gain=0.5&turn=9&pins=default",
    "lab=line&block=3&y=0.5,-1.5,2&sweep=5,10&trials=900",
    "lab=plane&block=3&y=1,2,3,4,5,6&points=0,0,1,0,0,2&sweep=5,10",
    "lab=pilots&block=4&data=3,9,12&phase=20",
    "lab=hex&block=2&y=1,2,3,4&rays=5&shift=0.1,0.2",
    "lab=quantized&bits=3&angle=20&h1=1&h2=0.2&s=0.3,-0.7&ratio=trained",
    "lab=sphere&h=1,0.8,0.2,0.7&y=2.1,-0.4&pu=2&pm=4",
    "lab=sphere&constellation=qam4&tx=1&rx=2&h=1,0.8,0.2,0.7&y=2.1,-0.4,1,1&sent=1,1",
    "lab=sequence&states=2&taps=1,0.5&jitter=2&push=3,1,1&jump=40",
    "lab=sequence&generators=7,5&message=101&received=111000",
    "lab=sequence&generators=7,5&y=0.5,-1,1,1",
];

fn pick<T: Clone>(random: &mut Random, choices: &[T]) -> T {
    choices[random.word() as usize % choices.len()].clone()
}

fn any_value(random: &mut Random, row: &Param) -> String {
    match row.kind {
        Kind::Choice(choices) | Kind::Curves(choices) => pick(random, choices).0.into(),
        Kind::Whole(least, most) | Kind::Count(least, most) => {
            most.min(least + random.word() % 6).to_string()
        }
        Kind::PowerOfTwo(_) => pick(random, &["1", "4", "16"]).into(),
        Kind::Real { slider: [least, most, _], .. } => write(least + (most - least) * random.uniform()),
        Kind::Name | Kind::Names | Kind::Packed | Kind::Pins => "default".into(),
        Kind::Numbers { .. } | Kind::Bits(_) => pick(random, &["1,0,1,1", "7,5,3", "23,35", "1,1"]).into(),
        Kind::Sweep => "3,4".into(),
    }
}

/// Every control, menu and button of a lab, with the key that it is meant to change.
fn every_control(random: &mut Random, settings: &Settings) -> Vec<(&'static str, Edits)> {
    let rows = settings
        .lab()
        .params()
        .filter(|row| row.place != Place::Nowhere || matches!(row.kind, Kind::Real { .. }));
    let mut all: Vec<_> =
        rows.map(|row| (row.key, Edits::control(settings, row, &any_value(random, row)))).collect();
    for action in LabUi::of(settings.lab()).actions {
        if let Act::Menu(names, pick) = action.act {
            all.push((action.under, pick(random.word() as usize % names().len())));
        }
    }
    all.push(("draw", Edits::redrawn(settings, 7)));
    all.extend(deeper(settings).map(|edits| ("sweep", edits)));
    all.extend(pins::pin(settings).map(|edits| ("pins", edits)));
    all
}

/// Whether all of `old` but its zeros begins `new`, as when real numbers are written as complex ones.
fn carries(new: &str, old: &str) -> bool {
    let numbers =
        |text: &str| text.split(',').filter(|part| *part != "0").map(String::from).collect::<Vec<_>>();
    numbers(new).starts_with(&numbers(old))
}

#[test]
fn no_control_of_any_lab_drops_a_value_in_silence() {
    let mut losses = 0;
    for (link, round) in SET_UP.iter().flat_map(|link| (0..12).map(move |round| (link, round))) {
        let (mut random, mut now) = (Stream::for_scene(1).draw(round), Settings::from_link(link).unwrap());
        for _ in 0..3 {
            let mut outcomes = Vec::new();
            for (meant, edits) in every_control(&mut random, &now) {
                let Ok(Change { settings, notices, undone }) = EditGuard::default().apply(&now, &edits)
                else {
                    continue;
                };
                assert!(settings.check().is_ok(), "{}", settings.link());
                let is_looking = |key| ["view", "lambda", "step", "pick", "bit"].contains(&key);
                for row in now.lab().params().filter(|row| row.key != meant && !is_looking(row.key)) {
                    let Some(old) = now.given(row.key) else { continue };
                    if !settings.given(row.key).is_some_and(|new| carries(new, old)) && row.key != "estimator"
                    {
                        let is_named = notices.first().is_some_and(|notice| notice.contains(row.label));
                        assert!(
                            is_named && undone.as_ref() == Some(&now),
                            "{} by {meant} in {}",
                            row.key,
                            now.link()
                        );
                        losses += 1;
                    }
                }
                outcomes.push(settings);
            }
            now = pick(&mut random, &outcomes);
        }
    }
    assert!(losses > 100);
}

/// The link after each `key=value` has been given to its control in turn, and the last notices.
fn after(link: &str, moves: &[&str]) -> (String, Vec<String>) {
    let (mut guard, mut now) = (EditGuard::default(), (Settings::from_link(link).unwrap(), Vec::new()));
    for (key, text) in moves.iter().map(|pair| pair.split_once('=').unwrap()) {
        let edits = Edits::typed(&now.0, now.0.lab().param(key).unwrap(), text).unwrap();
        let change = guard.apply(&now.0, &edits).unwrap();
        now = (change.settings, change.notices);
    }
    (now.0.link(), now.1)
}

#[test]
fn what_can_still_be_used_is_kept_without_a_word() {
    let pasted = "lab=sphere&h=1,0.8,0.2,0.7&y=2.1,-0.4";
    for (link, moves, wanted) in [
        (pasted, &["constellation=qam4"][..], "constellation=qam4&h=1,0,0.8,0,0.2,0,0.7,0&y=2.1,0,-0.4,0"),
        (pasted, &["constellation=qam4", "snr=3", "constellation=pam2"], "snr=3&h=1,0.8,0.2,0.7&y=2.1,-0.4"),
        (pasted, &["tx=3", "tx=4", "snr=3", "tx=2"], "snr=3&h=1,0.8,0.2,0.7&y=2.1,-0.4"),
        (
            "constellation=qam4&priors=5,1,1,1",
            &["constellation=qam16", "snr=3", "constellation=qam4"],
            "5,1,1,1",
        ),
        ("lab=plane&y=1,2,3,4,5,6", &["block=2", "block=1", "block=3"], "block=3&y=1,2,3,4,5,6"),
        ("lab=plane&y=1,2,3,4,5,6", &["block=5"], "block=5&y=1,2,3,4,5,6,"),
        ("lab=line&y=1,2,3,4,5", &["picture=solid", "picture=flat"], "y=1,2,3,4,5"),
        ("lab=line&block=7", &["picture=solid", "picture=flat"], "block=7"),
        ("lab=pilots&data=3,9", &["block=4"], "block=4&data=3,9,"),
        ("lab=quantized&s=0.3,-0.7", &["snr=3", "angle=9", "constellation=qam4"], "s=0.3,-0.7"),
        ("lab=sequence&generators=7,5&y=0.5,-1,1,1", &["generators=23 35"], "generators=23,35&y=0.5,-1,1,1"),
        ("constellation=pam2", &["priors=0,75;0,25"], "priors=0.75,0.25"),
        ("lab=quantized", &["snr=12,5 dB", "angle=20°"], "angle=20&snr=12.5"),
        ("constellation=pam2", &["priors=[3 1]"], "priors=3,1"),
    ] {
        let (link, notices) = after(link, moves);
        assert!(link.contains(wanted) && notices.is_empty(), "{moves:?}: {link} {notices:?}");
    }
}

#[test]
fn what_is_put_aside_is_named_for_as_long_as_its_control_moves() {
    for (link, moves, wanted) in [
        ("lab=sphere&h=1,0.8,0.2,0.7&y=2.1,-0.4", &["tx=3", "tx=4"][..], "“Channel”, “Received vector”"),
        ("lab=sphere&constellation=qam4&tx=1&h=1,1", &["constellation=pam2"], "“Channel”"),
        ("lab=plane&y=1,2,3,4,5,6", &["block=2"], "part of “Samples”"),
    ] {
        assert_eq!(after(link, moves).1, [format!("Put aside: {wanted}.")]);
    }
}

#[test]
fn what_a_hunt_placed_goes_without_a_word_and_what_the_user_had_does_not() {
    let own = "constellation=qam4&priors=5,1,1,1";
    let [before, found] =
        [own, &format!("{own}&y=1,1&sent=2")].map(|link| Settings::from_link(link).unwrap());
    let mut guard = EditGuard::default();
    guard.offer(&before, &found);
    assert!(guard.apply(&found, &Edits::redrawn(&found, 7)).unwrap().undone.is_none());
    let larger = Edits::control(&found, found.lab().param("constellation").unwrap(), "qam16");
    let Change { notices, undone, .. } = guard.apply(&found, &larger).unwrap();
    assert_eq!((notices[0].as_str(), undone), ("Put aside: “Priors”.", Some(found)));
}

#[test]
fn counting_again_takes_away_only_the_points_that_going_deeper_added() {
    let counted = |link: &str| {
        let settings = Settings::from_link(link).unwrap();
        shallower(&settings).applied_to(&settings).unwrap().link()
    };
    for link in
        ["lab=cells", "lab=cells&sweep=3,7,8", "lab=sphere&sweep=150", "lab=line&axis=block&sweep=2,5"]
    {
        let settings = Settings::from_link(link).unwrap();
        assert_eq!(counted(&deeper(&settings).unwrap().applied_to(&settings).unwrap().link()), link);
    }
    assert_eq!(counted("lab=cells&sweep=3,7,8&estimator=importance"), "lab=cells&sweep=3,7,8");
}
