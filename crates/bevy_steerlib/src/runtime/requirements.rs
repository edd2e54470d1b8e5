use bevy::prelude::*;

/// Makes `C` require `R`, where `#[require]` would have `C`'s module import one that imports it.
pub(crate) fn require<C: Component, R: Component + Default>(app: &mut App) {
    if let Err(error) = app.try_register_required_components::<C, R>() {
        error!("add SteeringPlugin before spawning any {}: {error}", ShortName::of::<C>());
    }
}
