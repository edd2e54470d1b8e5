//! Keeps an agent's `Transform`, which is local and shared with the game, in step with its world-space `Motion`.

use crate::{Agent, AgentId, Motion, SteeringSettings, agent::Drawn, transforms, workers::Workers};
use bevy::{ecs::system::SystemParam, prelude::*};
use steerlib::{Frame, Space, math};

type Parts = (Entity, &'static AgentId, &'static mut Motion, &'static mut Drawn);

/// Every agent's [`Pose`].
#[derive(SystemParam)]
pub(super) struct Poses<'w, 's> {
    queries: ParamSet<
        'w,
        's,
        (
            Query<'w, 's, (Parts, &'static mut Transform), (With<Agent>, Without<ChildOf>)>,
            Query<'w, 's, &'static mut Transform>,
        ),
    >,
    children: Query<'w, 's, (Parts, &'static ChildOf), With<Agent>>,
    parents: Query<'w, 's, &'static ChildOf>,
    by_depth: Local<'s, Vec<(usize, Entity)>>,
    settings: Res<'w, SteeringSettings>,
    workers: Workers<'w>,
}

/// One agent's place, in both its forms.
pub(super) struct Pose<'a> {
    pub entity: Entity,
    pub id: AgentId,
    pub motion: Mut<'a, Motion>,
    drawn: &'a mut Drawn,
    transform: Mut<'a, Transform>,
    parent: Option<(Entity, &'a Frame)>,
    space: Space,
}

impl Poses<'_, '_> {
    /// Takes in the game's teleports and calls `work` on each pose, parents before their children.
    #[inline]
    pub fn each(&mut self, work: impl Fn(&mut Pose) + Send + Sync) {
        let space = self.settings.bounds.space();
        self.workers.each(&mut self.queries.p0(), 1, |((entity, &id, motion, mut drawn), transform)| {
            let drawn = drawn.bypass_change_detection();
            work(Pose { entity, id, motion, drawn, transform, parent: None, space }.follow_game());
        });

        self.by_depth.clear();
        let depth = |entity: Entity| self.parents.iter_ancestors::<ChildOf>(entity).count();
        self.by_depth.extend(self.children.iter().map(|((entity, ..), _)| (depth(entity), entity)));
        self.by_depth.sort_unstable_by_key(|(depth, _)| *depth);
        let mut transforms = self.queries.p1();
        let mut last_parent = (Entity::PLACEHOLDER, Frame::IDENTITY);
        for &(_, entity) in &*self.by_depth {
            let Ok(((_, &id, motion, mut drawn), &ChildOf(parent))) = self.children.get_mut(entity) else {
                continue;
            };
            if last_parent.0 != parent {
                let frame = transforms::world_frame(parent, &transforms.as_readonly(), &self.parents);
                last_parent = (parent, frame.unwrap_or(Frame::IDENTITY));
            }
            let Ok(transform) = transforms.get_mut(entity) else { continue };
            let (drawn, parent) = (drawn.bypass_change_detection(), Some((parent, &last_parent.1)));
            work(Pose { entity, id, motion, drawn, transform, parent, space }.follow_game());
        }
    }
}

impl Pose<'_> {
    /// Moves the agent to its `Transform`, if that is not where the plugin left it.
    #[inline(always)]
    fn follow_game(&mut self) -> &mut Self {
        if self.transform.translation.truncate() != self.drawn.translation
            || self.parent.map(|(parent, _)| parent) != self.drawn.parent
            || !self.motion.is_placed()
        {
            self.teleport();
        }
        self
    }

    #[cold]
    fn teleport(&mut self) {
        let local = transforms::flatten(&self.transform);
        let world = self.parent.map_or(local, |(_, parent)| parent.frame(&local));
        self.motion.position =
            if world.origin.is_finite() { self.space.wrap(world.origin) } else { world.origin };
        if !self.motion.is_placed() {
            self.motion.heading = self.motion.velocity.normalize_or(world.x_axis.normalize_or(Vec2::X));
        }
        let parent = self.parent.map(|(parent, _)| parent);
        *self.drawn =
            Drawn { translation: local.origin, parent, step: Vec2::ZERO, faced: self.motion.heading };
    }

    /// Brings the agent inside a wrapping world whose bounds have changed.
    #[inline(always)]
    pub fn wrap(&mut self) {
        let motion = self.motion.bypass_change_detection();
        motion.position = self.space.wrap(motion.position);
    }

    /// Writes the `Transform` as it was the share `lag` of a tick ago. An agent at rest leaves it untouched.
    #[inline(always)]
    pub fn show(&mut self, lag: f32) {
        if !self.motion.sound {
            return;
        }
        let Motion { mut position, heading: mut facing, .. } = *self.motion;
        if lag > 0.0 {
            position = self.space.wrap(position - self.drawn.step * lag);
            if facing != self.drawn.faced {
                facing = facing.lerp(self.drawn.faced, lag).normalize_or(facing);
            }
        }
        if let Some((_, parent)) = self.parent {
            let Some(inverse) = parent.inverse() else { return };
            (position, facing) = (inverse.point(position), inverse.vector(facing).normalize_or(facing));
        }
        let half = math::half_turn(facing);
        let rotation = Quat::from_xyzw(0.0, 0.0, half.y, half.x);
        if position != self.drawn.translation || rotation != self.transform.rotation {
            let transform = &mut *self.transform;
            (transform.translation.x, transform.translation.y) = position.into();
            transform.rotation = rotation;
            self.drawn.translation = position;
        }
    }
}
