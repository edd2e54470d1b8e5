use crate::math;
use glam::Vec2;

/// What a behaviour knows of the agent that it steers, for one step.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Body {
    /// Where it is.
    pub position: Vec2,
    /// How it moves.
    pub velocity: Vec2,
    /// The unit vector that it faces. Unlike the velocity, it survives a stop.
    pub heading: Vec2,
    /// Its size.
    pub radius: f32,
    /// The fastest that it moves by itself.
    pub max_speed: f32,
    /// The fastest that it changes its velocity.
    pub max_acceleration: f32,
    /// The radius of its turn at top speed, if it cannot stop to turn. Otherwise 0.
    pub turn_radius: f32,
    /// The length of the step, in seconds.
    pub dt: f32,
}

impl Body {
    /// A body at rest on the origin, facing +x.
    #[inline]
    pub fn new(radius: f32, max_speed: f32, max_acceleration: f32, dt: f32) -> Self {
        let (position, velocity, heading) = (Vec2::ZERO, Vec2::ZERO, Vec2::X);
        Self { position, velocity, heading, radius, max_speed, max_acceleration, turn_radius: 0.0, dt }
    }

    /// The same body in another place and motion.
    #[inline]
    pub fn moving(self, position: Vec2, velocity: Vec2, heading: Vec2) -> Self {
        Self { position, velocity, heading, ..self }
    }

    /// Caps `acceleration` at what the body can do.
    #[inline]
    pub fn limit(&self, acceleration: Vec2) -> Vec2 {
        math::limit(acceleration, self.max_acceleration)
    }

    /// The acceleration that eases out a `difference` in velocity.
    ///
    /// It is the full acceleration from half the top speed upwards, whatever the units and the tick rate,
    /// and never so much that one step overshoots.
    #[inline]
    pub fn ease(&self, difference: Vec2) -> Vec2 {
        math::limit(difference / self.mismatch(), 1.0) * self.max_acceleration
    }

    /// The least difference in velocity that [`ease`](Self::ease) answers with the top acceleration.
    #[inline]
    pub fn mismatch(&self) -> f32 {
        (0.5 * self.max_speed).max(self.max_acceleration * self.dt)
    }

    /// The acceleration that eases the velocity to `wanted`.
    #[inline]
    pub fn ease_to(&self, wanted: Vec2) -> Vec2 {
        self.ease(wanted - self.velocity)
    }

    /// The acceleration that reaches the velocity `wanted` as soon as possible.
    #[inline]
    pub fn snap_to(&self, wanted: Vec2) -> Vec2 {
        self.limit((wanted - self.velocity) / self.dt)
    }

    /// How far the body travels while it brakes from `speed`.
    #[inline]
    pub fn braking_distance(&self, speed: f32) -> f32 {
        0.5 * speed * speed / self.max_acceleration
    }

    /// The velocity after one step of `acceleration`, within both limits.
    ///
    /// A body that was thrown past its top speed sheds the excess at its top acceleration.
    #[inline]
    pub fn accelerate(&self, acceleration: Vec2) -> Vec2 {
        let mut wanted = self.velocity + self.limit(acceleration) * self.dt;
        // A crowd tends to be all at its top speed or all below it, so here a branch beats a root.
        if wanted.length_squared() > self.max_speed * self.max_speed {
            wanted = math::limit(wanted, self.max_speed);
        }
        if self.velocity.length_squared() > 1.000_001 * self.max_speed * self.max_speed {
            return self.approach(wanted);
        }
        // Braking leaves a rounding error behind, and a body at rest should be truly at rest.
        let left = wanted.length_squared();
        if left < 1e-10 * self.velocity.length_squared() { Vec2::ZERO } else { wanted }
    }

    /// The velocity nearest to `wanted` that one step can reach.
    #[inline]
    pub fn approach(&self, wanted: Vec2) -> Vec2 {
        let (change, most) = (wanted - self.velocity, self.max_acceleration * self.dt);
        if change.length_squared() <= most * most {
            wanted
        } else {
            self.velocity + change.clamp_length_max(most)
        }
    }

    /// Where the body faces once it moves at `velocity`. A very low speed is too noisy to turn it.
    #[inline]
    pub fn heading_at(&self, velocity: Vec2) -> Vec2 {
        let speed = velocity.length();
        if speed > 0.01 * self.max_speed { velocity / speed } else { self.heading }
    }
}
