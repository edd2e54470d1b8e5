use super::{Control, UpdateTimer};
use crate::runtime::stored;
use crate::runtime::{
    Frames, WarnOnce,
    validate::{self, InvalidField, Validate},
};
use bevy::{
    ecs::entity::{ComponentCloneCtx, SourceComponent},
    prelude::*,
};
use serde::{Deserialize, Serialize};
use steerlib::Space;

/// An agent's place and movement in world space, as of the last tick.
///
/// Game logic should read this, and not the `Transform`, which is interpolated for drawing.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// fn knock_back(mut agents: Query<&mut Motion>) {
///     for mut motion in &mut agents {
///         let away = -motion.heading();
///         motion.velocity += away * 300.0;
///     }
/// }
/// # App::new().add_plugins((MinimalPlugins, SteeringPlugin::default())).add_systems(Update, knock_back).update();
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[serde(default)]
pub struct Motion {
    /// Add to it for an impulse. An agent thrown past its top speed slows down within its top acceleration.
    /// Default: zero.
    #[doc(alias = "impulse")]
    pub velocity: Vec2,
    #[reflect(ignore)]
    pub(crate) position: Vec2,
    /// Zero until the first tick has placed the agent.
    #[reflect(ignore)]
    pub(crate) heading: Vec2,
    /// The agent's index in this tick's snapshot.
    #[reflect(ignore)]
    #[serde(skip)]
    pub(crate) index: u32,
    /// Whether it takes part in this tick: placed, and with nothing invalid.
    #[reflect(ignore)]
    pub(crate) is_active: bool,
    /// Who moves it in this tick.
    #[reflect(ignore)]
    pub(crate) control: Control,
    #[reflect(ignore)]
    pub(crate) timer: UpdateTimer,
}

impl Default for Motion {
    fn default() -> Self {
        Self::from_velocity(Vec2::ZERO)
    }
}

impl Motion {
    /// The motion of an agent that starts out at `velocity`.
    pub const fn from_velocity(velocity: Vec2) -> Self {
        Self {
            velocity,
            position: Vec2::ZERO,
            heading: Vec2::ZERO,
            index: 0,
            is_active: false,
            control: Control::Plugin,
            timer: UpdateTimer::EVERY_TICK,
        }
    }

    /// Where the agent is. It is zero until the agent's first tick.
    pub fn position(&self) -> Vec2 {
        self.position
    }

    /// The unit vector that the agent moves along, or last moved along.
    pub fn heading(&self) -> Vec2 {
        if self.is_placed() { self.heading } else { Vec2::X }
    }

    pub(crate) fn is_placed(&self) -> bool {
        self.heading != Vec2::ZERO
    }

    /// Whether its behaviours steer it in this tick.
    #[inline]
    pub(crate) fn is_steered(&self) -> bool {
        self.is_active && matches!(self.control, Control::Plugin | Control::Physics)
    }

    /// Whether its behaviours run in this tick. If it is steered and they do not, the last acceleration is reused.
    #[inline]
    pub(crate) fn is_due(&self) -> bool {
        self.is_steered() && self.timer.is_due()
    }

    /// Takes `velocity` if it is finite, and flags a change only if there is one.
    #[inline]
    pub(crate) fn set_velocity(motion: &mut Mut<Self>, velocity: Vec2) {
        if velocity != motion.velocity && velocity.is_finite() {
            motion.velocity = velocity;
        }
    }

    /// Makes a sleeping agent's behaviours run in this tick.
    pub(crate) fn wake(&mut self) {
        if self.velocity == Vec2::ZERO {
            self.timer = self.timer.interrupted();
        }
    }

    /// The velocity that others see. A paused agent keeps its own for later.
    #[inline]
    pub(crate) fn seen_velocity(&self) -> Vec2 {
        if self.control == Control::Paused { Vec2::ZERO } else { self.velocity }
    }
}

/// Where `entity` is, which for an agent is up to its `motion`. An invalid entity is nowhere.
pub(crate) fn position_of(entity: Entity, motion: Option<&Motion>, frames: &Frames) -> Option<Vec2> {
    match motion {
        Some(motion) => motion.is_active.then_some(motion.position),
        None => frames.of(entity).map(|frame| frame.origin).filter(|&origin| validate::is_point(origin)),
    }
}

impl Validate for Motion {
    #[inline]
    fn validate(&self) -> Result<(), InvalidField> {
        validate::point("velocity", self.velocity)
    }
}

/// What the plugin needs to draw an agent between ticks, and to tell the game's writes from its own.
#[derive(Component, Clone, Copy, Default, Serialize, Deserialize)]
#[component(clone_behavior = Custom(clone_without_parent))]
#[serde(default)]
pub(crate) struct PoseState {
    /// The translation that the plugin last wrote or saw.
    pub translation: Vec2,
    /// The parent that it was relative to.
    #[entities]
    #[serde(with = "stored")]
    pub parent: Option<Entity>,
    /// How far the last tick moved the agent. Unlike a previous position, it cannot streak across a wrap edge.
    /// Under [`Control::Game`], it is how far the game has moved the agent since the last tick.
    pub step: Vec2,
    /// What rounding has taken from its steps so far. Far from the origin, that can be all of a slow one.
    pub remainder: Vec2,
    /// The way that the agent faces.
    pub facing: Vec2,
    /// The way that it faced before the last tick.
    pub faced: Vec2,
    /// For how many more ticks it counts as clear of walls, which its own steps cannot change.
    pub clear_for: u8,
    /// For an invalid position or velocity.
    pub warning: WarnOnce,
}

/// A cloned child counts as reparented, so that it starts from its own `Transform` and not where its original stands.
fn clone_without_parent(source: &SourceComponent, context: &mut ComponentCloneCtx) {
    if let Some(&state) = source.read::<PoseState>() {
        context.write_target_component(PoseState { parent: None, ..state });
    }
}

impl PoseState {
    /// Where the agent was, and what it faced, the fraction `lag` of a tick before it came to `position`.
    #[inline(always)]
    pub fn interpolated(&self, position: Vec2, lag: f32, space: &Space) -> (Vec2, Vec2) {
        if lag > 0.0 {
            let turned = || self.facing.lerp(self.faced, lag).normalize_or(self.facing);
            (
                space.wrap(position - self.step * lag),
                if self.facing == self.faced { self.facing } else { turned() },
            )
        } else {
            (position, self.facing)
        }
    }
}
