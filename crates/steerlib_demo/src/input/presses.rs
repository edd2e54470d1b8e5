//! Fingers and mouse buttons that are down on the scene.

use bevy::{
    ecs::system::SystemParam,
    picking::{
        events::PointerState,
        pointer::{PointerId, PointerLocation},
    },
    prelude::*,
    window::PrimaryWindow,
};

#[derive(SystemParam)]
pub(crate) struct Presses<'w, 's> {
    state: Res<'w, PointerState>,
    pointers: Query<'w, 's, (&'static PointerId, &'static PointerLocation)>,
    pub window: Single<'w, 's, (Entity, &'static Window), With<PrimaryWindow>>,
}

impl Presses<'_, '_> {
    /// The pointers that hold `button`, and where they are in logical pixels. A press that began on a panel
    /// belongs to the panel, wherever it is dragged.
    pub fn of(&self, button: PointerButton) -> impl Iterator<Item = (PointerId, Vec2)> {
        self.pointers.iter().filter_map(move |(&pointer, location)| {
            let began_on_scene = self.state.get(pointer, button)?.pressing.contains_key(&self.window.0);
            Some((pointer, location.location()?.position)).filter(|_| began_on_scene)
        })
    }
}
