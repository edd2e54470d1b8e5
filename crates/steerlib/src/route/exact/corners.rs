//! The graph for obstacles: nodes round every outward corner, joined wherever a straight line is clear.
//!
//! A shortest route only ever grazes a corner, so most pairs are ruled out by a dot product, and no edge needs
//! to be stored or worked out in advance.

use super::Graph;
use crate::{
    math,
    route::{FIT, node::Node},
    walls::Walls,
};
use glam::Vec2;
use std::f32::consts::PI;

pub(super) struct Corners<'a> {
    walls: &'a Walls,
    radius: f32,
    nodes: Vec<Node>,
}

impl<'a> Corners<'a> {
    pub fn new(walls: &'a Walls, radius: f32) -> Self {
        let mut nodes = Vec::new();
        for corner in walls.corners() {
            // The bend is replaced by a polygon round it, fine enough to stand out by a twentieth of the body.
            let reach = corner.radius + radius;
            let count = (corner.sweep / (0.4 * radius / reach).sqrt().clamp(PI / 36.0, PI / 6.0) - 0.01)
                .ceil()
                .max(1.0);
            let half_step = math::direction(0.5 * corner.sweep / count);
            let (turn, mut normal) = (half_step.rotate(half_step), corner.normal.rotate(half_step));
            for _ in 0..count as usize {
                let position = corner.point + normal * (reach / half_step.x);
                nodes.push(Node::corner(position, normal, half_step.y, reach));
                normal = normal.rotate(turn);
            }
        }
        Self { walls, radius, nodes }
    }

    /// Visits the nodes that are `wanted`, and that a clear line from `from` grazes.
    fn seen_from(&self, from: Vec2, wanted: impl Fn(u32, Vec2) -> bool, mut visit: impl FnMut(u32, f32)) {
        for (index, node) in (0..).zip(&self.nodes) {
            let way = node.position - from;
            if node.is_tangent(way)
                && wanted(index, way)
                && self.walls.is_clear(from, node.position, FIT * self.radius)
            {
                visit(index, way.length());
            }
        }
    }
}

impl Graph for Corners<'_> {
    fn len(&self) -> usize {
        self.nodes.len()
    }

    fn position(&self, node: u32) -> Vec2 {
        self.nodes[node as usize].position
    }

    fn estimate(&self, node: u32, _: u32, start: Vec2) -> f32 {
        self.position(node).distance(start)
    }

    fn entry_nodes(&self, point: Vec2) -> Vec<(u32, f32)> {
        // Squeezed against a wall, a body would see nothing from where it stands.
        let (from, mut entries) = (self.walls.free(point, self.radius / FIT / FIT), Vec::new());
        self.seen_from(
            from,
            |_, _| true,
            |node, _| entries.push((node, self.position(node).distance(point))),
        );
        entries
    }

    fn links(&self, node: u32, open: impl Fn(u32) -> bool, links: &mut Vec<(u32, f32)>) {
        let from = &self.nodes[node as usize];
        self.seen_from(
            from.position,
            |other, way| from.is_tangent(way) && open(other),
            |other, length| links.push((other, length)),
        )
    }
}
