//! Works out what is left of a footprint among people and walls.

use super::{Footprint, Outlook, Person, Scene};
use crate::grid::Member;
use glam::Vec2;

/// The first search reaches this many body radii. In a dense crowd, nobody farther can take anything.
const NEARBY: f32 = 6.0;

/// Someone is in the way if they are less than this far to one side, in summed radii.
const PATH: f32 = 1.6;

/// Of two who meet head-on within this many summed radii, both keep right.
const KEEP_RIGHT: f32 = 0.15;

/// The steepest slant of the border with someone who is in the way.
const SLANT: f32 = 1.5;

impl Person {
    /// The part of their footprint that is no nearer to anyone else, and not in or behind a wall.
    pub fn footprint(&self, scene: &Scene, outlook: &Outlook) -> Footprint {
        let (temper, body) = (&outlook.temper, scene.body(self.index));
        let (way, wanted) = self.wish.normalize_and_length();
        let per_speed = self.speed.max(f32::MIN_POSITIVE).recip();
        let stretch = temper.stretch * body.velocity.dot(way).min(wanted).max(0.0) * per_speed;
        let mut footprint = Footprint::new(temper.radius, way * (stretch / (1.0 + stretch)));

        let border = |other: &Member, towards: Vec2, distance: f32| {
            let radii = body.radius + other.radius;
            // A square border gives two who meet head-on no side to pass on. A slanted one does.
            let closing = (wanted * outlook.comfort - other.velocity.dot(way)).min(2.0 * wanted) * per_speed;
            let aside = way.perp_dot(towards) * distance / radii + KEEP_RIGHT;
            let in_the_way = (1.0 - aside.abs() / PATH).max(0.0) * way.dot(towards).max(0.0);
            let slant = (SLANT * closing.clamp(0.0, 1.0) * in_the_way).copysign(aside);
            // It runs midway between the bodies, which for equal ones is midway between the centres.
            let midway = (0.5 * (distance + body.radius - other.radius)).max(0.1 * body.radius);
            (towards + towards.perp() * slant) * midway.recip()
        };
        let mut searched = 0.0;
        for limit in [NEARBY * body.radius, f32::INFINITY] {
            let needed = (2.0 * footprint.reach() + scene.widest_near(body) - body.radius).min(limit);
            if needed > searched {
                scene.each_other(self.index, temper.layers, searched..needed, |other, towards, distance| {
                    footprint.cede(border(other, towards, distance));
                });
                searched = needed;
            }
        }
        scene
            .walls
            .near(body.position, footprint.reach(), |edge| footprint.cede_to_wall(edge, body.position));
        footprint
    }
}
