//! How a detector reports its steps. The picture records them; the simulator ignores them.

use crate::detail::Detail;

/// Receives the steps of a search. Steps are built lazily, so `()` costs nothing.
pub trait Observer<Step> {
    /// Reports one step. A `notable` step changes the outcome, such as a new best candidate.
    fn see(&mut self, notable: bool, step: impl FnOnce() -> Step);

    /// Says more about the step that was just reported.
    #[inline(always)]
    fn add_detail(&mut self, _detail: impl FnOnce() -> Detail) {}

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
    /// Each with the place of its step.
    details: Vec<(usize, Detail)>,
    kept_the_last: bool,
}

impl<Step> Trace<Step> {
    /// An empty trace that keeps the first `limit` steps whole.
    pub fn new(limit: usize) -> Self {
        Self { steps: Vec::new(), skipped: 0, limit, details: Vec::new(), kept_the_last: false }
    }

    /// The details of the step at this place in [`Self::steps`].
    pub fn details(&self, place: usize) -> impl Iterator<Item = &Detail> {
        let later = &self.details[self.details.partition_point(|detail| detail.0 < place)..];
        later.iter().take_while(move |detail| detail.0 == place).map(|detail| &detail.1)
    }
}

impl<Step> Observer<Step> for Trace<Step> {
    #[inline]
    fn see(&mut self, notable: bool, step: impl FnOnce() -> Step) {
        let room = if notable { 2 * self.limit } else { self.limit };
        self.kept_the_last = self.steps.len() < room;
        if self.kept_the_last {
            self.steps.push(step());
        } else {
            self.skipped += 1;
        }
    }

    #[inline]
    fn add_detail(&mut self, detail: impl FnOnce() -> Detail) {
        if let Some(place) = self.steps.len().checked_sub(1).filter(|_| self.kept_the_last) {
            self.details.push((place, detail()));
        }
    }
}
