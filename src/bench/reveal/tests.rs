use super::state::Event::{self, AskAgain, BeginPrint, EndPrint, Reset, Show};
use super::state::{Side, State, Transition};
use voronoi_course::progress::Work;
use voronoi_course::{Kind, Step, format};
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::STEP;

const NUMBER: &str = "link: snr=20\nguess: number\nright: 4\nwrong: any\nthen: snr=10\nunlock: snr";
const SLIDER: &str = "link: snr=20\nguess: slider snr\nright: 9 to 11\nthen: snr=10";
const SEARCH: &str = "link: lab=line&snr=30&step=2\nguess: search\nright: any";

/// A step, and a bench that follows it.
struct Reader {
    step: Step,
    state: State,
    now: Settings,
}

impl Reader {
    fn new(kind: Kind, lines: &str) -> Self {
        let text = format!("chapter: One\n\n[question] Which?\nask: Which?\n{lines}\nanswer: So.");
        let document = format::read(Settings::from_link("").unwrap().lab(), text.as_bytes()).unwrap();
        let step = (*document.questions()[0]).clone();
        Self { now: step.scene.clone(), step, state: State::new(kind) }
    }

    /// Says whether the bench was told to go anywhere.
    fn send(&mut self, event: Event) -> bool {
        let transition = self.state.apply(event, &self.step, &self.now);
        let Some(Transition::Move(scene) | Transition::Cut(scene)) = transition else { return false };
        self.now = scene;
        true
    }

    fn guess(&mut self, words: &str) -> bool {
        self.send(Event::Guess(words.into()))
    }

    fn set(&mut self, key: &str, value: &str) {
        self.now.set(key, value).unwrap();
    }

    /// Whether the answer is revealed, the side that shows, and its SNR.
    fn sees(&self) -> (bool, Side, &str) {
        (self.state.is_revealed(), self.state.side(), self.now.given("snr").unwrap())
    }
}

fn work(settled: Option<&str>, attempt: Option<&str>) -> Work {
    Work { settled: settled.map(String::from), attempt: attempt.map(String::from) }
}

#[test]
fn any_guess_answers_a_question_and_only_the_first_counts() {
    let mut reader = Reader::new(Kind::Question, NUMBER);
    assert_eq!(reader.sees(), (false, Side::Question, "20"));
    assert!(reader.guess("7") && !reader.guess("4"));
    assert_eq!(reader.sees(), (true, Side::Answer, "10"));
    assert_eq!(reader.state.work(), work(Some("7"), Some("7")));
}

#[test]
fn an_exercise_waits_for_a_right_guess_or_a_skip() {
    for (last, attempt) in [("4", "4"), ("", "7")] {
        let mut reader = Reader::new(Kind::Exercise, NUMBER);
        assert!(!reader.guess("7") && !reader.state.is_revealed());
        assert_eq!(reader.state.work(), work(None, Some("7")));
        assert!(reader.guess(last) && reader.state.is_revealed());
        assert_eq!(reader.state.work(), work(Some(last), Some(attempt)));
    }
}

#[test]
fn a_figure_has_no_answer_even_on_paper() {
    let mut reader = Reader::new(Kind::Figure, NUMBER);
    assert!(!reader.guess("") && !reader.send(BeginPrint) && !reader.state.is_revealed());
}

#[test]
fn each_side_stays_as_the_reader_left_it_until_it_is_reset() {
    let mut reader = Reader::new(Kind::Question, NUMBER);
    assert!(!reader.send(Show(Side::Answer)));
    reader.set("snr", "21");
    reader.guess("4");
    reader.set("snr", "11");
    assert!(!reader.send(Show(Side::Answer)) && reader.send(Show(Side::Question)));
    assert_eq!(reader.sees(), (true, Side::Question, "21"));
    reader.send(Reset);
    assert_eq!(reader.sees(), (true, Side::Question, "20"));
    reader.send(Show(Side::Answer));
    assert_eq!(reader.sees(), (true, Side::Answer, "11"));
    reader.send(Reset);
    assert_eq!(reader.sees(), (true, Side::Answer, "10"));
}

#[test]
fn asking_again_forgets_the_guess() {
    let mut reader = Reader::new(Kind::Question, NUMBER);
    reader.guess("4");
    reader.send(AskAgain);
    assert_eq!(reader.sees(), (false, Side::Question, "20"));
    assert_eq!(reader.state.work(), Work::default());
}

#[test]
fn a_print_shows_the_answer_settles_nothing_and_gives_the_scene_back() {
    let mut reader = Reader::new(Kind::Exercise, NUMBER);
    reader.guess("7");
    reader.set("snr", "21");
    let before = reader.now.clone();
    assert!(!reader.send(EndPrint) && reader.send(BeginPrint) && !reader.guess("4"));
    assert_eq!(reader.sees(), (true, Side::Answer, "10"));
    assert_eq!(reader.state.work(), work(None, Some("7")));
    assert_eq!(reader.state.apply(EndPrint, &reader.step, &reader.now), Some(Transition::Cut(before)));
    assert!(!reader.state.is_revealed());
}

#[test]
fn an_answered_step_is_printed_on_the_answers_side() {
    let mut reader = Reader::new(Kind::Question, NUMBER);
    reader.guess("4");
    reader.send(Show(Side::Question));
    assert!(reader.send(BeginPrint) && !reader.send(EndPrint));
    assert_eq!(reader.sees(), (true, Side::Answer, "10"));
}

#[test]
fn a_stored_guess_counts_only_while_it_still_settles_the_step() {
    let step = Reader::new(Kind::Exercise, NUMBER).step;
    let resumed = |guess| State::resumed(Kind::Exercise, &step, work(Some(guess), Some(guess))).work();
    assert_eq!([resumed("4"), resumed("5")], [work(Some("4"), Some("4")), work(None, Some("5"))]);
}

#[test]
fn after_a_reload_the_question_shows_the_sliders_guess_if_it_can() {
    for (guess, snr) in [("13", "13"), ("many", "20")] {
        let mut reader = Reader::new(Kind::Question, SLIDER);
        reader.state = State::resumed(Kind::Question, &reader.step, work(Some(guess), Some(guess)));
        reader.send(Show(Side::Question));
        assert_eq!(reader.sees(), (true, Side::Question, snr));
    }
}

#[test]
fn the_frame_and_the_chosen_controls_stay_for_the_answer() {
    let mut reader = Reader::new(Kind::Question, NUMBER);
    reader.set("only", "scene");
    reader.set("dock", "constellation");
    reader.guess("4");
    assert_eq!(["only", "dock"].map(|key| reader.now.given(key)), [Some("scene"), Some("constellation,snr")]);
}

#[test]
fn a_search_by_hand_stays_on_the_readers_draw() {
    let mut reader = Reader::new(Kind::Question, SEARCH);
    reader.set("draw", "77");
    reader.set("step", "5");
    reader.guess("0");
    assert_eq!((reader.now.given("draw"), reader.now.get(STEP)), (Some("77"), None));
    reader.send(AskAgain);
    assert_eq!((reader.now.given("draw"), reader.now.get(STEP)), (Some("77"), Some(2)));
}
