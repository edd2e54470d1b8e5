//! Attracts or scatters the agents near a held mouse button or finger.

use bevy::prelude::*;
use bevy_steerlib::{prelude::*, steerlib::steer};

use crate::{
    lens::{Lens, Zooming},
    orders::Orderable,
    presses::Presses,
    scenes::Playing,
    theme,
};

/// How far the lure reaches on the screen, in logical pixels, whatever the size of the world.
const REACH: f32 = 180.0;
/// Weak enough that separation keeps the gathered boids from piling up.
const ATTRACT_WEIGHT: f32 = 0.6;
const SCATTER_WEIGHT: f32 = 4.0;

/// What a press does. As a resource: what a finger or the left button does.
#[derive(Resource, Default, Clone, Copy, PartialEq)]
pub(crate) enum Effect {
    #[default]
    Attract,
    Scatter,
}

/// A press on the scene, in world units. It is a behaviour of its own, so a scene's `Seek` and `Flee` carry on.
#[derive(Component, Clone, Copy, PartialEq)]
struct Lure {
    effect: Effect,
    position: Vec2,
    reach: f32,
}

impl Validate for Lure {}

impl Behaviour for Lure {
    fn weight(&self) -> f32 {
        match self.effect {
            Effect::Attract => ATTRACT_WEIGHT,
            Effect::Scatter => SCATTER_WEIGHT,
        }
    }
}

#[derive(Resource, Default, PartialEq)]
struct Held(Option<Lure>);

pub(crate) fn plugin(app: &mut App) {
    let stale = resource_changed::<Held>.or_eager(resource_exists_and_changed::<Playing>);
    app.init_resource::<Effect>()
        .init_resource::<Held>()
        .add_behaviour::<Lure, _>(pull)
        .add_systems(Update, (follow_pointer, (attach.run_if(stale), draw_reach)).chain().after(Zooming));
}

fn follow_pointer(
    mut held: ResMut<Held>,
    chosen: Res<Effect>,
    presses: Presses,
    lens: Res<Lens>,
    orderable: Orderable,
    camera: Single<(&Camera, &GlobalTransform)>,
) {
    let (camera, placement) = *camera;
    let in_world = |point: Vec2| camera.viewport_to_world_2d(placement, point).ok();
    let buttons = [(PointerButton::Secondary, Effect::Scatter), (PointerButton::Primary, *chosen)];
    let lure =
        buttons.into_iter().filter(|_| !lens.pinching && !orderable.get()).find_map(|(button, effect)| {
            let (_, on_screen) = presses.of(button).next()?;
            let position = in_world(on_screen)?;
            Some(Lure { effect, position, reach: in_world(on_screen + Vec2::X * REACH)?.distance(position) })
        });
    held.set_if_neq(Held(lure));
}

/// Agents carry the lure only during a press, so the motion and the tick time at rest are the scene's own.
fn attach(mut commands: Commands, held: Res<Held>, agents: Query<(Entity, Has<Lure>), With<Agent>>) {
    for (agent, lured) in &agents {
        if let Some(lure) = held.0 {
            commands.entity(agent).try_insert(lure);
        } else if lured {
            commands.entity(agent).try_remove::<Lure>();
        }
    }
}

fn pull(mut lured: Steer<Lure>, targets: Targets) {
    lured.each(|lure, agent| {
        let press = targets.locate(agent, lure.position.into())?;
        press.is_within(Some(lure.reach)).then(|| match lure.effect {
            Effect::Attract => agent.ease_to(steer::seek(agent, press.offset)),
            Effect::Scatter => agent.ease_to(steer::flee(agent, press.offset)),
        })
    });
}

fn draw_reach(held: Res<Held>, mut gizmos: Gizmos) {
    let Some(lure) = held.0 else { return };
    let colour = match lure.effect {
        Effect::Attract => theme::ACCENT,
        Effect::Scatter => theme::ALARM,
    };
    gizmos.circle_2d(lure.position, lure.reach, colour.with_alpha(0.3)).resolution(96);
}
