//! The obstacles that make up each kind of collider.

use crate::world::ObstacleShape;
use avian2d::{
    collision::collider::{EllipseColliderShape, RegularPolygonColliderShape},
    parry::shape::{Segment, SharedShape, TypedShape},
};
use bevy::prelude::*;
use std::f32::consts::{FRAC_PI_2, TAU};
use steerlib::math;

/// The side of the square that stands in for a half-plane.
const HALF_PLANE_SIDE: f32 = 20_000.0;

/// Each with its place in the collider's frame.
pub(super) fn of(shape: &SharedShape) -> Vec<(ObstacleShape, Transform)> {
    let shapes = match shape.as_typed_shape() {
        TypedShape::Ball(ball) => vec![ObstacleShape::Circle { radius: ball.radius }],
        TypedShape::Cuboid(cuboid) => vec![ObstacleShape::Rectangle { size: 2.0 * cuboid.half_extents }],
        TypedShape::Capsule(capsule) if capsule.segment.a == capsule.segment.b => {
            return vec![(ObstacleShape::Circle { radius: capsule.radius }, at(capsule.segment.a))];
        }
        TypedShape::Capsule(capsule) => vec![wall(capsule.segment, capsule.radius)],
        TypedShape::Segment(&segment) => vec![wall(segment, 0.0)],
        TypedShape::Polyline(line) => chain(line.segments()),
        TypedShape::HeightField(field) => chain(field.segments()),
        TypedShape::Triangle(triangle) => vec![polygon(triangle.vertices())],
        TypedShape::ConvexPolygon(convex) => vec![polygon(convex.points())],
        TypedShape::TriMesh(mesh) => mesh.triangles().map(|triangle| polygon(triangle.vertices())).collect(),
        TypedShape::RoundCuboid(round) => {
            let corners = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)];
            rounded(&corners.map(|it| round.inner_shape.half_extents * Vec2::from(it)), round.border_radius)
        }
        TypedShape::RoundTriangle(round) => rounded(round.inner_shape.vertices(), round.border_radius),
        TypedShape::RoundConvexPolygon(round) => rounded(round.inner_shape.points(), round.border_radius),
        TypedShape::HalfSpace(half) => {
            let (along, back) = (0.5 * HALF_PLANE_SIDE * half.normal.perp(), -HALF_PLANE_SIDE * half.normal);
            vec![polygon(&[-along, along, along + back, back - along])]
        }
        TypedShape::Voxels(voxels) => {
            let filled = voxels.voxels().filter(|voxel| !voxel.state.is_empty());
            let square = ObstacleShape::Rectangle { size: voxels.voxel_size() };
            return filled.map(|voxel| (square.clone(), at(voxel.center))).collect();
        }
        TypedShape::Compound(compound) => {
            let pieces = compound.shapes().iter().flat_map(|(pose, shape)| {
                let turn = Vec2::new(pose.rotation.re, pose.rotation.im);
                let half = math::direction(0.5 * math::angle(turn));
                of(shape).into_iter().map(move |(shape, place)| {
                    let place =
                        at(pose.translation + turn.rotate(place.translation.xy())).with_scale(place.scale);
                    (shape, place.with_rotation(Quat::from_xyzw(0.0, 0.0, half.y, half.x)))
                })
            });
            return pieces.collect();
        }
        TypedShape::Custom(custom) => {
            if let Some(EllipseColliderShape(ellipse)) = custom.as_shape() {
                let stretch = Transform::from_scale(ellipse.half_size.extend(1.0));
                return vec![(ObstacleShape::Circle { radius: 1.0 }, stretch)];
            } else if let Some(RegularPolygonColliderShape(regular)) = custom.as_shape() {
                let corner =
                    |index: u32| math::direction(FRAC_PI_2 + TAU * index as f32 / regular.sides as f32);
                let points = (0..regular.sides).map(|index| corner(index) * regular.circumradius());
                vec![ObstacleShape::Polygon { points: points.collect() }]
            } else {
                // All that is known of a game's own shape.
                let bounds = custom.compute_local_aabb();
                return vec![(ObstacleShape::Rectangle { size: bounds.extents() }, at(bounds.center()))];
            }
        }
    };
    shapes.into_iter().map(|shape| (shape, Transform::IDENTITY)).collect()
}

fn at(point: Vec2) -> Transform {
    Transform::from_translation(point.extend(0.0))
}

fn polygon(points: &[Vec2]) -> ObstacleShape {
    ObstacleShape::Polygon { points: points.into() }
}

fn wall(Segment { a, b }: Segment, radius: f32) -> ObstacleShape {
    ObstacleShape::Wall { from: a, to: b, thickness: (radius > 0.0).then_some(2.0 * radius) }
}

fn chain(segments: impl Iterator<Item = Segment>) -> Vec<ObstacleShape> {
    segments.filter(|it| it.a != it.b).map(|segment| wall(segment, 0.0)).collect()
}

fn rounded(points: &[Vec2], radius: f32) -> Vec<ObstacleShape> {
    let sides =
        points.iter().zip(points.iter().cycle().skip(1)).map(|(&a, &b)| wall(Segment { a, b }, radius));
    sides.chain([polygon(points)]).collect()
}
