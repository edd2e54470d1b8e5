use super::{CauseOfDeath, Hunger, RaisedBy, birth, events};
use crate::{
    Agent, AgentId, Control, Layers, Motion, Neighbours, Steering,
    outbox::Outbox,
    validate::{self, InvalidField, Validate},
};
use bevy::prelude::*;
use rand::RngExt;

/// Life spans vary by this share either way, so that a generation does not die at once.
const LUCK: f32 = 0.3;

/// Its herd is those within this many of its radii.
const HERD: f32 = 25.0;

/// Makes an agent grow up, give birth and die of age. Times are in seconds.
///
/// Every adult can be a mother. A newborn is a clone of her, so it has her looks, her behaviours and any component
/// of the game's that is `Clone`. It is [`RaisedBy`] her until it is grown. See [`Born`](super::Born) and
/// [`Died`](super::Died). A paused agent does not age.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn((Life::default().with_age(20.0).with_cap(200), Wander::default(), FollowParent::default()));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
pub struct Life {
    /// How long it has lived. Default: 0.
    pub age: f32,
    /// The age at which it is an adult. Default: 15.
    pub maturity: f32,
    /// How long its kind lives with room to spare, give or take 30%. Default: 120.
    pub life_span: f32,
    /// A newborn's share of the top speed. It rises evenly to all of it at maturity. Default: 0.5.
    pub newborn_speed: f32,
    /// An adult's births a second with room to spare. It falls evenly to none at the cap. Default: 0.03.
    pub fertility: f32,
    /// No birth takes its species past this many. Default: 500.
    pub cap: u32,
    /// Fertility also falls to none with this many of its species within 25 of its radii, which keeps a population
    /// spread out. Default: no limit.
    pub herd_size: Option<u32>,
    /// The share of the life span that is lost at the cap. Default: 0.3.
    pub strain: f32,
    /// Its own multiple of the life span, drawn in its first tick.
    #[reflect(ignore)]
    pub(super) luck: Option<f32>,
}

impl Life {
    /// How far it has grown, from 0 at birth to 1 for an adult.
    pub fn growth(&self) -> f32 {
        if self.is_adult() { 1.0 } else { self.age / self.maturity }
    }

    /// Whether it has grown up.
    pub fn is_adult(&self) -> bool {
        self.age >= self.maturity
    }

    /// Its age, from 0 at birth to 1 at the end of the usual life span.
    pub(super) fn stage(&self) -> f32 {
        (self.age / self.life_span).min(1.0)
    }
}

impl Default for Life {
    fn default() -> Self {
        Self {
            age: 0.0,
            maturity: 15.0,
            life_span: 120.0,
            newborn_speed: 0.5,
            fertility: 0.03,
            cap: 500,
            herd_size: None,
            strain: 0.3,
            luck: None,
        }
    }
}

setters!(Life {
    with_age => age: f32,
    with_maturity => maturity: f32,
    with_life_span => life_span: f32,
    with_newborn_speed => newborn_speed: f32,
    with_fertility => fertility: f32,
    with_cap => cap: u32,
    with_herd_size => herd_size: u32,
    with_strain => strain: f32,
});

impl Validate for Life {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::non_negative("age", self.age)?;
        validate::non_negative("maturity", self.maturity)?;
        validate::positive("life_span", self.life_span)?;
        validate::within("newborn_speed", self.newborn_speed, 0.0..=1.0)?;
        validate::non_negative("fertility", self.fertility)?;
        validate::within("strain", self.strain, 0.0..=1.0)
    }
}

/// Whether time passes for an agent in this tick.
pub(super) fn is_living(motion: &Motion) -> bool {
    motion.sound && motion.control != Control::Paused
}

pub(super) fn limit_speed(mut agents: Query<(&Life, &Agent, &mut Steering)>) {
    for (life, agent, mut steering) in agents.iter_mut().filter(|(life, ..)| !life.is_adult()) {
        let share = life.newborn_speed + (1.0 - life.newborn_speed) * life.growth();
        steering.bypass_change_detection().limit_speed(share * agent.max_speed);
    }
}

/// How many there are of each species. There are few, so a list is quicker than a map.
#[derive(Default)]
pub(super) struct Census(Vec<(Layers, u32)>);

impl Census {
    fn of(&mut self, species: Layers) -> &mut u32 {
        let at = self.0.iter().position(|(other, _)| *other == species).unwrap_or(self.0.len());
        if at == self.0.len() {
            self.0.push((species, 0));
        }
        &mut self.0[at].1
    }
}

pub(super) fn live(
    mut agents: Query<(Entity, &AgentId, &Agent, &Motion, &mut Life, &mut Steering, Option<&Hunger>)>,
    neighbours: Neighbours,
    outbox: Res<Outbox>,
    time: Res<Time>,
    mut census: Local<Census>,
    mut mothers: Local<Vec<(AgentId, Entity, Layers, u32)>>,
) {
    let dt = time.delta_secs();
    census.0.clear();
    agents.iter().for_each(|(_, _, agent, ..)| *census.of(agent.layers) += 1);

    for (entity, &id, agent, motion, mut life, mut steering, hunger) in
        agents.iter_mut().filter(|(_, _, _, motion, ..)| is_living(motion))
    {
        let (life, rng) = (life.bypass_change_detection(), &mut steering.bypass_change_detection().rng);
        let (was_adult, luck) = (
            life.is_adult(),
            *life.luck.get_or_insert_with(|| 1.0 + LUCK * (2.0 * rng.random::<f32>() - 1.0)),
        );
        life.age += dt;
        let crowding = (*census.of(agent.layers) as f32 / life.cap as f32).min(1.0);
        if life.age > life.life_span * luck * (1.0 - life.strain * crowding) {
            outbox.queue(id.get(), move |world| events::die(world, entity, CauseOfDeath::Age));
        } else if life.is_adult() && !was_adult {
            outbox.queue(id.get(), move |world| {
                if let Ok(mut grown) = world.get_entity_mut(entity) {
                    grown.remove::<RaisedBy>();
                }
            });
        } else if life.is_adult()
            && hunger.is_none_or(Hunger::can_bear)
            && rng.random::<f32>() < life.fertility * (1.0 - crowding) * dt
            && life.herd_size.is_none_or(|most| {
                let near = neighbours.within(motion.position, HERD * agent.radius).except(entity).iter();
                rng.random::<f32>() * most as f32
                    > near.filter(|other| other.layers == agent.layers).count() as f32
            })
        {
            mothers.push((id, entity, agent.layers, life.cap));
        }
    }

    mothers.sort_unstable_by_key(|mother| mother.0);
    for (id, mother, species, cap) in mothers.drain(..) {
        if *census.of(species) < cap {
            *census.of(species) += 1;
            outbox.queue(id.get(), move |world| birth::bear(world, mother));
        }
    }
}
