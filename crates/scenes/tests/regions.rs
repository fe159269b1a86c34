//! The draw that a picture hands to the user's code, and the regions that come of asking all over a plane.

use std::f64::consts::PI;
use voronoi_detectors::{C64, c64};
use voronoi_experiments::Settings;
use voronoi_experiments::labs::LABS;
use voronoi_experiments::settings::common::YOURS;
use voronoi_experiments::simulation::Field;
use voronoi_experiments::vectors::Vectors;
use voronoi_scenes::drawing::Bounds;
use voronoi_scenes::labs::{LabUi, Scene};
use voronoi_scenes::regions::{Survey, Verdict};

fn scene(settings: &Settings) -> Box<dyn Scene> {
    (LabUi::of(settings.lab()).scene)(settings)
}

/// Its numbers, which two ways of working out may round differently.
fn numbers(field: &Field) -> Vec<f64> {
    match field {
        Field::Whole(value) => vec![f64::from(*value)],
        Field::Real(value) => vec![*value],
        Field::Complex(z) => vec![z.re, z.im],
        Field::List(items) => items.iter().flat_map(numbers).collect(),
    }
}

#[test]
fn an_untouched_picture_hands_over_its_test_vector() {
    let more = [
        "lab=cells&channel=rayleigh&priors=1,2&constellation=pam2",
        "lab=sequence&generators=7,5&puncture=1110",
    ];
    let links = LABS.iter().map(|lab| format!("lab={}", lab.key)).chain(more.map(String::from));
    for settings in links.map(|link| Settings::from_link(&link).unwrap()) {
        for (detector, _) in settings.lab().detectors() {
            let own = Settings::from_link(&format!("{}&search={detector}", settings.link())).unwrap();
            let Ok(vectors) = Vectors::new(&own, 1) else { continue };
            let (draw, shown) = vectors.draw(7).unwrap();
            let handed = scene(&shown).received(&shown).unwrap();
            assert_eq!([handed.sent.len(), handed.given.len()], [draw.sent.len(), draw.given.len()]);
            // The slider of Pilots' phase rounds it to a degree.
            let slack = if settings.lab().key == "pilots" { 0.05 } else { 1e-9 };
            for ((name, field), (own_name, own)) in draw.given.iter().zip(&handed.given) {
                let (theirs, ours) = (numbers(field), numbers(own));
                assert!(name == own_name && theirs.len() == ours.len(), "{name} of {}", shown.link());
                assert!(
                    theirs.iter().zip(ours).all(|(a, b)| (a - b).abs() < slack),
                    "{name} of {}",
                    shown.link()
                );
            }
        }
    }
}

#[test]
fn a_point_of_the_plane_stands_for_the_samples_that_a_drag_there_gives() {
    for (link, samples) in [
        ("lab=cells", "y=0.7,2.4"),
        ("lab=line&block=2&y=-1,1", "y=-0.7,2.4"),
        ("lab=quantized&picture=link", "s=0.7,2.4"),
        ("lab=sphere", "y=0.7,2.4"),
        ("lab=sphere&tx=1&constellation=qam16", "y=0.7,2.4"),
    ] {
        let settings = Settings::from_link(link).unwrap();
        let (mut dragged, (key, value)) = (settings.clone(), samples.split_once('=').unwrap());
        dragged.set(key, value).unwrap();
        let own = scene(&settings);
        let probed = own.received(&settings).unwrap().with(own.samples_at(c64(0.7, 2.4)).unwrap());
        assert_eq!(probed.given, scene(&dragged).received(&dragged).unwrap().given, "{link}");
        // A decision on it is one that the picture can show.
        let decision = Vectors::new(&settings, 1).unwrap().solve(&probed).unwrap().x;
        let rows = scene(&dragged.but(YOURS, decision.into_iter().map(f64::from).collect())).result();
        assert!(rows[1].label == "Yours" && rows[1].value.starts_with(&rows[0].value), "{link}");
    }
    for link in ["lab=line&block=3", "lab=plane", "lab=sphere&tx=3", "lab=quantized"] {
        assert!(scene(&Settings::from_link(link).unwrap()).samples_at(C64::ONE).is_none(), "{link}");
    }
}

/// The share that differs after each grid, and how many points were asked about in all.
fn surveyed(differs: impl Fn(C64) -> bool) -> (Vec<f64>, usize) {
    let mut survey = Survey::new(Bounds { low: c64(-3.0, -2.0), high: c64(3.0, 2.0) });
    let (mut shares, mut asked) = (Vec::new(), 0);
    while let points @ [_, ..] = &survey.wanted()[..] {
        assert!(
            points.iter().all(|point| point.re != 0.0 && point.im != 0.0 && point.re.abs() != point.im.abs())
        );
        let verdict = |&point| Verdict::new(Some(&[differs(point).into()]), 2, differs(point));
        asked += points.len();
        shares.push(survey.take(&points.iter().map(verdict).collect::<Vec<_>>()).share_differing);
    }
    (shares, asked)
}

#[test]
fn a_survey_closes_in_on_an_area_and_asks_only_near_its_walls() {
    let (shares, asked) = surveyed(|point| (point - c64(0.4, 0.2)).norm_sqr() < 1.5);
    // The last grid's squares reach half a square past the view.
    let exact = PI * 1.5 / (24.0 * 385.0 / 384.0 * 257.0 / 256.0);
    assert!((shares[0] / exact - 1.0).abs() < 0.2 && (shares[4] / exact - 1.0).abs() < 0.002, "{shares:?}");
    assert!(shares.len() == 5 && asked < 385 * 257 / 20, "{asked}");
    assert_eq!(surveyed(|_| false), (vec![0.0], 25 * 17));
}

#[test]
fn a_survey_of_noise_gives_up() {
    let (shares, asked) = surveyed(|point| (point.re * 1e7 + point.im * point.im * 3e7).sin() > 0.0);
    assert!(shares.len() < 5 && asked < 30_000, "{asked}");
}
