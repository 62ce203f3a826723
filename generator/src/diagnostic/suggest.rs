//! "Did you mean".

use muskox_runtime::internal::edit_distance;

/// The name in `known` that `written` is most likely a slip for.
pub fn nearest<'a>(written: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    nearest_of(written, &mut known.into_iter())
}

/// This is compiled once, and not for each caller's iterator.
fn nearest_of<'a>(written: &str, known: &mut dyn Iterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = (written.chars().count() / 3).min(3);
    known
        .filter(|&name| name != written && name.len().abs_diff(written.len()) <= allowed)
        .filter_map(|name| Some((edit_distance(written, name, allowed)?, name)))
        .min()
        .map(|(_, name)| name)
}
