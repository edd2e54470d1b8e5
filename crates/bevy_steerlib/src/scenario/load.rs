//! Gets a scenario, and the side files that it names, from bytes or from the disk.

use super::{
    Scenario, ScenarioError, contents::Source, document::Document, error::excerpt, overrides,
    types::KnownTypes,
};
use crate::world::{SideFile, disk};
use bevy::prelude::*;
use std::{collections::BTreeMap, io, path::Path, sync::Arc};

impl Scenario {
    /// Reads and checks the file at `path`, and its side files beside it. `world` supplies the registered types.
    pub fn load(path: impl AsRef<Path>, world: &World) -> Result<Self, ScenarioError> {
        Self::load_with(path, &[], world)
    }

    /// The same, with some of the file's values replaced. Each of `overrides` reads `GROUP.Component.field=VALUE`, and
    /// applies to every entry of that name.
    ///
    /// The value is written as in a file. The path may go deeper, or stop at the component, and a component or a field that
    /// the file leaves out is added. `GROUP.count`, `GROUP.at` and `GROUP.degrees` are the entry's own.
    pub fn load_with(
        path: impl AsRef<Path>,
        overrides: &[&str],
        world: &World,
    ) -> Result<Self, ScenarioError> {
        let path = path.as_ref();
        let name = path.display().to_string();
        let bytes = disk::read(path, Self::MAX_BYTES)
            .map_err(|error| ScenarioError::new(&name, None, format_args!("cannot be read: {error}")))?;
        let folder = path.parent().unwrap_or(Path::new(""));
        let side_file = |side: &str| disk::read(&folder.join(side), Self::MAX_BYTES);
        Self::read(&name, &bytes, overrides, &KnownTypes::of(world), side_file)
    }

    /// Reads and checks a scenario that has no side files. `name` is the file name in errors.
    pub fn parse(name: &str, text: &str, world: &World) -> Result<Self, ScenarioError> {
        Self::from_bytes(name, text.as_bytes(), world, |_| Err(io::ErrorKind::NotFound.into()))
    }

    /// Reads and checks a scenario from anywhere. `side_file` is asked once for each path that it names.
    pub fn from_bytes(
        name: &str,
        bytes: &[u8],
        world: &World,
        side_file: impl FnMut(&str) -> io::Result<Vec<u8>>,
    ) -> Result<Self, ScenarioError> {
        Self::read(name, bytes, &[], &KnownTypes::of(world), side_file)
    }

    pub(super) fn read(
        name: &str,
        bytes: &[u8],
        overrides: &[&str],
        types: &KnownTypes,
        mut side_file: impl FnMut(&str) -> io::Result<Vec<u8>>,
    ) -> Result<Self, ScenarioError> {
        check_size(bytes.len()).map_err(|error| ScenarioError::new(name, None, error))?;
        let text = steerlib::text::decode(bytes)
            .map_err(|error| ScenarioError::new(name, Some(error.line()), error))?;
        let (mut files, mut size) = (BTreeMap::<String, SideFile>::new(), 0);
        let mut fetch = |path: &str| {
            if !files.contains_key(path) {
                // A file written on Windows has to open everywhere.
                let bytes = side_file(&path.replace('\\', "/")).and_then(|bytes| {
                    size += bytes.len();
                    check_size(size).map(|()| bytes)
                });
                let bytes = bytes.map_err(|error| {
                    format!("the side file \"{}\" cannot be read: {error}", excerpt(path))
                })?;
                files.insert(path.into(), SideFile::new(path, bytes));
            }
            Ok(files[path].clone())
        };
        let document = Document::read(&text, overrides, types, &mut fetch)
            .map_err(|error| error.within(|at| overrides::at(at, overrides)).locate(name, &text))?;
        let mut hash = crc32fast::Hasher::new_with_initial(document.fingerprint);
        for file in files.values() {
            // A checkout on Windows has other line ends.
            file.bytes().split(|&byte| byte == b'\r').for_each(|part| hash.update(part));
        }
        let (seed, fingerprint) = (document.seed, hash.finalize());
        Ok(Self {
            source: Arc::new(Source { name: name.into(), text, files, document, fingerprint }),
            seed,
            counts: None,
            scale: 1.0,
        })
    }
}

fn check_size(bytes: usize) -> io::Result<()> {
    if bytes <= Scenario::MAX_BYTES {
        return Ok(());
    }
    Err(io::Error::other(format!(
        "a scenario may have {} MiB, and its side files as much again",
        Scenario::MAX_BYTES >> 20
    )))
}
