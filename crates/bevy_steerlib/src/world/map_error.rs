use std::fmt;

/// Why a file, a picture or some numbers cannot be a tile map or a terrain. It reads as "file, line: cause".
#[derive(thiserror::Error, Clone, Debug, PartialEq, Eq)]
pub struct MapError {
    file: String,
    line: Option<usize>,
    cause: String,
}

impl MapError {
    pub(crate) fn new(file: &str, line: Option<usize>, cause: impl Into<String>) -> Self {
        Self { file: file.into(), line, cause: cause.into() }
    }

    /// The name of the file, or words for what was given in its place.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line of the mistake, from 1, if the file is text and one line is at fault.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// What is wrong.
    pub fn cause(&self) -> &str {
        &self.cause
    }
}

impl fmt::Display for MapError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.line {
            Some(line) => write!(out, "{}, line {line}: {}", self.file, self.cause),
            None => write!(out, "{}: {}", self.file, self.cause),
        }
    }
}
