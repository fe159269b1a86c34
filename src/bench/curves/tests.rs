use super::state::Event::{self, *};
use super::state::{State, Status};
use voronoi_experiments::Settings;

const SLOW: Event = Started { setup_ms: 30.0 };

fn set(key: &str) -> Event {
    Changed { key: key.into(), is_crowded: false, is_printing: false }
}

fn dragged(key: &str) -> Event {
    Changed { key: key.into(), is_crowded: true, is_printing: false }
}

/// Curves that began on the settings "a".
fn after(events: impl IntoIterator<Item = Event>) -> State {
    let mut state = State::new("a".into());
    for event in events {
        state.apply(event);
    }
    state
}

#[track_caller]
fn assert_live(events: impl IntoIterator<Item = Event>, key: &str, is_stale: bool) {
    let state = after(events);
    assert_eq!((&*state.live_key, state.is_stale), (key, is_stale));
}

#[test]
fn cheap_curves_restart_at_once() {
    assert_live([], "a", false);
    assert_live([Started { setup_ms: 1.0 }, set("b")], "b", false);
}

#[test]
fn slow_curves_wait_for_the_settings_to_rest() {
    assert_live([SLOW, set("b"), set("c")], "a", true);
    assert_live([SLOW, set("b"), set("c"), Rested], "c", false);
    assert_live([SLOW, set("b"), Rested, Started { setup_ms: 1.0 }, set("c")], "c", false);
}

#[test]
fn any_curves_wait_while_a_drag_needs_every_core() {
    assert_live([dragged("b")], "a", true);
    assert_live([dragged("b"), Rested], "b", false);
    assert_live([dragged("b"), set("c")], "c", false);
}

#[test]
fn the_old_value_is_fresh_again_unless_a_drag_only_passes_it() {
    assert_live([SLOW, set("b"), set("a")], "a", false);
    assert_live([dragged("b"), dragged("a")], "a", true);
    assert_live([dragged("b"), dragged("a"), Rested], "a", false);
}

#[test]
fn a_print_does_not_wait() {
    assert_live([SLOW, Changed { key: "b".into(), is_crowded: false, is_printing: true }], "b", false);
}

#[test]
fn a_pause_lasts_until_the_curves_change() {
    assert!(after([PauseToggled, set("a"), Rested]).is_paused);
    assert!(!after([PauseToggled, PauseToggled]).is_paused);
    assert!(!after([PauseToggled, set("b")]).is_paused);
    assert!(!after([PauseToggled, dragged("b")]).is_paused);
}

#[test]
fn only_what_can_be_seen_wakes_the_readers() {
    let mut state = after([]);
    let events = [dragged("a"), SLOW, set("b"), set("b"), Rested, RunRequested];
    assert_eq!(events.map(|event| state.apply(event)), [false, false, true, false, true, true]);
    assert_eq!(state.requests, 1);
}

#[test]
fn a_comparison_outlasts_a_change_of_the_settings() {
    let sides = Box::new(["snr=3", "snr=9"].map(|link| Settings::from_link(link).unwrap()));
    let mut state = after([Compared { sides: Some(sides.clone()), shows_ghosts: true }, set("b")]);
    assert_eq!((&state.compared, state.shows_ghosts), (&Some(sides), true));
    state.apply(Compared { sides: None, shows_ghosts: false });
    assert_eq!((state.compared, state.shows_ghosts), (None, false));
}

#[test]
fn only_fresh_curves_are_finished_and_a_failure_outranks_a_pause() {
    assert_eq!(after([PauseToggled]).status(Some(0), true), Status::Finished { capped: 0 });
    assert_eq!(after([dragged("b")]).status(Some(0), false), Status::Running);
    assert_eq!(after([PauseToggled]).status(None, true), Status::Stopped);
    assert_eq!(after([PauseToggled]).status(None, false), Status::Paused);
    let words = [0, 3].map(|capped| Status::Finished { capped }.to_string());
    assert_eq!(words, ["Finished", "Finished; 3 hit the work cap"]);
}
