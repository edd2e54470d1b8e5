//! Updates the figures of the manual's page, which stand between markers in its prose.

use crate::manual::{Section, files};

const PAGE: &str = "performance.md";

/// Fails before any time is spent if one of `names` has no place on the page.
pub fn check(names: impl IntoIterator<Item = String>) -> Result<(), String> {
    files::check_folder()?;
    let page = files::read(PAGE)?;
    names.into_iter().try_for_each(|name| splice(&page, &name, "").map(drop))
}

/// Replaces the figures called `name`, and their chart.
pub fn write(name: &str, section: &Section) -> Result<(), String> {
    let body = files::write_chart(section, &format!("performance-{name}"))?;
    files::write(PAGE, &splice(&files::read(PAGE)?, name, &body)?)
}

fn splice(page: &str, name: &str, body: &str) -> Result<String, String> {
    let (open, close) = (format!("<!-- bench:{name} -->"), format!("<!-- /bench:{name} -->"));
    let missing = || format!("{PAGE} needs a line `{open}`, and after it a line `{close}`");
    let (before, rest) = page.split_once(&open).ok_or_else(missing)?;
    let (_, after) = rest.split_once(&close).ok_or_else(missing)?;
    Ok(format!("{before}{open}\n\n{body}\n\n{close}{after}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_is_between_the_markers_is_replaced() {
        let page = |body: &str| format!("Before.\n<!-- bench:a -->{body}<!-- /bench:a -->\nAfter.\n");
        assert_eq!(splice(&page("\nOld.\n"), "a", "New."), Ok(page("\n\nNew.\n\n")));
    }

    #[test]
    fn a_missing_marker_is_named() {
        let error = splice("<!-- /bench:a -->\n<!-- bench:a -->\n", "a", "New.").unwrap_err();
        assert!(error.contains("after it a line `<!-- /bench:a -->`"), "{error}");
    }
}
