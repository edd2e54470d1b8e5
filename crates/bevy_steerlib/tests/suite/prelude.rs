//! Importing a name that two of these preludes share is a compile error.

#![expect(unused_imports)]

mod together {
    pub use bevy::prelude::*;
    pub use bevy_prototype_lyon::prelude::*;
    pub use bevy_steerlib::prelude::*;
}

use together::{
    ActiveScenario, AddBehaviour, Agent, AgentId, AgentInvalid, AgentRng, AgentStatus, Alignment, Arrive,
    Arrived, AvoidAgents, AvoidObstacles, Beacon, Behaviour, BlendMode, Blending, Blocked, BoidShape,
    BoidSprite, Born, Bounds, CameHome, CauseOfDeath, ChaseEnded, Cohesion, Control, CrowdModel, DebugAgent,
    DebugDraw, DespawnOnArrival, Detour, Died, Evade, Facing, FacingMode, Flee, FleePredators, Flock,
    FloorField, FloorLattice, FloorNeighbourhood, Focus, FollowLeader, FollowParent, FollowPath, FollowWall,
    FoodSite, Forage, Formation, FormationShape, FoundFamily, FoundFood, Graze, GridMap, Ground, Group, Herd,
    Hide, HoldSpeed, Hunger, Hunt, HuntPhase, InFormation, Interpose, Journey, Killed, Kin, LayerFilter,
    Layers, LevelOfDetail, Life, MatchVelocity, Motion, NavigateTo, Neighbours, NoRoute, Obstacle,
    ObstacleShape, OffsetPursuit, Outlines, PartnerOf, PathEnded, PathMode, Pedestrian, PersonalSpace,
    PersonalSpaceZone, Pursue, Queue, RaisedBy, Raises, Region, Sated, Scenario, School, Seek, Separation,
    SetOff, SocialForce, StayOnPath, StayWithin, Steer, Steering, SteeringPlugin, SteeringSettings,
    SteeringSystems, StressTest, Swarm, SwarmObjective, Target, TargetLost, Targets, Terrain, TerrainError,
    Tiles, UpAxis, Validate, Vehicle, WallSide, Walls, Wander, WaypointReached,
};
