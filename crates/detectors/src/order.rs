//! Sorting for code that is not hot.
//!
//! The standard sort is compiled afresh, at some 7 kB, for each place that calls it. Here all share one copy.

use std::cmp::Ordering;

/// A stable sort that adds almost nothing to the program's size.
///
/// ```
/// use voronoi_detectors::order::Arrange;
/// let mut words = ["ccc", "b", "dd", "a"];
/// words.arrange_by_key(|word| word.len());
/// assert_eq!(words, ["b", "a", "dd", "ccc"]);
/// ```
pub trait Arrange<T> {
    /// As [`slice::sort_by`].
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// As [`slice::sort_by_key`].
    fn arrange_by_key<Key: Ord>(&mut self, key: impl Fn(&T) -> Key) {
        self.arrange_by(|a, b| key(a).cmp(&key(b)));
    }
}

impl<T> Arrange<T> for [T] {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        for (place, other) in swaps(self.len(), &|a, b| compare(&self[a], &self[b])).into_iter().enumerate() {
            self.swap(place, other);
        }
    }
}

/// For each place in turn, the one to swap it with.
#[inline(never)]
fn swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    let (mut place_of, mut item_at): (Vec<usize>, Vec<usize>) = ((0..count).collect(), (0..count).collect());
    for (place, source) in sources.iter_mut().enumerate() {
        let (other, displaced) = (place_of[*source], item_at[place]);
        (item_at[other], place_of[displaced], *source) = (displaced, other, other);
    }
    sources
}
