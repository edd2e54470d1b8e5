//! A name that our prelude shares with Bevy's or lyon's is a compile error here.

#![deny(ambiguous_glob_reexports)]

/// Ours and Bevy's.
pub mod with_bevy {
    pub use bevy::prelude::*;
    pub use bevy_steerlib::prelude::*;
}

/// Ours and lyon's.
pub mod with_lyon {
    pub use bevy_prototype_lyon::prelude::*;
    pub use bevy_steerlib::prelude::*;
}
