use super::food::FoodSites;
use crate::runtime::stored;
use crate::steering::prelude::*;
use rand::RngExt;
use steerlib::{math, reactive::Bypass};

/// Its speed on a pasture, as a fraction of that between pastures.
const SLOW_PACE: f32 = 0.25;

/// Walks to the nearest [`FoodSite`](super::FoodSite), round whatever is in the way, grazes there for a while, and
/// moves on to another. It proposes nothing while it notices none.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// world.spawn(FoodSite::new(80.0));
/// world.spawn((Graze::default(), Flock::default()));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[serde(default)]
pub struct Graze {
    /// Its speed between pastures, as a fraction of its top speed. Default: 0.35.
    pub pace: f32,
    /// The seconds that it stays on one. Default: 20.
    pub stay: f32,
    /// What its proposal is multiplied by. Default: 1.
    pub weight: f32,
    /// Its rank, for the blends that go by rank. Default: 0.
    pub priority: i8,
    /// Whether it is switched on. Default: true.
    pub enabled: bool,
    #[reflect(ignore)]
    #[entities]
    #[serde(with = "stored")]
    pasture: Option<Entity>,
    #[reflect(ignore)]
    stayed: f32,
    #[reflect(ignore)]
    bypass: Bypass,
}

impl Default for Graze {
    fn default() -> Self {
        Self {
            pace: 0.35,
            stay: 20.0,
            weight: 1.0,
            priority: 0,
            enabled: true,
            pasture: None,
            stayed: 0.0,
            bypass: default(),
        }
    }
}

behaviour!(Graze { with_pace => pace: f32, with_stay => stay: f32 });

impl Validate for Graze {
    fn validate(&self) -> Result<(), InvalidField> {
        validate::within("pace", self.pace, 0.0..=1.0)?;
        validate::non_negative("stay", self.stay)
    }
}

pub(super) fn steer(mut steer: Steer<Graze>, sites: Res<FoodSites>, walls: Res<Walls>) {
    steer.each(|graze, agent| {
        let in_range = sites.in_range(agent.position, agent.layers);
        let mut site = in_range.clone().find(|site| Some(site.entity) == graze.pasture);
        if site.is_none() || graze.stayed > graze.stay {
            // A random factor scales each distance, or a herd would go to and fro between two pastures for ever.
            let others = in_range.filter(|site| Some(site.entity) != graze.pasture);
            let scored =
                others.map(|site| (site, site.offset.length() * (1.0 + agent.rng().random::<f32>())));
            site = scored.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(site, _)| site).or(site);
            (graze.pasture, graze.stayed) = (site.map(|site| site.entity), 0.0);
        }
        let (site, speed) = (site?, graze.pace * agent.max_speed);
        let distance = site.offset.length() / site.radius;
        let direction = if distance > 1.0 {
            graze
                .bypass
                .steer(agent, walls.for_layers(agent.layers), site.offset)
                .unwrap_or(site.offset)
                .normalize_or_zero()
        } else {
            graze.stayed += agent.dt;
            math::limit(agent.heading + site.offset * (distance / site.radius), 1.0) * SLOW_PACE
        };
        Some(agent.ease_to(direction * speed))
    });
}
