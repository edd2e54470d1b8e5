//! World-space frames from `Transform`s. `GlobalTransform` will not do: it is a frame late, it is missing on an
//! entity's first frame, and its arithmetic differs between processors.

use bevy::prelude::*;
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
