//! Sorting and choosing by a number, with ties left in the order given.
//!
//! Everything sorts through one routine here, because each use of the standard sort with a new closure
//! adds several kilobytes to the wasm.

/// The items by ascending key. Negate the key for descending order.
pub(crate) fn ascending<T: Clone>(items: impl IntoIterator<Item = T>, key: impl FnMut(&T) -> f64) -> Vec<T> {
    let items: Vec<T> = items.into_iter().collect();
    let keys: Vec<f64> = items.iter().map(key).collect();
    ranking(&keys).into_iter().map(|index| items[index].clone()).collect()
}

/// The indices of the keys, from the smallest key up.
#[inline(never)]
pub(crate) fn ranking(keys: &[f64]) -> Vec<usize> {
    // Adding zero turns −0 into 0, which `total_cmp` would otherwise tell apart.
    let mut pairs: Vec<(f64, usize)> = keys.iter().map(|key| key + 0.0).zip(0..).collect();
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    pairs.into_iter().map(|(_, index)| index).collect()
}

/// The first item with the least key.
pub(crate) fn least<T>(items: impl IntoIterator<Item = T>, mut key: impl FnMut(&T) -> f64) -> Option<T> {
    let keyed = items.into_iter().map(|item| (key(&item), item));
    keyed.reduce(|best, next| if next.0 < best.0 { next } else { best }).map(|(_, item)| item)
}
