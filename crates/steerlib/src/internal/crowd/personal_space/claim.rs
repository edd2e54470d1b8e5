//! Works out what is left of a footprint among people and walls.

use super::{Footprint, Outlook, Person, Scene, bodies::deference};
use glam::Vec2;

/// The first search reaches this many body radii. In a dense crowd, nobody farther can take anything.
const NEARBY: f32 = 6.0;

/// People aim this many summed radii to the right, so that two who meet head-on pick the same side.
const KEEP_RIGHT: f32 = 0.4;

/// Someone is in the way if they are less than this many summed radii to one side.
const PATH: f32 = 1.6;

/// The steepest slant of the border with someone who is in the way.
const SLANT: f32 = 1.5;

/// People step aside for someone who comes the other way from this far ahead and aside, in summed radii.
const ONCOMING: Vec2 = Vec2::new(5.0, 3.0);

/// Within this many summed radii, whoever has the right of way begins to disregard the other.
const FACE_TO_FACE: f32 = 2.5;

/// Where someone else stands, for a person who is walking.
struct Bearing {
    /// The cosine of the angle from straight ahead, or 0 behind.
    ahead: f32,
    /// How far to the left they are, in summed radii.
    left: f32,
}

impl Bearing {
    /// How squarely they stand in a path that reaches `width` to either side, from -1 to 1. It is positive if they
    /// are on the left.
    #[inline]
    fn blocks(&self, width: f32) -> f32 {
        (fade(self.left.abs(), width) * self.ahead).copysign(self.left)
    }
}

impl Person {
    /// The part of their footprint that is no nearer to anyone else, and not in or behind a wall.
    pub fn footprint(&self, scene: &Scene, outlook: &Outlook) -> Footprint {
        self.claim(scene, outlook).0
    }

    /// Their footprint, and how much those who come the other way urge them to the left, from -1 to 1.
    pub(super) fn claim(&self, scene: &Scene, outlook: &Outlook) -> (Footprint, f32) {
        let (temper, body, way) = (&outlook.temper, scene.body(self.index), scene.way(self.index));
        let (wished, per_speed) = (self.wish.length(), self.speed.max(f32::MIN_POSITIVE).recip());
        let stretch = temper.stretch * body.velocity.dot(way).min(wished).max(0.0) * per_speed;
        let mut footprint = Footprint::new(temper.radius, way * (stretch / (1.0 + stretch)));

        let (mut searched, mut sidestep) = (0.0, 0.0_f32);
        for limit in [NEARBY * body.radius, f32::INFINITY] {
            let needed = (2.0 * footprint.reach() + scene.widest_near(body) - body.radius).min(limit);
            if needed <= searched {
                break;
            }
            scene.each_other(self.index, temper.layers, searched..needed, |index, towards, distance| {
                let other = scene.body(index);
                let apart = distance / (body.radius + other.radius);
                let left = way.perp_dot(towards) * apart + KEEP_RIGHT;
                let bearing = Bearing { ahead: way.dot(towards).max(0.0), left };
                // If both were polite to the last, neither would get through a narrow door.
                let insists = (1.0 - deference(way, scene.way(index))).max(0.0);
                let regard = 1.0 - insists * (2.0 * fade(apart, FACE_TO_FACE)).min(1.0);

                // A square border gives two who meet head-on no side to pass on. A slanted one does.
                let closing = (wished * outlook.comfort - other.velocity.dot(way)).min(2.0 * wished);
                let slant = SLANT * (closing * per_speed).clamp(0.0, 1.0) * bearing.blocks(PATH);
                // It runs midway between the bodies, which for equal ones is midway between the centres.
                let midway = (0.5 * (distance + body.radius - other.radius)).max(0.1 * body.radius);
                footprint.cede((towards + towards.perp() * slant) * (regard / midway));

                // This goes by wishes, because in a jam no velocity tells who is going which way.
                let opposed = (-way.dot(scene.way(index))).max(0.0);
                sidestep -= regard * opposed * bearing.blocks(ONCOMING.y) * fade(apart, ONCOMING.x);
            });
            searched = needed;
        }
        scene
            .walls
            .near(body.position, footprint.reach(), |edge| footprint.cede_to_wall(edge, body.position));
        (footprint, sidestep.clamp(-1.0, 1.0))
    }
}

/// Falls from 1 at no `distance` to 0 at `range`.
#[inline]
fn fade(distance: f32, range: f32) -> f32 {
    (1.0 - distance * range.recip()).max(0.0)
}
