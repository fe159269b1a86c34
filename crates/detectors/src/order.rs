//! One sort and one map for all that is not where the time goes. The standard ones are compiled afresh
//! for each use, and each copy would add to the page's download.

use std::borrow::Borrow;

/// Sorts by a rising number. Ties keep their order.
pub fn sort_by_number<T>(items: &mut Vec<T>, number: impl Fn(&T) -> f64) {
    let ranked = rank(items.iter().map(number).collect());
    let mut unsorted: Vec<Option<T>> = items.drain(..).map(Some).collect();
    items.extend(ranked.into_iter().filter_map(|(_, place)| unsorted[place].take()));
}

#[inline(never)]
fn rank(numbers: Vec<f64>) -> Vec<(f64, usize)> {
    let mut ranked: Vec<_> = numbers.into_iter().zip(0..).collect();
    ranked.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    ranked
}

/// A small map, kept as a list in rising order of its keys.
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
