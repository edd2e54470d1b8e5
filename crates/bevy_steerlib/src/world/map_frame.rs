//! Places a tile map by any frame, which one `Transform` cannot always do.

use super::GridMap;
use bevy::prelude::*;
use steerlib::{Frame, math};

/// Puts `map` on `entity`, or else on a new child, so that `frame` takes its tile coordinates to the parent's.
pub(super) fn insert(entity: &mut EntityCommands, mut map: GridMap, frame: Frame) {
    let (outer, inner);
    (map.cell_size, outer, inner) = transforms(frame);
    match inner {
        Some(inner) => entity.insert(outer).with_child((map, inner)),
        None => entity.insert((map, outer)),
    };
}

/// A size of tile and a `Transform` that place a map by `frame`. A sheared frame takes a second, in a child: it is
/// a turn, a scale and another turn, by its singular value decomposition.
fn transforms(Frame { x_axis, y_axis, origin }: Frame) -> (f32, Transform, Option<Transform>) {
    let place = Transform::from_translation(origin.extend(0.0));
    if x_axis.y == 0.0 && y_axis.x == 0.0 && x_axis.x > 0.0 {
        return (x_axis.x, place.with_scale(Vec3::new(1.0, y_axis.y / x_axis.x, 1.0)), None);
    }
    let (turning, mirroring) = (0.5 * (x_axis - y_axis.perp()), 0.5 * (x_axis + y_axis.perp()));
    let (larger, smaller) = (turning.length() + mirroring.length(), turning.length() - mirroring.length());
    let turn = |sign: f32| {
        let half = math::direction(0.25 * (math::angle(turning) + sign * math::angle(mirroring)));
        Quat::from_xyzw(0.0, 0.0, half.y, half.x)
    };
    let outer = place.with_rotation(turn(1.0)).with_scale(Vec3::new(1.0, smaller / larger, 1.0));
    (larger, outer, Some(Transform::from_rotation(turn(-1.0))))
}
