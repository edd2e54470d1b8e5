use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use std::{fmt, sync::Arc};

/// The contents of a file that a component needs, such as a map.
///
/// In a scenario, a field of this type is a path relative to the scenario, and is read along with it.
///
/// ```
/// # use bevy_steerlib::SideFile;
/// let map = SideFile::new("yard.map", b"..#\n...\n".as_slice());
/// assert_eq!(map.bytes().len(), 8);
/// ```
#[derive(Reflect, Clone, Default, PartialEq, Serialize, Deserialize)]
#[reflect(opaque, Default, Clone, Debug, Serialize, Deserialize)]
#[type_path = "bevy_steerlib::side_file"]
#[serde(from = "SavedFile", into = "SavedFile")]
pub struct SideFile {
    name: Arc<str>,
    bytes: Arc<[u8]>,
}

impl SideFile {
    /// A file that is already in memory. `name` stands for it in errors.
    pub fn new(name: &str, bytes: impl Into<Arc<[u8]>>) -> Self {
        Self { name: name.into(), bytes: bytes.into() }
    }

    /// Its name or path.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its contents.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub(crate) fn is_png(&self) -> bool {
        self.bytes.starts_with(b"\x89PNG")
    }
}

impl fmt::Debug for SideFile {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{:?} ({} bytes)", self.name, self.bytes.len())
    }
}

#[derive(Serialize, Deserialize)]
struct SavedFile {
    name: String,
    bytes: ByteBuf,
}

impl From<SideFile> for SavedFile {
    fn from(file: SideFile) -> Self {
        Self { name: file.name().into(), bytes: file.bytes().to_vec().into() }
    }
}

impl From<SavedFile> for SideFile {
    fn from(file: SavedFile) -> Self {
        Self::new(&file.name, file.bytes.into_vec())
    }
}
