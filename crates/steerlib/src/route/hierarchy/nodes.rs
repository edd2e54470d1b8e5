//! Places the nodes inside a chunk: round the corners of its walls and regions, and on a lattice where the cost of the ground varies.

use super::{
    Square,
    limits::{MARGIN, STAND_OFF, TILES_PER_CHUNK},
    local_walls::LocalWalls,
};
use crate::{
    route::{FIT, node::Node},
    walls::{Bounds, CostLattice, Walls},
};
use glam::{UVec2, Vec2};

/// A polygon round a corner is made no finer than to stand off it by this fraction of the radius.
const MIN_STAND_OFF: f32 = 0.002;

/// Sides that meet at a smaller angle than this, in radians, only touch.
const MIN_CROSSING: f32 = 0.01;

/// Adds the nodes of `square` for a body of `radius`.
pub(super) fn add(walls: &Walls, local: &LocalWalls, square: Square, radius: f32, nodes: &mut Vec<Node>) {
    let (area, mut ends) = (square.bounds().inflate(MARGIN * radius), Vec::new());
    for edge in &local.edges {
        let way = (edge.b - edge.a) / edge.a.distance(edge.b);
        let is_near = |(point, _): &(Vec2, Vec2)| area.distance(*point) <= edge.radius;
        ends.extend(
            [(edge.a, way), (edge.b, -way)]
                .into_iter()
                .filter(is_near)
                .map(|(point, way)| (point, edge.radius, way)),
        );
    }
    // Adding zero makes -0 and 0 one number.
    ends.sort_unstable_by_key(|(point, radius, way)| {
        [point.x, point.y, *radius, way.x, way.y].map(|it| (it + 0.0).to_bits())
    });

    let mut polygons = Polygons { walls, area: square.bounds(), radius, local, nodes, sides: Vec::new() };
    for ends in ends.chunk_by(|one, other| (one.0, one.1) == (other.0, other.1)) {
        let (centre, thickness, _) = ends[0];
        let ways = || ends.iter().map(|end| end.2).filter(|way| way.is_finite());
        // The wall is exposed in the directions that are at least a right angle from every edge that ends here.
        let outermost = |side: f32| {
            ways().find(|way| ways().all(|other| side * way.perp_dot(other) > 0.0 || other == *way))
        };
        match (outermost(-1.0), outermost(1.0)) {
            (Some(left), Some(right)) => {
                polygons.add_bend(centre, thickness + radius, left.perp(), -right.perp())
            }
            _ if ways().count() == 0 => {
                polygons.add_bend(centre, thickness + radius, Vec2::X, Vec2::NEG_X);
                polygons.add_bend(centre, thickness + radius, Vec2::NEG_X, Vec2::X);
            }
            _ => {}
        }
    }
    polygons.add_crossings();
    walls.cost_lattices(area).for_each(|lattice| polygons.add_lattice(lattice));
    walls.regions_in(area, |region| {
        region.turns(radius).for_each(|turn| polygons.add_open(turn, f32::INFINITY))
    });
}

/// Replaces the arcs that a body follows round corners with the coarsest polygons that are clear of other walls.
struct Polygons<'a> {
    walls: &'a Walls,
    area: Bounds,
    radius: f32,
    local: &'a LocalWalls,
    nodes: &'a mut Vec<Node>,
    /// The lines from each vertex to the two ends of its arc.
    sides: Vec<[Vec2; 2]>,
}

impl Polygons<'_> {
    /// Adds the arc at `reach` from `centre`, from the direction `first` anticlockwise to `last`: at most half a turn.
    fn add_bend(&mut self, centre: Vec2, reach: f32, first: Vec2, last: Vec2) {
        let middle = (first + last + (first - last).perp()).normalize_or(first);
        let (cosine, sine) = (first.dot(middle), first.perp_dot(middle));
        // Each vertex turns by a right angle at most.
        if cosine > 0.7 {
            let (position, side) = (centre + middle * (reach / cosine), reach * sine / cosine);
            let (stand_off, outside) = (reach / cosine - reach, self.area.distance(position));
            let is_inside = outside <= STAND_OFF * self.radius;
            if !is_inside && outside > side {
                return;
            }
            if is_inside && stand_off <= STAND_OFF * self.radius {
                // If the middle of the arc is this far from being free, all of it is taken.
                let (on_arc, depth) =
                    (centre + middle * reach, FIT * self.radius - reach * first.distance(middle));
                if depth > 0.0 && self.walls.contains(on_arc) {
                    return;
                }
                let is_clear = |normal: Vec2| self.local.is_clear(centre + normal * reach, position);
                let is_finest = stand_off < MIN_STAND_OFF * self.radius;
                if is_clear(first) && is_clear(last) || is_finest && self.fits(position) {
                    let node = Node::corner(position, middle, sine, 2.0 * side + self.radius);
                    self.sides.extend([first, last].map(|normal| [position, centre + normal * reach]));
                    return self.nodes.extend((!self.walls.contains(position)).then_some(node));
                }
                if is_finest || depth > 0.0 && !self.walls.is_clear(on_arc, on_arc, depth) {
                    return;
                }
            }
        }
        // Far from the origin, rounding may leave nothing to divide.
        if centre + first * reach != centre + middle * reach && sine > 1e-4 {
            self.add_bend(centre, reach, first, middle);
            self.add_bend(centre, reach, middle, last);
        }
    }

    /// Adds a node wherever two polygons cross. At the tip of a funnel, each wall may hide the vertex of the other.
    fn add_crossings(&mut self) {
        let mut sides = std::mem::take(&mut self.sides);
        let left = |[from, to]: &[Vec2; 2]| from.x.min(to.x);
        sides.sort_by(|one, other| left(one).total_cmp(&left(other)));
        for (index, &[from, to]) in sides.iter().enumerate() {
            for &[start, end] in sides[index + 1..].iter().take_while(|other| left(other) < from.x.max(to.x))
            {
                let (way, across, offset) = (to - from, end - start, start - from);
                let fractions = [across, way].map(|side| offset.perp_dot(side) / way.perp_dot(across));
                let is_parallel = way.perp_dot(across).abs() <= MIN_CROSSING * way.dot(across).abs();
                if !is_parallel && fractions.iter().all(|&fraction| 0.0 < fraction && fraction < 1.0) {
                    self.add_open(from + way * fractions[0], f32::INFINITY);
                }
            }
        }
    }

    /// Adds a lattice, because routes across ground of several costs turn in the open too.
    fn add_lattice(&mut self, lattice: CostLattice) {
        let Some(inverse) = lattice.frame.inverse() else { return };
        let Bounds { min, max } = self.area;
        let tiles = Bounds::around(
            [min, max, min.with_x(max.x), min.with_y(max.y)].map(|corner| inverse.point(corner)),
        );
        let (first, last) = (tiles.min.as_uvec2(), tiles.max.as_uvec2().min(lattice.size - 1));
        // A chunk for a very wide body holds more tiles than it has nodes for.
        let stride = ((max.x - min.x) / (TILES_PER_CHUNK * lattice.cell_size())).ceil();
        let steps = |axis: usize| (first[axis]..=last[axis]).step_by(stride as usize);
        for tile in steps(1).flat_map(|y| steps(0).map(move |x| UVec2::new(x, y))) {
            self.add_open(lattice.frame.point(tile.as_vec2() + 0.5), 1.5 * stride * lattice.cell_size());
        }
    }

    fn add_open(&mut self, position: Vec2, range: f32) {
        if self.area.distance(position) == 0.0 && self.fits(position) {
            self.nodes.push(Node::open(position, range));
        }
    }

    fn fits(&self, position: Vec2) -> bool {
        self.local.is_clear(position, position) && !self.walls.contains(position)
    }
}
