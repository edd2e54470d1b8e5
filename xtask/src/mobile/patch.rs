//! Edits to generated files that cannot silently miss.

use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::files;

/// A text replacement in a template.
pub struct Patch {
    old: &'static str,
    new: String,
}

impl Patch {
    /// Replaces every `old` with `new`.
    pub fn replace(old: &'static str, new: impl Into<String>) -> Self {
        Self { old, new: new.into() }
    }

    /// Adds `addition` after every `anchor`.
    pub fn after(anchor: &'static str, addition: &str) -> Self {
        Self::replace(anchor, format!("{anchor}{addition}"))
    }
}

/// `text` with all of `patches` applied. One that has been applied already is skipped.
pub fn apply(text: &str, patches: &[Patch]) -> Result<String> {
    patches.iter().try_fold(text.to_owned(), |text, Patch { old, new }| {
        if text.contains(new) {
            return Ok(text);
        }
        ensure!(text.contains(old), "cargo-mobile2's template has changed: it no longer holds `{old}`");
        Ok(text.replace(old, new))
    })
}

/// Patches a file in place.
pub fn file(path: &Path, patches: &[Patch]) -> Result<()> {
    let patched =
        apply(&files::read(path)?, patches).with_context(|| format!("cannot patch {}", path.display()))?;
    files::write(path, patched)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn patches() -> [Patch; 2] {
        [Patch::replace("sdk = 34", "sdk = 36"), Patch::after("flags", " -lobjc")]
    }

    #[test]
    fn patching_twice_is_patching_once() {
        let once = apply("sdk = 34, flags, sdk = 34", &patches()).unwrap();
        assert_eq!(once, "sdk = 36, flags -lobjc, sdk = 36");
        assert_eq!(apply(&once, &patches()).unwrap(), once);
    }

    #[test]
    fn a_changed_template_is_an_error_that_names_the_lost_text() {
        let error = apply("sdk = 35, flags", &patches()).unwrap_err();
        assert!(error.to_string().contains("`sdk = 34`"), "{error}");
    }
}
