use crate::steering::prelude::*;

/// Travels to a target with its mates, by the four unit forces of Bhushan's flocks in a crowd.
///
/// It adds up unit vectors to the target, along the mates' mean velocity, and to and from their centre. Unlike those of
/// [`Flock`](super::Flock) they do not grow with distance, so each member keeps its own speed. Like a route, its way does not
/// cross the edges of a wrapping world. It triggers [`Arrived`](crate::Arrived).
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_steerlib::prelude::*;
/// # let mut world = World::new();
/// let friend = Agent::default().with_layers(Layers::layer(1));
/// world.spawn((friend, FlockTo::new(Vec2::new(900.0, 0.0)), Pedestrian::default()));
/// ```
#[derive(Component, Reflect, Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[reflect(Component, Default)]
#[require(Agent)]
#[non_exhaustive]
#[serde(default)]
pub struct FlockTo {
    /// Where to go, with a weight of 1. Default: nowhere.
    #[entities]
    pub target: Target,
    /// How near is near enough. Default: 5 times the agent's radius.
    pub tolerance: Option<f32>,
    /// Its mates are those who share a layer with it within this distance, all round. Default: 25 times the agent's radius.
    pub radius: Option<f32>,
    /// The weight of going their way. Default: 0.5.
    pub alignment: f32,
    /// The weight of going to their centre. Default: 0.5.
    pub cohesion: f32,
    /// The weight of going away from it, which is simply taken off `cohesion`. Default: 0.4.
    pub separation: f32,
    /// What its proposal is multiplied by. Default: 1.
    pub weight: f32,
    /// Its rank, for the blends that go by rank. Default: 0.
    pub priority: i8,
    /// Whether it is switched on. Default: true.
    pub enabled: bool,
    #[reflect(ignore)]
    #[entities]
    arrival: Arrival,
}

impl FlockTo {
    /// Goes to `target`, with the published weights.
    pub fn new(target: impl Into<Target>) -> Self {
        Self {
            target: target.into(),
            tolerance: None,
            radius: None,
            alignment: 0.5,
            cohesion: 0.5,
            separation: 0.4,
            weight: 1.0,
            priority: 0,
            enabled: true,
            arrival: default(),
        }
    }
}

behaviour!(FlockTo, default: new(Target::None) {
    with_tolerance => tolerance: f32,
    with_radius => radius: f32,
    with_alignment => alignment: f32,
    with_cohesion => cohesion: f32,
    with_separation => separation: f32,
});

impl Validate for FlockTo {
    fn validate(&self) -> Result<(), InvalidField> {
        self.target.validate()?;
        validate::optional("tolerance", self.tolerance)?;
        validate::optional("radius", self.radius)?;
        validate::non_negative("alignment", self.alignment)?;
        validate::non_negative("cohesion", self.cohesion)?;
        validate::non_negative("separation", self.separation)
    }
}

pub(super) fn steer(mut steer: Steer<FlockTo>, targets: Targets, neighbours: Neighbours) {
    steer.each(|flock, agent| {
        let target = targets.locate(agent, flock.target)?;
        let (to_goal, distance) = (target.position - agent.position).normalize_and_length();
        let is_there =
            distance <= flock.tolerance.unwrap_or(5.0 * agent.radius).max(agent.max_speed * agent.dt);
        flock.arrival.report(agent, target.target, is_there);
        if is_there {
            agent.report(AgentStatus::Arrived);
            return None;
        }
        let mates = neighbours.of(agent, flock.radius.unwrap_or(25.0 * agent.radius)).on_layers(agent.layers);
        let [centre, course] = mates
            .iter()
            .fold([Vec2::ZERO; 2], |[centre, course], mate| [centre + mate.offset, course + mate.velocity])
            .map(Vec2::normalize_or_zero);
        let sum = to_goal + course * flock.alignment + centre * (flock.cohesion - flock.separation);
        agent.report_goal(Goal::new(target.position).with_stops(false));
        Some(agent.ease_to(sum.clamp_length_max(1.0) * agent.max_speed))
    });
}
