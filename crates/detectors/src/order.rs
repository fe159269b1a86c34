//! One sort for all the lists whose sorting is not where the time goes. The standard sort is compiled
//! afresh for each use, and each copy would add to the page's download.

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
