//! The graph for obstacles: nodes round every outward corner, joined wherever a straight line is clear.
//!
//! A shortest route only ever grazes a corner, so most pairs are ruled out by a dot product, and no edge needs
//! to be stored or worked out in advance.

use super::graph::{FIT, Graph, SIGHT_LINE};
use crate::{math, walls::Walls};
use glam::Vec2;
use std::f32::consts::PI;

struct Node {
    position: Vec2,
    /// Out of the corner.
    normal: Vec2,
    /// The square of the sine of the steepest angle at which a line through it still grazes the corner.
    grazing: f32,
    /// The square of the distance within which any line counts, because it may start inside the bend.
    close: f32,
}

impl Node {
    #[inline]
    fn grazes(&self, way: Vec2) -> bool {
        let (rise, squared) = (self.normal.dot(way), way.length_squared());
        rise * rise <= self.grazing * squared || squared < self.close
    }
}

pub(super) struct Corners {
    walls: Walls,
    radius: f32,
    nodes: Vec<Node>,
}

impl Corners {
    pub fn new(walls: &Walls, radius: f32) -> Self {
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
                let (position, grazing) = (corner.point + normal * (reach / half_step.x), half_step.y + 0.02);
                nodes.push(Node { position, normal, grazing: grazing * grazing, close: reach * reach });
                normal = normal.rotate(turn);
            }
        }
        Self { walls: walls.clone(), radius, nodes }
    }

    /// Visits the nodes that are `wanted`, and that a clear line from `from` grazes.
    fn seen_from(
        &self,
        from: Vec2,
        wanted: impl Fn(u32, Vec2) -> bool,
        mut visit: impl FnMut(u32, f32),
    ) -> usize {
        let mut work = 1 + self.nodes.len() / 32;
        for (index, node) in (0..).zip(&self.nodes) {
            let way = node.position - from;
            if node.grazes(way) && wanted(index, way) {
                work += SIGHT_LINE;
                if self.walls.is_clear(from, node.position, FIT * self.radius) {
                    visit(index, way.length());
                }
            }
        }
        work
    }
}

impl Graph for Corners {
    fn len(&self) -> usize {
        self.nodes.len()
    }

    fn position(&self, node: u32) -> Vec2 {
        self.nodes[node as usize].position
    }

    fn estimate(&self, node: u32, _: u32, start: Vec2) -> f32 {
        self.position(node).distance(start)
    }

    fn doors(&self, point: Vec2, doors: &mut Vec<(u32, f32)>) -> usize {
        // Squeezed against a wall, a body would see nothing from where it stands.
        let from = self.walls.free(point, self.radius / FIT / FIT);
        self.seen_from(from, |_, _| true, |node, _| doors.push((node, self.position(node).distance(point))))
    }

    fn links(&self, node: u32, open: &dyn Fn(u32) -> bool, links: &mut Vec<(u32, f32)>) -> usize {
        let from = &self.nodes[node as usize];
        self.seen_from(
            from.position,
            |other, way| from.grazes(way) && open(other),
            |other, length| links.push((other, length)),
        )
    }
}
