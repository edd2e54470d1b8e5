//! Attracts or scatters the agents near a held mouse button or finger.

use bevy::prelude::*;
use bevy_steerlib::{prelude::*, steerlib::steer};

use crate::input::orders::TakesOrders;
use crate::input::presses::Presses;
use crate::input::zoom::{UserZoom, ZoomSystems};
use crate::scenes::CurrentScene;
use crate::theme;

/// How far the force reaches on the screen, in logical pixels, whatever the size of the world.
const REACH: f32 = 180.0;
/// Weak enough that separation keeps the gathered boids from piling up.
const ATTRACT_WEIGHT: f32 = 0.6;
const SCATTER_WEIGHT: f32 = 4.0;

/// What a press does. As a resource: what a finger or the left button does.
#[derive(Resource, Default, Clone, Copy, PartialEq)]
pub(crate) enum PointerMode {
    #[default]
    Attract,
    Scatter,
}

/// A press on the scene, in world units. It is a behaviour of its own, so a scene's `Seek` and `Flee` carry on.
#[derive(Component, Clone, Copy, PartialEq)]
struct PointerForce {
    mode: PointerMode,
    position: Vec2,
    reach: f32,
}

impl Validate for PointerForce {}

impl Behaviour for PointerForce {
    fn weight(&self) -> f32 {
        match self.mode {
            PointerMode::Attract => ATTRACT_WEIGHT,
            PointerMode::Scatter => SCATTER_WEIGHT,
        }
    }
}

#[derive(Resource, Default, PartialEq)]
struct ActiveForce(Option<PointerForce>);

pub(crate) fn plugin(app: &mut App) {
    let stale = resource_changed::<ActiveForce>.or_eager(resource_exists_and_changed::<CurrentScene>);
    app.init_resource::<PointerMode>()
        .init_resource::<ActiveForce>()
        .add_behaviour::<PointerForce, _>(apply_force)
        .add_systems(Update, (follow_pointer, (attach.run_if(stale), draw_reach)).chain().after(ZoomSystems));
}

fn follow_pointer(
    mut active: ResMut<ActiveForce>,
    chosen: Res<PointerMode>,
    presses: Presses,
    zoom: Res<UserZoom>,
    takes_orders: TakesOrders,
    camera: Single<(&Camera, &GlobalTransform)>,
) {
    let (camera, placement) = *camera;
    let in_world = |point: Vec2| camera.viewport_to_world_2d(placement, point).ok();
    let buttons = [(PointerButton::Secondary, PointerMode::Scatter), (PointerButton::Primary, *chosen)];
    let force =
        buttons.into_iter().filter(|_| !zoom.pinching && !takes_orders.get()).find_map(|(button, mode)| {
            let (_, on_screen) = presses.of(button).next()?;
            let position = in_world(on_screen)?;
            let reach = in_world(on_screen + Vec2::X * REACH)?.distance(position);
            Some(PointerForce { mode, position, reach })
        });
    active.set_if_neq(ActiveForce(force));
}

/// Agents carry the force only during a press, so the motion and the tick time at rest are the scene's own.
fn attach(
    mut commands: Commands,
    active: Res<ActiveForce>,
    agents: Query<(Entity, Has<PointerForce>), With<Agent>>,
) {
    for (agent, affected) in &agents {
        if let Some(force) = active.0 {
            commands.entity(agent).try_insert(force);
        } else if affected {
            commands.entity(agent).try_remove::<PointerForce>();
        }
    }
}

fn apply_force(mut affected: Steer<PointerForce>, targets: Targets) {
    affected.each(|force, agent| {
        let press = targets.locate(agent, force.position.into())?;
        press.is_within(Some(force.reach)).then(|| match force.mode {
            PointerMode::Attract => agent.ease_to(steer::seek(agent, press.offset)),
            PointerMode::Scatter => agent.ease_to(steer::flee(agent, press.offset)),
        })
    });
}

fn draw_reach(active: Res<ActiveForce>, mut gizmos: Gizmos) {
    let Some(force) = active.0 else { return };
    let colour = match force.mode {
        PointerMode::Attract => theme::ACCENT,
        PointerMode::Scatter => theme::ALARM,
    };
    gizmos.circle_2d(force.position, force.reach, colour.with_alpha(0.3)).resolution(96);
}
