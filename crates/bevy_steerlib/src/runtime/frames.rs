//! World-space frames from `Transform`s. `GlobalTransform` will not do: it is a frame late, it is missing on an
//! entity's first frame, and its arithmetic differs between processors.

use bevy::{ecs::system::SystemParam, prelude::*};
use steerlib::Frame;

/// The part of `transform` that lies in the xy plane.
pub(crate) fn flatten(transform: &Transform) -> Frame {
    let [x, y, z, w] = transform.rotation.to_array();
    Frame {
        x_axis: Vec2::new(1.0 - 2.0 * (y * y + z * z), 2.0 * (x * y + w * z)) * transform.scale.x,
        y_axis: Vec2::new(2.0 * (x * y - w * z), 1.0 - 2.0 * (x * x + z * z)) * transform.scale.y,
        origin: transform.translation.truncate(),
    }
}

/// The bits of `frame`, with which a NaN equals itself.
pub(crate) fn bits(frame: &Frame) -> [[u32; 2]; 3] {
    [frame.x_axis, frame.y_axis, frame.origin].map(|part| part.to_array().map(f32::to_bits))
}

/// Finds any entity in the world.
#[derive(SystemParam)]
pub(crate) struct Frames<'w, 's> {
    transforms: Query<'w, 's, &'static Transform>,
    parents: Query<'w, 's, &'static ChildOf>,
}

impl Frames<'_, '_> {
    pub fn of(&self, entity: Entity) -> Option<Frame> {
        world_frame(entity, &self.transforms, &self.parents)
    }
}

/// The world frame of `entity`, or `None` if it has no `Transform`.
pub(crate) fn world_frame(
    entity: Entity,
    transforms: &Query<&Transform>,
    parents: &Query<&ChildOf>,
) -> Option<Frame> {
    let own = flatten(transforms.get(entity).ok()?);
    let ancestors =
        parents.iter_ancestors::<ChildOf>(entity).map_while(|ancestor| transforms.get(ancestor).ok());
    Some(ancestors.fold(own, |frame, ancestor| flatten(ancestor).frame(&frame)))
}
