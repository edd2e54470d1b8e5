//! Edits to generated files that cannot silently miss.

use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::files;

/// A fault in a template, and the text that replaces it.
pub struct Mend {
    fault: &'static str,
    cure: String,
}

impl Mend {
    /// Replaces every `fault` with `cure`.
    pub fn replace(fault: &'static str, cure: impl Into<String>) -> Self {
        Self { fault, cure: cure.into() }
    }

    /// Adds `addition` after every `anchor`.
    pub fn after(anchor: &'static str, addition: &str) -> Self {
        Self::replace(anchor, format!("{anchor}{addition}"))
    }
}

/// `text` with all of `mends` made. One that has been made already is skipped.
pub fn apply(text: &str, mends: &[Mend]) -> Result<String> {
    mends.iter().try_fold(text.to_owned(), |text, Mend { fault, cure }| {
        if text.contains(cure) {
            return Ok(text);
        }
        ensure!(text.contains(fault), "cargo-mobile2's template has changed: it no longer holds `{fault}`");
        Ok(text.replace(fault, cure))
    })
}

/// Mends a file in place.
pub fn file(path: &Path, mends: &[Mend]) -> Result<()> {
    let mended =
        apply(&files::read(path)?, mends).with_context(|| format!("cannot mend {}", path.display()))?;
    files::write(path, mended)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mends() -> [Mend; 2] {
        [Mend::replace("sdk = 34", "sdk = 36"), Mend::after("flags", " -lobjc")]
    }

    #[test]
    fn mending_twice_is_mending_once() {
        let once = apply("sdk = 34, flags, sdk = 34", &mends()).unwrap();
        assert_eq!(once, "sdk = 36, flags -lobjc, sdk = 36");
        assert_eq!(apply(&once, &mends()).unwrap(), once);
    }

    #[test]
    fn a_changed_template_is_an_error_that_names_the_lost_text() {
        let error = apply("sdk = 35, flags", &mends()).unwrap_err();
        assert!(error.to_string().contains("`sdk = 34`"), "{error}");
    }
}
