use std::fmt;

/// Why a file, or some numbers, cannot be a [`Terrain`](super::Terrain). It reads as "file, line: cause".
#[derive(thiserror::Error, Clone, Debug, PartialEq, Eq)]
pub struct TerrainError {
    name: String,
    line: Option<usize>,
    cause: String,
}

impl TerrainError {
    /// The line of an OBJ file that is at fault, from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    pub(super) fn new(name: &str, line: Option<usize>, cause: impl Into<String>) -> Self {
        Self { name: name.into(), line, cause: cause.into() }
    }
}

impl fmt::Display for TerrainError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.line {
            Some(line) => write!(out, "{}, line {line}: {}", self.name, self.cause),
            None => write!(out, "{}: {}", self.name, self.cause),
        }
    }
}
