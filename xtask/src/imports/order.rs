//! Checks the layout of the plugin: a folder imports only from those before it, and by their own paths.

use std::{fs, path::Path};

use anyhow::Result;

use super::modules::Modules;

const FOLDERS: &str =
    "runtime agent world steering tick navigation behaviours crowd life state scenario draw";
const LOOSE_FILES: [&str; 3] = ["lib.rs", "plugin.rs", "prelude.rs"];

/// One message for each break of the rules by the crate in `src`.
pub fn violations(src: &Path, modules: &Modules) -> Result<Vec<String>> {
    let rank = |name: &str| FOLDERS.split(' ').position(|folder| folder == name);
    let mut found = Vec::new();
    for entry in fs::read_dir(src)? {
        let path = entry?.path();
        let (file, name) = (path.display(), path.file_name().unwrap_or_default().to_string_lossy());
        if path.is_dir() && rank(&name).is_none() {
            found.push(format!("{file}: the only folders allowed are {FOLDERS}"));
        } else if path.is_file() && !name.starts_with('.') && !LOOSE_FILES.contains(&&*name) {
            found.push(format!("{file}: the only loose files allowed are {}", LOOSE_FILES.join(" ")));
        }
    }
    for (file, user, path) in modules.absolute_paths() {
        let (Some(own), Some(first)) = (user.first().and_then(|it| rank(it)), path.first()) else { continue };
        let rule = match rank(first) {
            Some(other) if other <= own => continue,
            Some(_) => format!("{} may import only from the folders before it in: {FOLDERS}", user[0]),
            None => "import by the folder's own path, not through a loose file or its re-exports".into(),
        };
        found.push(format!("{}: `crate::{}`: {rule}", file.display(), path.join("::")));
    }
    found.sort();
    found.dedup();
    Ok(found)
}
