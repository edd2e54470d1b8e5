//! Turns the agents that are in view into instances for the sprite shader, once a frame.

use super::{
    BatchedSprite,
    look::{Look, UpdateLooks},
    styles::{Style, Styles},
};
use crate::{
    agent::{Control, Motion, NoTransformSync, PoseState},
    draw::camera,
    runtime::{SteeringSettings, TickSchedule, Workers, frames},
    steering::Facing,
    tick::Interpolation,
};
use bevy::{
    camera::{CameraUpdateSystems, visibility::VisibilitySystems},
    prelude::*,
};
use std::ops::Range;
use steerlib::{Frame, Spread};

/// How many agents a thread takes at a time.
const CHUNK: usize = 2048;

/// Below this many cycles a second, an animation fades to its pose at rest.
const FULL_RATE: f32 = 0.5;

/// As the shader takes it: three rows of a matrix for the unit square, a colour, and texture coordinates.
pub(super) type Instance = [[f32; 4]; 5];

/// Consecutive instances that can be drawn together.
#[derive(Clone)]
pub(super) struct Run {
    pub z: f32,
    pub material: u32,
    pub instances: Range<u32>,
}

#[derive(Default)]
pub(super) struct Chunk {
    pub instances: Vec<Instance>,
    pub runs: Vec<Run>,
}

/// A frame's instances. The main world and the renderer swap theirs, so each keeps its memory.
#[derive(Resource, Default)]
pub(super) struct Instances(pub Vec<Chunk>);

pub(super) fn plugin(app: &mut App) {
    let fill = fill.after(UpdateLooks).after(TransformSystems::Propagate).after(CameraUpdateSystems);
    app.init_resource::<Instances>()
        .add_systems(PostUpdate, fill.after(VisibilitySystems::VisibilityPropagate));
}

fn fill(
    mut agents: Query<
        (
            (&mut Look, &InheritedVisibility, &Motion, &GlobalTransform),
            (Has<NoTransformSync>, &PoseState, &Transform, Option<&Facing>),
        ),
        With<BatchedSprite>,
    >,
    cameras: Query<(&Camera, &Projection, &GlobalTransform), With<Camera2d>>,
    (styles, mut instances): (Res<Styles>, ResMut<Instances>),
    (time, schedule, interpolation): (Res<Time>, Res<TickSchedule>, Res<Interpolation>),
    settings: Res<SteeringSettings>,
    workers: Workers,
) {
    let (view, space, lag) = (in_view(&cameras), settings.bounds.space(), interpolation.lag.unwrap_or(0.0));
    // A run condition may have paused the ticks.
    let dt = if interpolation.has_moved || !schedule.is_fixed() { time.delta_secs() } else { 0.0 };
    let (chunks, mut used) = (&mut instances.0, 0);
    for (drawn, (is_unsynced, poses, transforms, facings)) in
        agents.contiguous_iter_mut().into_iter().flatten()
    {
        let (mut looks, shown, motions, globals) = drawn;
        let (first, looks) = (used, looks.bypass_change_detection().chunks_mut(CHUNK));
        used += looks.len();
        chunks.resize_with(chunks.len().max(used), default);
        let place = |row: usize| {
            let motion = &motions[row];
            if !is_unsynced
                || !motion.is_placed()
                || matches!(motion.control, Control::Game | Control::Physics)
            {
                let (axes, origin) = (globals[row].affine().matrix3, globals[row].translation());
                return (
                    Frame { x_axis: axes.x_axis.xy(), y_axis: axes.y_axis.xy(), origin: origin.xy() },
                    origin.z,
                );
            }
            let ((origin, facing), own) =
                (poses[row].interpolated(motion.position, lag, &space), &transforms[row]);
            let frame = match Facing::x_axis(facings.map(|all| &all[row]), facing) {
                Some(axis) => Frame { x_axis: axis * own.scale.x, y_axis: axis.perp() * own.scale.y, origin },
                None => Frame { origin, ..frames::flatten(own) },
            };
            (frame, own.translation.z)
        };
        let parts = (0..).step_by(CHUNK).zip(looks.zip(&mut chunks[first..]));
        workers.pool(motions.len(), 2).each(parts, |(first, (looks, chunk))| {
            chunk.instances.clear();
            chunk.runs.clear();
            for (row, look) in (first..).zip(looks).filter(|&(row, _)| shown[row].get()) {
                let (frame, z) = place(row);
                if let Some(style) = styles.all.get(look.style as usize)
                    && let Some(instance) = instance(look, style, (frame, z), (&motions[row], dt), view)
                {
                    chunk.push(instance, z, style.material);
                }
            }
        });
    }
    chunks.truncate(used);
}

/// The rectangle round all that any camera shows.
fn in_view(cameras: &Query<(&Camera, &Projection, &GlobalTransform), With<Camera2d>>) -> Rect {
    let shown =
        cameras.iter().filter(|(camera, ..)| camera.is_active).map(|(camera, projection, transform)| {
            let looks_down =
                matches!(projection, Projection::Orthographic(_)) && transform.forward().z < -0.9999;
            camera::shown(camera, transform)
                .filter(|_| looks_down)
                .unwrap_or(Rect { min: Vec2::MIN, max: Vec2::MAX })
        });
    shown.fold(Rect::EMPTY, |all, shown| all.union(shown))
}

/// Moves the animation on by `dt`, unless the agent is out of `view`.
#[inline(always)]
fn instance(
    look: &mut Look,
    style: &Style,
    (frame, z): (Frame, f32),
    (motion, dt): (&Motion, f32),
    view: Rect,
) -> Option<Instance> {
    let size = look.size.unwrap_or(style.side) * look.growth;
    let reach = (frame.x_axis.abs() + frame.y_axis.abs()) * size.abs();
    if !((frame.origin + reach).cmpge(view.min) & (frame.origin - reach).cmple(view.max)).all() {
        return None;
    }
    let rate = motion.seen_velocity().length() * look.cycles_per_unit;
    let phase = look.phase + rate * dt;
    look.phase = if phase < 1e6 { phase - phase as i32 as f32 } else { 0.0 };
    let strength = (rate / FULL_RATE).min(1.0);
    let shown = if strength > 0.1 { (look.phase * style.frames.len() as f32) as i32 } else { 0 };
    let picture = style.frames.get(shown as usize).or(style.frames.first())?;
    // Two parabolas are as good as a sine.
    let wave = 2.0 * look.phase - 1.0;
    let swing = 4.0 * wave * (1.0 - wave.abs()) * strength;
    let across = frame.vector(Vec2::X + style.swing.x_axis * swing) * (size * picture.size.x);
    let up = frame.vector(Vec2::Y + style.swing.y_axis * swing) * (size * picture.size.y);
    let corner = frame.origin - 0.5 * (across + up);
    Some([
        [across.x, up.x, 0.0, corner.x],
        [across.y, up.y, 0.0, corner.y],
        [0.0, 0.0, 1.0, z],
        look.color,
        picture.uv,
    ])
}

impl Chunk {
    #[inline(always)]
    fn push(&mut self, instance: Instance, z: f32, material: u32) {
        let index = self.instances.len() as u32;
        self.instances.push(instance);
        match self.runs.last_mut() {
            Some(run) if run.z == z && run.material == material => run.instances.end = index + 1,
            _ => self.runs.push(Run { z, material, instances: index..index + 1 }),
        }
    }
}
