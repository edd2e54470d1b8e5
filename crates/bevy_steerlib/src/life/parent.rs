use bevy::prelude::*;

/// Names the parent who looks after this agent. Bevy removes it when the parent is despawned, and
/// [`Life`](super::Life) when the young one grows up.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// let ewe = world.spawn(Wander::default()).id();
/// let lamb = world.spawn((RaisedBy(ewe), FollowParent::default())).id();
/// assert_eq!(world.get::<Raises>(ewe).unwrap().iter().next(), Some(lamb));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Eq)]
#[reflect(Component, Default)]
#[relationship(relationship_target = Raises)]
pub struct RaisedBy(#[entities] pub Entity);

impl Default for RaisedBy {
    /// A placeholder for scenario files to fill in.
    fn default() -> Self {
        Self(Entity::PLACEHOLDER)
    }
}

/// The young that are [`RaisedBy`] this agent. Bevy keeps it up to date.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// let ewe = world.spawn(Wander::default()).with_related::<RaisedBy>(FollowParent::default()).id();
/// assert_eq!(world.get::<Raises>(ewe).unwrap().len(), 1);
/// ```
#[derive(Component, Reflect, Debug, Default, PartialEq, Eq)]
#[reflect(Component)]
#[relationship_target(relationship = RaisedBy)]
pub struct Raises(Vec<Entity>);
