//! How a detector reports its steps. The picture records them; the simulator ignores them.

/// Receives the steps of a search. Steps are built lazily, so `()` costs nothing.
pub trait Observer<Step> {
    /// Reports one step. A `notable` step changes the outcome, such as a new best candidate.
    fn see(&mut self, notable: bool, step: impl FnOnce() -> Step);

    /// Whether it takes any steps. A search may skip what it does only to report.
    fn is_listening(&self) -> bool {
        true
    }
}

impl<Step> Observer<Step> for () {
    #[inline(always)]
    fn see(&mut self, _notable: bool, _step: impl FnOnce() -> Step) {}

    #[inline(always)]
    fn is_listening(&self) -> bool {
        false
    }
}

/// Records every step up to a limit, and after that only the notable ones, up to the limit again.
#[derive(Clone, Debug)]
pub struct Trace<Step> {
    /// The recorded steps, in order.
    pub steps: Vec<Step>,
    /// How many steps were left out.
    pub skipped: u64,
    limit: usize,
}

impl<Step> Trace<Step> {
    /// An empty trace that keeps the first `limit` steps whole.
    pub fn new(limit: usize) -> Self {
        Self { steps: Vec::new(), skipped: 0, limit }
    }
}

impl<Step> Observer<Step> for Trace<Step> {
    #[inline]
    fn see(&mut self, notable: bool, step: impl FnOnce() -> Step) {
        let room = if notable { 2 * self.limit } else { self.limit };
        if self.steps.len() < room {
            self.steps.push(step());
        } else {
            self.skipped += 1;
        }
    }
}
