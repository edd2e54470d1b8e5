//! Reads files from the disk.

use super::names;
use std::{
    fs::{self, File},
    io::{self, Read},
    path::Path,
};

/// Reads at most one byte more than `limit`, whatever the file claims to be.
pub(crate) fn read(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    let file = File::open(path).map_err(|error| match nearest_file(path) {
        Some(name) if error.kind() == io::ErrorKind::NotFound => {
            io::Error::new(error.kind(), format!("{error}; the nearest is \"{name}\""))
        }
        _ => error,
    })?;
    let mut bytes = Vec::new();
    file.take(limit as u64 + 1).read_to_end(&mut bytes).map(|_| bytes)
}

/// Among those of its type in its folder.
fn nearest_file(path: &Path) -> Option<String> {
    let others = fs::read_dir(path.with_file_name(".")).ok()?.flatten();
    let alike = others.filter(|other| other.path().extension() == path.extension());
    let known = Vec::from_iter(alike.filter_map(|other| other.file_name().into_string().ok()));
    names::nearest(path.file_name()?.to_str()?, known.iter().map(String::as_str)).map(String::from)
}
