//! The readers of lessons, on good text and on bad.

use voronoi_course::{Block, Step, format, pack};
use voronoi_experiments::Settings;
use voronoi_experiments::labs::LABS;
use voronoi_experiments::settings::common::SNR;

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
    let packed = pack::pack(format::write("Week\n3", &steps).as_bytes());
    let document = format::read(LABS[0], &pack::unpack(&packed).unwrap()).unwrap();
    assert_eq!(
        (document.title.as_str(), document.blocks),
        ("Week 3", steps.map(|step| Block::Question(step.into())).to_vec())
    );
    for cut in [0, 1, packed.len() / 2, packed.len() - 2] {
        assert!(pack::unpack(&packed[..cut]).unwrap_err().contains("damaged"));
    }
    assert!(pack::unpack(&pack::pack(&vec![b' '; 5_000_000])).unwrap_err().contains("limit"));
}
