//! Where the shell's files are, and operations on them whose errors name the file.

use std::{
    fs, io,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result};

/// The text of a file.
pub fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

/// Writes a file, and any folders that lead to it.
pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    path.parent()
        .map_or(Ok(()), fs::create_dir_all)
        .and_then(|()| fs::write(path, contents))
        .with_context(|| format!("cannot write {}", path.display()))
}

/// Removes a folder, if it is there.
pub fn remove(folder: &Path) -> Result<()> {
    match fs::remove_dir_all(folder) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
        outcome => outcome.with_context(|| format!("cannot remove {}", folder.display())),
    }
}

/// The files at or under `path`.
pub fn under(path: &Path) -> Result<Vec<PathBuf>> {
    if path.is_file() {
        return Ok(vec![path.into()]);
    }
    let mut files = Vec::new();
    for entry in fs::read_dir(path).with_context(|| format!("cannot read {}", path.display()))? {
        files.extend(under(&entry?.path())?);
    }
    Ok(files)
}

/// All the Rust in the crate in `folder`, as one text.
pub fn rust_code(folder: &Path) -> Result<String> {
    let files = under(&folder.join("src"))?;
    files
        .iter()
        .filter(|file| file.extension().is_some_and(|kind| kind == "rs"))
        .map(|file| read(file))
        .collect()
}

/// Copies the file or folder `name` from one folder to another, over whatever is there. Finder's
/// files are left behind, because Android's resource compiler can trip on them.
pub fn copy(name: &str, from: &Path, to: &Path) -> Result<()> {
    for file in under(&from.join(name))?.iter().filter(|file| !file.ends_with(".DS_Store")) {
        let bytes = fs::read(file).with_context(|| format!("cannot read {}", file.display()))?;
        write(&to.join(file.strip_prefix(from)?), bytes)?;
    }
    Ok(())
}

/// The shell crate's folder.
pub const SHELL: &str = "mobile";
