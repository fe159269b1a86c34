//! What earlier releases offered and the standard library does better.
#![allow(deprecated)]

use std::borrow::Borrow;

/// Sorts by a rising number. Ties keep their order.
#[deprecated = "use `sort_by` with `f64::total_cmp`"]
#[allow(clippy::ptr_arg, reason = "the released signature")]
pub fn sort_by_number<T>(items: &mut Vec<T>, number: impl Fn(&T) -> f64) {
    items.sort_by(|a, b| number(a).total_cmp(&number(b)));
}

/// A small map, kept as a list in rising order of its keys.
#[deprecated = "use `BTreeMap`"]
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ListMap<K, V>(Vec<(K, V)>);

impl<K: Ord, V: Default> ListMap<K, V> {
    /// The value of a key, if it has one.
    pub fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        self.find(key).ok().map(|place| &self.0[place].1)
    }

    /// The value of a key, which is given the default if it has none.
    pub fn entry(&mut self, key: K) -> &mut V {
        let place = self.find(&key).unwrap_or_else(|place| {
            self.0.insert(place, (key, V::default()));
            place
        });
        &mut self.0[place].1
    }

    /// Takes a key's value out.
    pub fn remove<Q: Ord + ?Sized>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        self.find(key).ok().map(|place| self.0.remove(place).1)
    }

    /// The keys and values.
    pub fn pairs(&self) -> &[(K, V)] {
        &self.0
    }

    fn find<Q: Ord + ?Sized>(&self, key: &Q) -> Result<usize, usize>
    where
        K: Borrow<Q>,
    {
        self.0.binary_search_by(|pair| pair.0.borrow().cmp(key))
    }
}
