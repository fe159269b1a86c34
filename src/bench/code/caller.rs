//! Calls the user's function on any number of draws, in requests so short that others soon have their turn.

use crate::browser::python::{self, Sandbox};
use crate::browser::{now, sleep};
use std::cell::Cell;
use voronoi_experiments::Settings;
use voronoi_experiments::simulation::Draw;
use voronoi_experiments::vectors::Arguments;
use voronoi_marking::code::{Fault, Reply, Request};
use voronoi_marking::decisions::Row;

/// The time of one request, and how many times over the page's own part of it counts.
pub const REQUEST_SECONDS: f64 = 0.025;
pub const PAGE_WEIGHT: f64 = 3.0;
const MOST_DRAWS: usize = 4096;
/// Work for settings that have changed goes on for this long, so that something shows during a drag.
const PATIENCE_MS: f64 = 150.0;

/// Why a job ends early.
pub enum Halt {
    /// Its run has ended, or its settings have changed.
    Unwanted,
    Failed(Box<Failure>),
}

#[derive(Clone, PartialEq)]
pub struct Failure {
    pub fault: Fault,
    pub place: Place,
    pub printed: String,
}

/// The draw on which code has failed.
#[derive(Clone, PartialEq)]
pub enum Place {
    None,
    Picture,
    Plane,
    /// One of the mark's, with the settings that show it.
    Marked(u64, Settings),
    /// One of the curve's at this place on the axis.
    Curve(f64),
}

/// A failure that is of no one draw.
impl From<String> for Halt {
    fn from(cause: String) -> Self {
        let fault = Fault { cause, ..Fault::default() };
        Self::Failed(Box::new(Failure { fault, place: Place::None, printed: String::new() }))
    }
}

#[derive(Default)]
pub struct Decided {
    pub rows: Vec<Row>,
    /// For a draw that is decided alone.
    pub printed: String,
    pub seconds: f64,
}

/// One job's way to the function. Each of its waits ends in [`Halt::Unwanted`] once the run has ended, so a
/// job never touches a pane that has gone.
pub struct Caller {
    is_running: Box<dyn Fn() -> bool>,
    pub is_outdated: Box<dyn Fn() -> bool>,
    began_ms: f64,
    /// The draws of the next request.
    window: Cell<usize>,
    /// In place of the page's one Python.
    sandbox: Option<Sandbox>,
}

impl Caller {
    pub fn new(is_running: impl Fn() -> bool + 'static, is_outdated: impl Fn() -> bool + 'static) -> Self {
        let (is_running, is_outdated) = (Box::new(is_running), Box::new(is_outdated));
        Self { is_running, is_outdated, began_ms: now(), window: Cell::new(1), sandbox: None }
    }

    pub fn within(self, sandbox: &Sandbox) -> Self {
        Self { sandbox: Some(sandbox.clone()), ..self }
    }

    fn check(&self) -> Result<(), Halt> {
        let is_wanted = (self.is_running)() && (now() < self.began_ms + PATIENCE_MS || !(self.is_outdated)());
        if is_wanted { Ok(()) } else { Err(Halt::Unwanted) }
    }

    pub async fn rest(&self, milliseconds: i32) -> Result<(), Halt> {
        sleep(milliseconds).await;
        self.check()
    }

    /// Starts Python, runs a file, and gives what that printed.
    pub async fn load(&self, source: &str) -> Result<String, Halt> {
        let started = if self.sandbox.is_none() { python::start().await } else { Ok(()) };
        self.check()?;
        started?;
        Ok(self.ask(Request::load(source), 0, &|_| Place::None).await?.printed)
    }

    async fn ask(
        &self,
        request: Request,
        draws: usize,
        place: &dyn Fn(usize) -> Place,
    ) -> Result<Reply, Halt> {
        let reply = python::ask(self.sandbox.as_ref(), request, draws).await;
        // Once Python has ended, that is a failure whatever has become of the settings.
        if !(self.is_running)() {
            return Err(Halt::Unwanted);
        }
        match reply? {
            Reply { fault: Some(fault), rows, printed, .. } => {
                let place = if fault.given.is_empty() { Place::None } else { place(rows.len()) };
                Err(Halt::Failed(Box::new(Failure { fault, place, printed })))
            }
            reply => self.check().map(|()| reply),
        }
    }

    /// Its answers to `count` draws that were made with `settings`. `draw` and `place` take their numbers.
    pub async fn decide(
        &self,
        settings: &Settings,
        count: usize,
        draw: &dyn Fn(usize) -> Result<Draw, String>,
        place: &dyn Fn(usize) -> Place,
    ) -> Result<Decided, Halt> {
        let (arguments, mut decided) = (Arguments::new(settings, &draw(0)?), Decided::default());
        while decided.rows.len() < count {
            let (first, window, began_ms) = (decided.rows.len(), self.window.get(), now());
            let draws = (first..count.min(first + window)).map(draw).collect::<Result<Vec<_>, _>>()?;
            let (asked, request) = (draws.len(), Request::decide(&arguments, draws, 2.0 * REQUEST_SECONDS));
            let own_seconds = (now() - began_ms) / 1000.0;
            let Reply { rows, printed, seconds, .. } =
                self.ask(request, asked, &|k| place(first + k)).await?;
            let fitting = rows.len() as f64 * 1.5 * REQUEST_SECONDS / (seconds + PAGE_WEIGHT * own_seconds);
            self.window.set((fitting as usize).clamp(1, window.max(8 * asked).min(MOST_DRAWS)));
            decided.rows.extend(rows);
            decided.printed = printed;
            decided.seconds += seconds;
        }
        Ok(decided)
    }
}
