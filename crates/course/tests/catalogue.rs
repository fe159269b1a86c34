//! The list of chapters.

use voronoi_course::catalogue::{Catalogue, Chapter};
use voronoi_experiments::Settings;

fn names<'a>(chapters: impl IntoIterator<Item = &'a Chapter>) -> Vec<&'a str> {
    chapters.into_iter().map(|chapter| chapter.name.as_str()).collect()
}

#[test]
fn every_name_that_a_link_may_hold_is_still_a_chapter() {
    for name in "cells design fading line plane pilots hex mimo viterbi noncoherent simulation".split(' ') {
        assert!(Catalogue::built_in().named(name).is_some(), "{name}");
    }
}

#[test]
fn all_that_a_chapter_needs_comes_before_it() {
    let course = Catalogue::built_in();
    for chapter in &course.chapters()[1..] {
        let needed = course.before(chapter);
        assert!(
            !needed.is_empty() && needed.iter().all(|other| other.number < chapter.number),
            "{}",
            chapter.name
        );
    }
}

#[test]
fn a_lab_leads_to_the_chapter_that_fits_its_settings_best() {
    let course = Catalogue::built_in();
    for (link, name) in [
        ("lab=cells&snr=3", "cells"),
        ("lab=cells&points=0,0,1,1", "design"),
        ("lab=cells&constellation=pam2&priors=1,3", "design"),
        ("lab=cells&soft=exact", "design"),
        ("lab=plane&points=0,0,1,1", "plane"),
        ("lab=quantized", "fading"),
        ("lab=sequence", "noncoherent"),
        ("lab=sequence&generators=7,5", "viterbi"),
    ] {
        assert_eq!(names(course.explaining(&Settings::from_link(link).unwrap())), [name], "{link}");
    }
}

#[test]
fn a_new_chapter_needs_only_its_name() {
    let text = "\u{feff}# Mine\r\n[chapter] Week-1\r\n\r\n[chapter] ofdm\r\nTitle : Tones: many\r\nneeds: \
                week-1, dropped\r\nlink: lab=line\r\nshow: chart";
    let course = Catalogue::read(text.as_bytes()).unwrap();
    let [first, second] = course.chapters() else { panic!("{course:?}") };
    assert_eq!([first.address(), first.path()], ["#chapter=week-1", "lessons/Week-1.txt"]);
    assert_eq!((second.number, second.title.as_str(), second.lab().key), (2, "Tones: many", "line"));
    assert_eq!([names(course.after(first)), names(course.before(second))], [["ofdm"], ["week-1"]]);
    assert_eq!((course.after(second), course.of_lab(second.lab())), (None, None));
    assert_eq!([first, second].map(|chapter| chapter.cover().1.pictures.len()), [1, 1]);
}

#[test]
fn a_fault_in_the_list_is_named_with_its_line() {
    let many: String = (0..100).map(|number| format!("[chapter] c{number}\n")).collect();
    for (text, cause) in [
        ("", "no chapter"),
        ("<html>", "Line 1: “<html>” must come after [chapter]"),
        ("[chapter] two words", "Line 1: [chapter] needs a name"),
        ("[chapter] a\n[chapter] A", "Line 2: The name “A” is taken"),
        ("[chapter] mine", "is taken"),
        ("[chapter] a\n\ntitel: A", "Line 3: “titel: A” must begin with"),
        ("[chapter] a\nminutes: soon", "Line 2: “soon”"),
        ("[chapter] a\nlink: snr=x", "Line 2: snr must be"),
        ("[chapter] a\nexplains: snr=3", "names no lab"),
        ("[chapter] a\nexplains: lab=line&knob", "no setting “knob”"),
        (&many, "Line 100: The list holds up to 99"),
    ] {
        let refusal = Catalogue::read(text.as_bytes()).unwrap_err();
        assert!(refusal.contains(cause), "{refusal}");
    }
}
