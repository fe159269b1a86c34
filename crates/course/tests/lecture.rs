//! A chapter as the projector shows it.

use voronoi_course::catalogue::Catalogue;
use voronoi_course::format::{self, editing};
use voronoi_course::lecture::{Content, Slide, slides};
use voronoi_course::{Block, Document};

fn read(text: &str) -> Document {
    editing::read(text).unwrap()
}

#[test]
fn each_block_that_shows_is_a_slide_and_the_prose_is_its_notes() {
    let text = "chapter: T\n\nHello.\n\n## A\n\nIt is\n\n$$ x $$\n\n[slide] S\n- a\n\n$$ y $$\n\n\
                Say *this*.\n\n1. And this.\n\n```\ncode\n```\n\n![i](i.png)\n\n[figure] F\n\n\
                [question] Q\n\n## Exercises\n\n[exercise] E\n\n## B";
    let all = slides(&read(text));
    assert_eq!(
        all.iter().map(Slide::name).collect::<Vec<_>>(),
        ["T", "A", "A", "S", "A", "A", "F", "Q", "B"]
    );
    assert_eq!(all[0].notes(), "<p>Hello.</p>\n");
    assert_eq!([all[1].notes(), all[2].notes()], ["", "<p>It is</p>\n"]);
    assert!(all[3].html().starts_with("<h2>S</h2><ul>") && all[3].html().contains("<mi>y</mi>"));
    assert!(all[3].notes().contains("<i>this</i>") && all[3].notes().contains("<ol>"));
    assert!(all[4].html().contains("<pre") && all[5].html().contains("<img"));
    assert!(all[6].step().unwrap().views.is_some() && all[7].is_question());
}

#[test]
fn a_question_with_no_written_answer_says_which_is_right() {
    for (lines, wanted) in [
        ("wrong: a\nright: b | Yes.", "**Answer:** b"),
        ("guess: number\nright: 1/4", "**Answer:** 0.25"),
        ("guess: number\nright: 2 to 3\nright: 7", "**Answer:** from 2 to 3; or 7"),
        ("guess: number\nright: 20 within 5%", "**Answer:** 20 (from 19 to 21)"),
        ("guess: point from 0, 0\nright: 1, 3 within 0.5", "**Answer:** (1, 3)"),
        ("right: b\nanswer: So.", "So."),
        ("ask: Well?", ""),
    ] {
        let step = &read(&format!("lesson:\n\n[question] Q\n{lines}")).questions()[0];
        assert_eq!((step.answer_in_words(), step.has_answer()), (wanted.into(), !wanted.is_empty()));
    }
}

#[test]
fn in_our_lectures_no_formula_or_heading_is_bare_and_no_step_points_off_its_slide() {
    for chapter in Catalogue::built_in().chapters() {
        let file = std::fs::read(format!("../../{}", chapter.path())).unwrap();
        let all = slides(&format::read(chapter.lab(), &file).unwrap());
        for (slide, next) in all.iter().zip(&all[1..]) {
            let is_sound = match (&slide.content, &next.content) {
                (Content::Heading(_), next) => !matches!(next, Content::Heading(_)),
                (Content::Text(blocks), _) => matches!(blocks[0], Block::Slide { .. }),
                _ => slide.step().into_iter().flat_map(|step| step.texts()).all(|text| {
                    ["below.", "below,", "below is", "in the text"].iter().all(|words| !text.contains(words))
                }),
            };
            assert!(is_sound, "{}: {}", chapter.name, slide.name());
        }
    }
}
