use glam::Vec2;

/// The sine of 22.5 degrees, which parts the eight directions of the preference matrix.
const OCTANT: f32 = 0.382_683_43;

/// How one person weighs the cells round it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Couplings {
    /// `kS`: the coupling to the static field. Default: 10.
    pub static_coupling: f32,
    /// `kD`: the coupling to the dynamic field, for each trace. Default: 0.
    pub dynamic_coupling: f32,
    /// `M`: the rows are ahead, level and behind, and the columns left, middle and right, as seen along the preferred
    /// velocity. The centre is for staying. Default: all 1.
    pub preferences: [[f32; 3]; 3],
    /// Whether the static field is measured through walls. Default: false.
    pub straight_line: bool,
}

impl Default for Couplings {
    fn default() -> Self {
        Self::new(10.0, 0.0, [[1.0; 3]; 3], false)
    }
}

impl Couplings {
    pub const fn new(
        static_coupling: f32,
        dynamic_coupling: f32,
        preferences: [[f32; 3]; 3],
        straight_line: bool,
    ) -> Self {
        Self { static_coupling, dynamic_coupling, preferences, straight_line }
    }

    pub(super) fn preference(&self, forward: Vec2, direction: Vec2) -> f32 {
        let band = |fraction: f32| usize::from(fraction < OCTANT) + usize::from(fraction < -OCTANT);
        self.preferences[band(forward.dot(direction))][band(forward.perp_dot(direction))]
    }
}
