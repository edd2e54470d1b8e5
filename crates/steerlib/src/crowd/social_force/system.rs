use glam::{Mat2, Vec2};

/// One person's equation of motion for one step: `inertia × change in velocity = force × dt`.
///
/// Each contact adds twice its own derivative to the inertia. For a pair that is exactly a backward Euler step, and
/// for a pile it overestimates the true matrix, so that nobody overshoots although all move at once.
#[derive(Clone, Copy, Debug)]
pub(super) struct System {
    pub dt: f32,
    pub force: Vec2,
    /// How the force changes over the step if everyone keeps their velocity.
    change: Vec2,
    inertia: Mat2,
}

impl System {
    #[inline]
    pub fn new(mass: f32, dt: f32) -> Self {
        Self { dt, force: Vec2::ZERO, change: Vec2::ZERO, inertia: Mat2::from_diagonal(Vec2::splat(mass)) }
    }

    /// Adds a partner who moves at `relative`. It pushes along `normal` with the force `push`, which grows by
    /// `slope` a metre, and rubs with `grip` for each metre a second.
    #[inline]
    pub fn add(&mut self, normal: Vec2, relative: Vec2, push: f32, slope: f32, grip: f32) {
        let (tangent, spring) = (normal.perp(), slope * self.dt);
        self.force += normal * push + tangent * (grip * relative.dot(tangent));
        // Someone who is leaving stops pushing, but never pulls.
        self.change += normal * (spring * relative.dot(normal)).max(-push);
        let (along, across) = (normal * (2.0 * self.dt * spring), tangent * (2.0 * self.dt * grip));
        self.inertia +=
            Mat2::from_cols(along * normal.x + across * tangent.x, along * normal.y + across * tangent.y);
    }

    /// The change in velocity, with the driving force `drive` added.
    #[inline]
    pub fn solve(&self, drive: Vec2) -> Vec2 {
        // In f64, because the determinant of one stiff contact cancels. `Mat2`'s own product may fuse operations.
        let (x, y) = (self.inertia.x_axis.as_dvec2(), self.inertia.y_axis.as_dvec2());
        let impulse = ((self.force + self.change + drive) * self.dt).as_dvec2();
        let determinant = x.perp_dot(y);
        Vec2::new((impulse.perp_dot(y) / determinant) as f32, (x.perp_dot(impulse) / determinant) as f32)
    }
}
