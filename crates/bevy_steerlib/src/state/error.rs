use super::limits;
use std::io;

/// Why a state cannot be written, read or restored. Neither the world nor an old file has been changed.
#[derive(thiserror::Error, Debug)]
#[non_exhaustive]
pub enum StateError {
    /// The file cannot be read or written.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// It is some other kind of file.
    #[error("it is not a SteerLib save")]
    NotASave,
    /// It ends too soon.
    #[error("the save is truncated: it ends after {0} bytes")]
    Truncated(u64),
    /// It is not as it was written.
    #[error("the save is damaged: {0}")]
    Damaged(String),
    /// It is past [`SteeringState::MAX_BYTES`](crate::SteeringState::MAX_BYTES).
    #[error("the save is too large: it has {0} bytes, and the limit is {limit} MiB", limit = limits::MAX_BYTES >> 20)]
    TooLarge(u64),
    /// A later release wrote it, in this version of the format.
    #[error("the save has version {0}, and this release reads up to {latest}; update SteerLib", latest = limits::VERSION)]
    LaterVersion(u32),
    /// It is not a save of the scenario that was to be resumed. This says what it is a save of.
    #[error("the save is for another scenario: {0}")]
    OtherScenario(String),
    /// It has a component or a resource of this name, and the app does not.
    #[error(
        "the save has `{0}`, which this app does not know: it needs a plugin, a cargo feature or a call to `save_component`"
    )]
    Unregistered(String),
    /// A component or a resource cannot be converted to or from its stored form.
    #[error("`{name}` in the save does not match its type: {cause}")]
    #[non_exhaustive]
    Unreadable {
        /// The name that it was registered under.
        name: String,
        /// What serde said.
        cause: String,
    },
}

impl StateError {
    pub(super) fn unreadable(name: &str, cause: impl ToString) -> Self {
        Self::Unreadable { name: name.into(), cause: cause.to_string() }
    }
}
