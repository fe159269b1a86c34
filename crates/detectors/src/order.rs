//! Other names for the standard sorts, which an earlier release offered.
#![allow(deprecated)]

use std::cmp::Ordering;

/// A stable sort.
///
/// ```
/// # #![allow(deprecated)]
/// use voronoi_detectors::order::Arrange;
/// let mut words = ["ccc", "b", "dd", "a"];
/// words.arrange_by_key(|word| word.len());
/// assert_eq!(words, ["b", "a", "dd", "ccc"]);
/// ```
#[deprecated = "use `sort_by` or `sort_by_key`"]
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
        self.sort_by(compare);
    }
}
