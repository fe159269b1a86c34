//! For every lab and detector, the link of a wrong decision shows the draw that was marked.

use voronoi_experiments::Settings;
use voronoi_experiments::labs::LABS;
use voronoi_experiments::settings::common::{DRAW, SEARCH, YOURS};
use voronoi_experiments::vectors::{Vectors, detect};
use voronoi_marking::decisions::{Marking, Report};
use voronoi_scenes::drawing::{Pen, Size, svg};
use voronoi_scenes::labs::{LabUi, Look, Row, Tone};

const DRAWS: u64 = 12;

fn marked(vectors: &Vectors, answers: &[String]) -> Report {
    let mut marking = Marking::new(vectors.clone(), answers.join("\n").as_bytes(), None).unwrap();
    while marking.advance() {}
    marking.report()
}

/// The result, and the words in all the pictures.
fn shown(settings: &Settings) -> (Vec<Row>, String) {
    let scene = LabUi::finished_scene(&Settings::from_link(&settings.link()).unwrap());
    let picture = |panel| {
        let mut pen = Pen::new(Size::new(700.0, 480.0));
        scene.draw(panel, Look::new(settings, &*scene), &mut pen);
        svg::document(&pen.finish(), "", false)
    };
    (scene.result(), (0..scene.panels().len()).map(picture).collect())
}

#[test]
fn our_own_answers_are_right_and_anothers_are_drawn_beside_them() {
    let more = [
        "lab=sequence&generators=133,171&puncture=111001&tailbiting=yes",
        "lab=sequence&scheme=convolutional&finish=zero&invert=01",
        "lab=sequence&scheme=coded-qpsk",
        "lab=sequence&scheme=pilot-qam16",
        "lab=sequence&isi=channel1",
        "lab=sphere&constellation=qam16&tx=3",
        "lab=line&block=5",
        "lab=cells&channel=rayleigh&points=0,0,2,0,0,2&priors=9,1,1",
    ];
    let links = LABS.iter().map(|lab| format!("lab={}", lab.key)).chain(more.map(String::from));
    let mut checked = 0;
    for settings in links.map(|link| Settings::from_link(&link).unwrap()) {
        for detector in settings.lab().detectors() {
            let Ok(vectors) = Vectors::new(&settings.but(SEARCH, detector.0.into()), DRAWS) else { continue };
            let link = vectors.settings().link();
            let answers: Vec<_> = vectors.json_lines().map(|line| detect(&line)).collect();
            assert!(answers.iter().all(|answer| answer.unused.is_empty()), "{link}");
            let mut answers: Vec<String> = answers.into_iter().map(|answer| answer.line).collect();
            assert_eq!(marked(&vectors, &answers).right, DRAWS, "{link}");

            answers.rotate_left(1);
            let wrong = marked(&vectors, &answers).wrong.swap_remove(0);
            let (rows, words) = shown(&wrong.shown);
            assert!(
                rows[1].tone == Tone::Yours && (words.contains("yours") || words.contains("differs")),
                "{link}"
            );

            // Marked against the next draw, our answer to this one comes back as a link's `yours`.
            answers.rotate_right(2);
            let next = marked(&vectors, &answers).wrong.into_iter().find(|next| next.draw == wrong.draw + 1);
            if let Some(next) = next {
                let (rows, _) = shown(&wrong.shown.but(YOURS, next.shown.get(YOURS)));
                let is_same =
                    rows[1].value.starts_with(&rows[0].value) || rows[1].value.ends_with(" 0 inputs");
                assert!(is_same, "{link}: {rows:?}");
                checked += 1;
            }
        }
    }
    assert!(checked > 70, "{checked}");
}

#[test]
fn each_sphere_detector_answers_a_test_vector_as_it_does_in_the_picture() {
    for (detector, _) in voronoi_experiments::labs::sphere::LAB.detectors() {
        let settings = Settings::from_link(&format!("lab=sphere&tx=4&snr=16&search={detector}")).unwrap();
        for (draw, line) in (0..).zip(Vectors::new(&settings, 60).unwrap().json_lines()) {
            let scene = (LabUi::of(settings.lab()).scene)(&settings.but(DRAW, draw));
            let shown = scene.result()[0].value.replace('−', "-").replace(' ', "");
            assert!(detect(&line).line.contains(&format!("[{shown}]")), "{detector}, draw {draw}: {shown}");
        }
    }
}
