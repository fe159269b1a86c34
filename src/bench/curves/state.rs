//! Which settings a bench's curves are of, and whether they run. It knows no browser.

use std::fmt;
use voronoi_experiments::Settings;
use voronoi_scenes::words;

/// A run that takes longer to set up, as some theory does, would make a drag stutter.
const SLOW_MS: f64 = 4.0;

#[derive(Default)]
pub struct State {
    /// The plan's key for the settings that the bench holds.
    key: String,
    /// That of the live run. It lags behind during a drag that cannot afford to restart it.
    pub live_key: String,
    /// Whether the curves wait for the settings to rest.
    pub is_stale: bool,
    is_slow: bool,
    pub is_paused: bool,
    /// How many runs the reader has asked for in place of stored ones.
    pub requests: usize,
    /// The settings of a question and of its answer, if the axes should hold the curves of both.
    pub compared: Option<Box<[Settings; 2]>>,
    /// Whether the question's curves stay on the chart.
    pub shows_ghosts: bool,
}

pub enum Event {
    /// The bench holds other settings. It is crowded if a drag needs every core to paint it.
    Changed {
        key: String,
        is_crowded: bool,
        is_printing: bool,
    },
    /// They have stayed as they are for a moment.
    Rested,
    Started {
        setup_ms: f64,
    },
    PauseToggled,
    RunRequested,
    Compared {
        sides: Option<Box<[Settings; 2]>>,
        shows_ghosts: bool,
    },
}

impl State {
    pub fn new(key: String) -> Self {
        Self { live_key: key.clone(), key, ..Self::default() }
    }

    /// Says whether its readers may need to look again.
    pub fn apply(&mut self, event: Event) -> bool {
        match event {
            Event::Changed { key, .. } if key == self.key => return false,
            Event::Changed { key, is_crowded, is_printing } => {
                if is_printing || !(self.is_slow || is_crowded) {
                    self.live_key.clone_from(&key);
                }
                // A drag that passes through the old value does not make them fresh.
                self.is_stale = key != self.live_key || (self.is_stale && is_crowded);
                self.is_paused = false;
                self.key = key;
            }
            Event::Rested => {
                self.live_key.clone_from(&self.key);
                self.is_stale = false;
            }
            Event::Started { setup_ms } => {
                self.is_slow = setup_ms > SLOW_MS;
                return false;
            }
            Event::PauseToggled => self.is_paused = !self.is_paused,
            Event::RunRequested => self.requests += 1,
            Event::Compared { sides, shows_ghosts } => {
                self.compared = sides;
                self.shows_ghosts = shows_ghosts;
            }
        }
        true
    }

    /// `capped` counts the draws that hit the work cap, once every run has finished.
    pub fn status(&self, capped: Option<u64>, has_failed: bool) -> Status {
        match capped {
            Some(capped) if !self.is_stale => Status::Finished { capped },
            _ if has_failed => Status::Stopped,
            _ if self.is_paused => Status::Paused,
            _ => Status::Running,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Status {
    Running,
    Paused,
    /// The workers have failed.
    Stopped,
    Finished {
        capped: u64,
    },
}

impl fmt::Display for Status {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Running => write!(out, "Running"),
            Self::Paused => write!(out, "Paused"),
            Self::Stopped => write!(out, "Stopped"),
            Self::Finished { capped: 0 } => write!(out, "Finished"),
            Self::Finished { capped } => write!(out, "Finished; {} hit the work cap", words::count(capped)),
        }
    }
}
