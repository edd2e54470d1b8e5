use super::{
    column::ColumnSaver,
    forms::{Form, Own},
    part::Saver,
    value::{Saveable, ValueSaver},
};
use bevy::{
    ecs::component::{ComponentId, Immutable, Mutable},
    prelude::*,
};
use serde::{Serialize, de::DeserializeOwned};
use std::sync::Arc;

/// Adds a game's own components and resources to every [`SteeringState`](super::SteeringState).
///
/// Each has a name in saves, which must never change. Mark a component's `Entity` and [`Target`](crate::Target) fields
/// with `#[entities]`, and give any field that you add later a `#[serde(default)]`. To serialise a bare `Entity`, turn
/// on Bevy's `serialize` feature. It does not matter whether the plugin has been added yet.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # use serde::{Deserialize, Serialize};
/// #[derive(Component, Clone, Serialize, Deserialize)]
/// struct Health(f32);
///
/// App::new().add_plugins(SteeringPlugin::default()).save_component::<Health>("health");
/// ```
pub trait RegisterState {
    /// Saves every `C`. Any entity that has one is part of the state, whether or not it is an agent.
    fn save_component<C>(&mut self, name: &str) -> &mut Self
    where
        C: Component<Mutability = Mutable> + Clone + Serialize + DeserializeOwned;

    /// The same for an immutable component, such as a relationship. Each restore inserts it again.
    fn save_immutable_component<C>(&mut self, name: &str) -> &mut Self
    where
        C: Component<Mutability = Immutable> + Clone + Serialize + DeserializeOwned;

    /// Saves the resource `R`. Restoring a state that lacks it removes it.
    fn save_resource<R>(&mut self, name: &str) -> &mut Self
    where
        R: Resource + Clone + Serialize + DeserializeOwned;
}

impl RegisterState for App {
    fn save_component<C>(&mut self, name: &str) -> &mut Self
    where
        C: Component<Mutability = Mutable> + Clone + Serialize + DeserializeOwned,
    {
        add_column(self, name, ColumnSaver::<C, Own>::mutable());
        self
    }

    fn save_immutable_component<C>(&mut self, name: &str) -> &mut Self
    where
        C: Component<Mutability = Immutable> + Clone + Serialize + DeserializeOwned,
    {
        add_column(self, name, ColumnSaver::<C, Own>::immutable());
        self
    }

    fn save_resource<R>(&mut self, name: &str) -> &mut Self
    where
        R: Resource + Clone + Serialize + DeserializeOwned,
    {
        add_value(self, name, ValueSaver::<R>::resource().shared_by_peers());
        self
    }
}

/// What the names of the plugin's own parts begin with.
pub(super) const PREFIX: &str = "steerlib::";

/// The savers, in the order in which they insert: the plugin's come first, so a game's observers see whole agents.
#[derive(Resource, Default)]
pub(super) struct Savers {
    pub all: Vec<Registered>,
    /// The components that make an entity part of the state, sorted.
    pub owning: Vec<ComponentId>,
}

pub(super) struct Registered {
    pub name: Arc<str>,
    pub saver: Box<dyn Saver>,
    /// Whether it has to wait for the other savers to say which entities are in the state.
    pub is_attached: bool,
}

impl Savers {
    /// Lends out those of `world`, or none if it lacks the plugin.
    pub fn scope<T>(world: &mut World, work: impl FnOnce(&mut World, &mut Self) -> T) -> T {
        let mut savers = std::mem::take(&mut *world.get_resource_or_init::<Self>());
        let result = work(world, &mut savers);
        *world.resource_mut::<Self>() = savers;
        result
    }

    fn add(&mut self, registered: Registered) -> bool {
        if self.all.iter().any(|other| other.name == registered.name) {
            error!("`{}` is saved already, so its second type is not", registered.name);
            return false;
        }
        self.all.push(registered);
        self.all.sort_by_key(|registered| !registered.name.starts_with(PREFIX));
        true
    }
}

pub(super) fn add_column<C: Component + Clone, F: Form<C>>(
    app: &mut App,
    name: &str,
    saver: ColumnSaver<C, F>,
) {
    let (id, is_attached) = (app.world_mut().register_component::<C>(), saver.is_attached);
    let mut savers = app.world_mut().get_resource_or_init::<Savers>();
    if savers.add(Registered { name: name.into(), saver: Box::new(saver), is_attached }) && !is_attached {
        savers.owning.push(id);
        savers.owning.sort_unstable();
    }
}

pub(super) fn add_value<T: Saveable>(app: &mut App, name: &str, saver: ValueSaver<T>) {
    add_saver(app, name, saver, false);
}

pub(super) fn add_saver(app: &mut App, name: &str, saver: impl Saver + 'static, is_attached: bool) {
    let registered = Registered { name: name.into(), saver: Box::new(saver), is_attached };
    app.world_mut().get_resource_or_init::<Savers>().add(registered);
}
