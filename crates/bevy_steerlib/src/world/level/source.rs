//! How the readers get their files.

use crate::world::SideFile;

/// Gets a file by its path from the level's folder, or says why it cannot.
pub(super) type Fetch<'a> = &'a mut dyn FnMut(&str) -> Result<SideFile, String>;

pub(super) fn text_of(file: &SideFile) -> Result<String, String> {
    steerlib::text::decode(file.bytes()).map_err(|error| format!("line {}: {error}", error.line()))
}
