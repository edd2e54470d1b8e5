use bevy::prelude::*;

/// What the camera shows, if there is one.
#[derive(Resource, Default, PartialEq)]
pub(crate) struct CameraView(pub Option<Rect>);
