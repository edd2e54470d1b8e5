//! Draws what agents see and propose, with gizmos. Each kind is a file with a `draw` system, and a switch.

mod bodies;
#[cfg(feature = "sprites")]
mod density;
mod dodges;
mod floor_fields;
mod footprints;
mod forces;
#[cfg(feature = "life")]
mod hunts;
mod neighbours;
mod palette;
mod paths;
mod places;
mod routes;
mod selection;
mod sights;
mod slots;
mod switches;
mod velocities;

pub use switches::DebugDraw;

use crate::runtime::{AddToTick, SteeringSystems};
use bevy::{camera::CameraUpdateSystems, prelude::*};
use selection::Selection;

pub(super) fn plugin(app: &mut App) {
    if !app.is_plugin_added::<bevy::gizmos::GizmoPlugin>() {
        return;
    }
    #[cfg(feature = "sprites")]
    density::plugin(app);
    let on = |switch: fn(&DebugDraw) -> bool| move |draw: Res<DebugDraw>| switch(&draw);
    let kinds = (
        routes::draw_fields.run_if(on(|draw| draw.flow_fields)),
        routes::draw.run_if(on(|draw| draw.routes)),
        sights::draw.run_if(on(|draw| draw.sights)),
        neighbours::draw.run_if(on(|draw| draw.neighbours)),
        paths::draw.run_if(on(|draw| draw.paths)),
        slots::draw.run_if(on(|draw| draw.slots)),
        bodies::draw.run_if(on(|draw| draw.bodies)),
        #[cfg(feature = "life")]
        hunts::draw.run_if(on(|draw| draw.hunts)),
        dodges::draw.run_if(on(|draw| draw.dodges)),
        velocities::draw.run_if(on(|draw| draw.velocities)),
        forces::draw.run_if(on(|draw| draw.forces)),
    );
    let frame = (selection::select, kinds.chain()).chain().run_if(selection::needs_update);
    let overlays = (
        floor_fields::draw.run_if(on(|draw| draw.floor_fields)),
        footprints::draw.run_if(on(|draw| draw.footprints)),
    );
    app.init_resource::<Selection>()
        .init_resource::<forces::Recorded>()
        .add_systems(
            PostUpdate,
            (overlays.chain(), frame).chain().after(TransformSystems::Propagate).after(CameraUpdateSystems),
        )
        .add_to_tick(forces::record.run_if(forces::needs_update).in_set(SteeringSystems::Neighbours));
}
