use std::fmt::{self, Display};

/// Why a scenario cannot be used. It reads as `file:line:column: cause`.
#[derive(thiserror::Error, Clone, Debug, PartialEq, Eq)]
pub struct ScenarioError {
    file: String,
    line: Option<usize>,
    column: Option<usize>,
    cause: String,
}

impl ScenarioError {
    pub(super) fn new(file: &str, line: Option<usize>, cause: impl Display) -> Self {
        Self { file: file.into(), line, column: None, cause: cause.to_string() }
    }

    /// The name of the file.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line of the error, from 1, unless it concerns the whole file.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// What is wrong.
    pub fn cause(&self) -> &str {
        &self.cause
    }
}

impl Display for ScenarioError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.file)?;
        [self.line, self.column].iter().flatten().try_for_each(|number| write!(out, ":{number}"))?;
        write!(out, ": {}", self.cause)
    }
}

/// An error at a byte offset. Lines are counted only once there is one to report.
#[derive(Debug)]
pub(super) struct ReadError {
    at: u32,
    cause: String,
}

impl ReadError {
    pub fn new(at: u32, cause: impl Display) -> Self {
        Self { at, cause: cause.to_string() }
    }

    /// "Unknown `what`", with the nearest of the `valid` names.
    pub fn unknown<'a>(
        at: u32,
        what: impl Display,
        name: &str,
        valid: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let name = excerpt(name);
        match crate::world::names::nearest(&name, valid) {
            Some(nearest) => {
                Self::new(at, format_args!("`{name}` is not {what}; the nearest is `{}`", excerpt(nearest)))
            }
            None => Self::new(at, format_args!("`{name}` is not {what}; there are none")),
        }
    }

    pub fn moved_to(self, at: u32) -> Self {
        Self { at, ..self }
    }

    /// Begins the cause with the text that `source` gives for its offset, if any.
    pub fn within<'a>(self, source: impl FnOnce(u32) -> Option<&'a str>) -> Self {
        match source(self.at) {
            Some(text) => Self::new(self.at, format_args!("cannot set `{}`: {}", excerpt(text), self.cause)),
            None => self,
        }
    }

    pub fn locate(self, file: &str, text: &str) -> ScenarioError {
        if self.at as usize > text.len() {
            return ScenarioError::new(file, None, self.cause);
        }
        let before = text.get(..self.at as usize).unwrap_or(text);
        let column = before.chars().rev().take_while(|&character| character != '\n').count() + 1;
        let line = before.matches('\n').count() + 1;
        ScenarioError { file: file.into(), line: Some(line), column: Some(column), cause: self.cause }
    }
}

/// Enough of a name from the file to recognise it by, on one line.
pub(super) fn excerpt(text: &str) -> String {
    let shown =
        text.chars().take(60).map(|character| if character.is_control() { '\u{FFFD}' } else { character });
    shown.chain(text.chars().nth(60).map(|_| '…')).collect()
}
