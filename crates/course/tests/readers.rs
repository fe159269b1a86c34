//! The readers of lessons, on good text and on bad.

use voronoi_course::catalogue::Catalogue;
use voronoi_course::{Block, Document, Step, format, pack};
use voronoi_experiments::labs::LABS;
use voronoi_experiments::settings::common::SNR;
use voronoi_experiments::{Lab, Settings};

#[test]
fn a_fault_in_a_lesson_is_named_with_its_line() {
    let read = |text: &str| format::read(LABS[0], text.as_bytes());
    let good = read("# One\nlink: snr=3\nask: Why\nnot?\nhint: no field then\n").unwrap();
    assert_eq!(
        (good.questions()[0].scene.get(SNR), &*good.questions()[0].ask),
        (3.0, "Why not? hint: no field then")
    );
    assert_eq!(
        read(
            "\u{feff}# One\r\n\r\nLink : https://example.org/#lab=cells&snr=3\r\nAsk: Why not?\rhint: no \
             field then"
                .replace("?\r", "?\r\n")
                .as_str()
        )
        .unwrap(),
        good
    );
    for (text, cause) in [
        ("ask: x", "Line 1"),
        ("# A\nlink: snr=x", "Line 2: snr"),
        ("# A\n\ncontrols: knob", "Line 3"),
        ("# A", "ask:"),
        ("", "no steps"),
        ("lesson: A\n\n[question] B\nshow: moon", "Line 4: “moon”"),
        ("lesson: A\n\n[question] B\n\nask: C", "Line 5: a blank line"),
        ("lesson: A\n\n[question] B\nthen: labels=none\nlink: lab=line", "Line 5: link: must come first"),
        ("lesson: A\n\n[question] B\nguess: number\nright: three", "Line 5"),
        (&format!("lesson: A\n{}", "\n[question] B\n".repeat(100)), "up to 99 steps"),
    ] {
        assert!(read(text).unwrap_err().contains(cause), "{text}");
    }
}

#[test]
fn a_written_lesson_reads_back_through_a_link() {
    let step = |link: &str, text: &str| Step {
        ask: text.into(),
        answer: text.into(),
        controls: vec!["snr", "draw"],
        ..Step::new(text, Settings::from_link(link).unwrap())
    };
    let steps = [
        step("lab=sphere&tx=3&large=chart", "link: <b>é</b> # [figure] $5"),
        step("lab=cells&points=0,0,1,1", ""),
    ];
    let blocks = steps.map(|step| Block::Question(step.into())).to_vec();
    let packed = pack::pack(format::write(&Document::lesson("Week\n3", blocks.clone())).as_bytes());
    let document = format::read(LABS[0], &pack::unpack(&packed).unwrap()).unwrap();
    assert_eq!((document.title.as_str(), document.blocks), ("Week 3", blocks));
    for cut in [0, 1, packed.len() / 2, packed.len() - 2] {
        assert!(pack::unpack(&packed[..cut]).unwrap_err().contains("damaged"));
    }
    assert!(pack::unpack(&pack::pack(&vec![b' '; 5_000_000])).unwrap_err().contains("limit"));
}

#[test]
fn text_straight_under_a_heading_is_kept() {
    let blocks = format::read_blocks(LABS[0], "## One\nTwo\nthree").unwrap();
    assert_eq!(blocks, [Block::Heading("One".into()), Block::Prose("Two\nthree".into())]);
}

/// Our chapters as they were released, with no lab in their first link, and those of the first format.
fn files_that_name_no_lab() -> Vec<(&'static Lab, String)> {
    let text = |path: String| std::fs::read_to_string(path).ok();
    let catalogue = Catalogue::built_in();
    let chapters = catalogue.chapters().iter().map(|chapter| {
        let file = text(format!("../../{}", chapter.path())).unwrap();
        let first = file.find("\nlink: ").unwrap();
        let own = format!("\nlink: lab={}&", chapter.lab().key);
        let rest =
            file[first..].strip_prefix(&own).map_or(file[first..].into(), |rest| format!("\nlink: {rest}"));
        (chapter.lab(), format!("{}{rest}", &file[..first]))
    });
    let first_format =
        LABS.iter().filter_map(|&lab| Some((lab, text(format!("tests/first-format/{}.txt", lab.key))?)));
    chapters.chain(first_format).collect()
}

#[test]
fn a_file_that_names_no_lab_is_read_in_the_lab_that_has_its_keys() {
    for (lab, text) in files_that_name_no_lab() {
        let wanted = format::read(lab, text.as_bytes());
        for (name, open) in LABS.iter().map(|&lab| ("copy.txt", Some(lab))).chain([("plane (2).txt", None)]) {
            let read = format::read_in_its_lab(name, text.as_bytes(), open);
            assert!(read == wanted, "{text:.30} as {name} in {:?}", open.map(|lab| lab.key));
        }
    }
    let any = b"lesson: A\n\n[question] B\nlink: snr=3";
    let lab = |name, open| format::read_in_its_lab(name, any, open).unwrap().questions()[0].scene.lab().key;
    assert_eq!([lab("hex.txt", Some(LABS[1])), lab("a.txt", Some(LABS[1]))], ["hex", LABS[1].key]);
    let faulty = b"lesson: A\n\n[question] B\nlink: tx=3\n\n[question] C\nlink: rx=many";
    assert!(format::read_in_its_lab("", faulty, None).unwrap_err().starts_with("Line 7: rx must be"));
}

#[test]
fn each_of_our_chapters_says_which_lab_it_is_in() {
    for chapter in Catalogue::built_in().chapters() {
        let file = std::fs::read(format!("../../{}", chapter.path())).unwrap();
        assert!(
            LABS.iter().all(|lab| format::read(lab, &file) == format::read(chapter.lab(), &file)),
            "{}",
            chapter.name
        );
    }
}
