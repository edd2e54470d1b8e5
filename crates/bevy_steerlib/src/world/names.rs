//! Finds things by their names.

/// The one of `known` that is most like `name`, for an error message.
#[cfg(any(feature = "scenario", feature = "_level"))]
pub(crate) fn nearest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // Comparing takes the product of the lengths.
    let simplify = |text: &str| String::from_iter(text.chars().take(64).flat_map(char::to_lowercase));
    let name = simplify(name);
    let ranked = known.into_iter().map(|other| (strsim::jaro_winkler(&name, &simplify(other)), other));
    ranked.max_by(|a, b| a.0.total_cmp(&b.0).then(b.1.cmp(a.1))).map(|(_, nearest)| nearest)
}

/// Whether a layer of this name blocks, unless the game lists those that do.
#[cfg(any(feature = "tilemap", feature = "_level"))]
pub(super) fn is_like_a_wall(name: &str) -> bool {
    let has =
        |word: &str| name.as_bytes().windows(word.len()).any(|it| it.eq_ignore_ascii_case(word.as_bytes()));
    ["wall", "collision", "obstacle", "solid"].into_iter().any(has)
}
