//! What Xcode's linker will ask of the iOS archive, and what the archive will ask in return.

use std::{fs::File, path::Path};

use anyhow::{Context, Result};
use object::{ReadCache, read::archive::ArchiveFile};

/// The parts of libSystem, which every program links.
const ALWAYS_LINKED: [&str; 3] = ["-lSystem", "-lc", "-lm"];

/// Whether the archive's index, which is what a linker searches, lists `symbol`.
pub fn defines(archive: &Path, symbol: &str) -> Result<bool> {
    let file =
        ReadCache::new(File::open(archive).with_context(|| format!("cannot open {}", archive.display()))?);
    let mut symbols = ArchiveFile::parse(&file)?.symbols()?.context("the archive has no index")?;
    Ok(symbols.any(|entry| entry.is_ok_and(|entry| entry.name() == symbol.as_bytes())))
}

/// Those of rustc's linker `flags` that neither the XcodeGen `spec` nor our `frameworks` satisfy.
pub fn unlinked<'a>(flags: &'a str, spec: &str, frameworks: &[String]) -> Vec<&'a str> {
    let values = |key: &'static str| spec.lines().filter_map(move |line| line.trim().strip_prefix(key));
    let linked: Vec<_> = (values("- sdk: ").filter_map(|sdk| sdk.strip_suffix(".framework")))
        .chain(values("OTHER_LDFLAGS:").flat_map(str::split_whitespace))
        .chain(frameworks.iter().map(String::as_str))
        .chain(ALWAYS_LINKED)
        .collect();
    flags.split_whitespace().filter(|word| *word != "-framework" && !linked.contains(word)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whatever_nothing_links_is_listed() {
        let spec =
            "  OTHER_LDFLAGS: $(inherited) -lobjc\n  - sdk: MetalKit.framework\n  - sdk: UIKit.framework";
        let flags = "-framework UIKit -framework Metal -framework Foundation -lobjc -lz -lSystem";
        assert_eq!(unlinked(flags, spec, &["Foundation".into()]), ["Metal", "-lz"]);
        assert_eq!(unlinked(flags, spec, &[]), ["Metal", "Foundation", "-lz"]);
    }

    #[test]
    fn only_a_whole_name_in_the_index_counts() {
        let index = b"\0\0\0\x01\0\0\0\0_start_apps\0";
        let header = format!("!<arch>\n{:<16}{:<12}{:<6}{:<6}{:<8}{:<10}`\n", "/", 0, 0, 0, 0, index.len());
        let archive = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&archive, [header.as_bytes(), index].concat()).unwrap();
        assert!(defines(archive.path(), "_start_apps").unwrap());
        assert!(!defines(archive.path(), "_start_app").unwrap());
    }
}
