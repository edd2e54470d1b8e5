//! Keeps an agent's `Transform`, which is local and shared with the game, in step with its world-space `Motion`.

use crate::{
    agent::{Agent, AgentId, Control, Crossing, Motion, PoseState},
    runtime::{SteeringSettings, Workers, frames},
    steering::Facing,
};
use bevy::{
    ecs::{
        query::{QueryFilter, QueryItem},
        system::SystemParam,
    },
    prelude::*,
};
use steerlib::{Frame, Space, math};

/// A body that the game moves this many times faster than it can go, or was going, has been teleported.
const TELEPORT_SPEED_FACTOR: f32 = 20.0;

/// The seconds over which such a body's velocity is averaged.
const VELOCITY_SMOOTHING: f32 = 0.08;

type Parts = (
    Entity,
    &'static Agent,
    &'static AgentId,
    &'static mut Motion,
    &'static mut PoseState,
    (Option<&'static Control>, Option<&'static Crossing>),
    Option<&'static Facing>,
);

/// The [`Pose`] of every agent that passes `F`.
#[derive(SystemParam)]
pub(super) struct Poses<'w, 's, F: QueryFilter + 'static = ()> {
    queries: ParamSet<
        'w,
        's,
        (
            Query<'w, 's, (Parts, &'static mut Transform), (Without<ChildOf>, F)>,
            Query<'w, 's, &'static mut Transform>,
        ),
    >,
    children: Query<'w, 's, (Parts, &'static ChildOf), F>,
    parents: Query<'w, 's, &'static ChildOf>,
    by_depth: Local<'s, Vec<(usize, Entity)>>,
    settings: Res<'w, SteeringSettings>,
    workers: Workers<'w, 's>,
}

/// One agent's place, in both its forms.
pub(super) struct Pose<'a> {
    pub entity: Entity,
    pub id: AgentId,
    pub motion: Mut<'a, Motion>,
    agent: &'a Agent,
    control: Control,
    facing: Option<&'a Facing>,
    pub state: Mut<'a, PoseState>,
    transform: Mut<'a, Transform>,
    parent: Option<&'a (Entity, Frame)>,
    space: &'a Space,
}

impl<F: QueryFilter> Poses<'_, '_, F> {
    /// Calls `work` on each pose, parents before their children.
    #[inline]
    pub fn each(&mut self, work: impl Fn(&mut Pose) + Send + Sync) {
        let space = self.settings.bounds.space();
        self.workers.each(
            &mut self.queries.p0(),
            1,
            #[inline(always)]
            |(parts, transform)| work(&mut Pose::new(parts, transform, None, &space)),
        );

        self.by_depth.clear();
        let depth = |entity: Entity| self.parents.iter_ancestors::<ChildOf>(entity).count();
        self.by_depth.extend(self.children.iter().map(|((entity, ..), _)| (depth(entity), entity)));
        self.by_depth.sort_unstable_by_key(|(depth, _)| *depth);
        let mut transforms = self.queries.p1();
        let mut last_parent = (Entity::PLACEHOLDER, Frame::IDENTITY);
        for &(_, entity) in &*self.by_depth {
            let Ok((parts, &ChildOf(parent))) = self.children.get_mut(entity) else { continue };
            if last_parent.0 != parent {
                let frame = frames::world_frame(parent, &transforms.as_readonly(), &self.parents);
                last_parent = (parent, frame.unwrap_or(Frame::IDENTITY));
            }
            let Ok(transform) = transforms.get_mut(entity) else { continue };
            work(&mut Pose::new(parts, transform, Some(&last_parent), &space));
        }
    }
}

impl<'a> Pose<'a> {
    #[inline(always)]
    fn new(
        parts: QueryItem<'a, '_, Parts>,
        transform: Mut<'a, Transform>,
        parent: Option<&'a (Entity, Frame)>,
        space: &'a Space,
    ) -> Self {
        let (entity, agent, &id, motion, state, (control, crossing), facing) = parts;
        let control = crossing.map(Crossing::control).or(control.copied()).unwrap_or_default();
        Self { entity, id, motion, agent, control, facing, state, transform, parent, space }
    }

    /// Whether the game has spawned, moved or reparented the agent since the plugin last took that in.
    #[inline(always)]
    pub fn was_moved_by_game(&self) -> bool {
        self.transform.translation.truncate() != self.state.translation
            || self.parent.map(|&(parent, _)| parent) != self.state.parent
            || !self.motion.is_placed()
    }

    /// Whether its parent has moved it. One that the plugin moves stays where it is in the world.
    #[inline(always)]
    fn was_carried(&self) -> bool {
        self.parent.is_some_and(|(_, parent)| {
            matches!(self.control, Control::Game | Control::Physics)
                && self.space.wrap(parent.point(self.state.translation)) != self.motion.position
        })
    }

    /// Moves the agent to its `Transform`, if that is not where the plugin left it.
    #[inline(always)]
    pub fn read_transform(&mut self) -> &mut Self {
        if self.was_moved_by_game() || self.was_carried() {
            let parent = self.parent.map(|&(parent, _)| parent);
            let local = frames::flatten(&self.transform);
            let world = self.parent.map_or(local, |(_, parent)| parent.frame(&local));
            let forward = world.vector(self.facing.map_or(Vec2::X, |facing| facing.forward));
            teleport(&mut self.motion, &mut self.state, world.origin, forward, self.control, self.space);
            (self.state.translation, self.state.parent) = (local.origin, parent);
        }
        self
    }

    /// Starts a tick of `dt` seconds: takes in who moves the agent, and any change of bounds.
    #[inline(always)]
    pub fn begin(&mut self, dt: f32) {
        let motion = self.motion.bypass_change_detection();
        if self.space.corners().is_some() {
            motion.position = self.space.wrap(motion.position);
        }
        // A store that changes nothing would still make the processor write the line back.
        if motion.control != self.control {
            motion.control = self.control;
        }
        if self.control == Control::Game {
            estimate_velocity(&mut self.motion, &mut self.state, self.agent, dt);
        }
    }

    /// Writes the `Transform` as it was the fraction `lag` of a tick ago. An agent at rest leaves it untouched.
    #[inline(always)]
    pub fn write_transform(&mut self, lag: f32) {
        if !self.motion.is_active || matches!(self.control, Control::Game | Control::Physics) {
            return;
        }
        let PoseState { step, facing, faced, .. } = *self.state;
        if !self.motion.timer.is_due() && step == Vec2::ZERO && facing == faced && self.parent.is_none() {
            return;
        }
        let (mut position, mut facing) = self.state.interpolated(self.motion.position, lag, self.space);
        if let Some((_, parent)) = self.parent {
            let Some(inverse) = parent.inverse() else { return };
            (position, facing) = (inverse.point(position), inverse.vector(facing).normalize_or(facing));
        }
        let half = Facing::x_axis(self.facing, facing).map(math::half_turn);
        let rotation = half.map_or(self.transform.rotation, |half| Quat::from_xyzw(0.0, 0.0, half.y, half.x));
        if position != self.state.translation || rotation != self.transform.rotation {
            let transform = &mut *self.transform;
            (transform.translation.x, transform.translation.y) = position.into();
            transform.rotation = rotation;
            self.state.bypass_change_detection().translation = position;
        }
    }
}

// These two take a pose's parts, because a pose that is passed on whole has to be built in memory for every agent.

#[inline(never)]
fn teleport(
    motion: &mut Motion,
    state: &mut PoseState,
    to: Vec2,
    forward: Vec2,
    control: Control,
    space: &Space,
) {
    let position = if to.is_finite() { space.wrap(to) } else { to };
    let walked = control == Control::Game && motion.is_placed();
    state.step = if walked { state.step + space.offset(motion.position, position) } else { Vec2::ZERO };
    if !motion.is_placed() {
        motion.heading = motion.velocity.normalize_or(forward.normalize_or(Vec2::X));
        state.facing = motion.heading;
    }
    motion.position = position;
    if motion.timer.spans_ticks() {
        motion.timer = motion.timer.interrupted();
    }
    (state.faced, state.clear_for) = (state.facing, 0);
}

/// The game moves a body by frames, of which a tick can have none or several, so this takes a running mean.
#[inline(always)]
fn estimate_velocity(motion: &mut Mut<Motion>, state: &mut PoseState, agent: &Agent, dt: f32) {
    let (measured, old) = (std::mem::take(&mut state.step) / dt, motion.velocity);
    let is_teleport = measured.length() > TELEPORT_SPEED_FACTOR * agent.max_speed.max(old.length());
    if !is_teleport && measured.is_finite() && measured != old {
        let velocity = old + (measured - old) * (dt / (dt + VELOCITY_SMOOTHING));
        let stopped = measured == Vec2::ZERO && velocity.length() <= 0.001 * agent.max_speed;
        motion.velocity = if stopped { Vec2::ZERO } else { velocity };
    }
}
