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
    DebugDraw, DespawnOnArrival, Detour, Died, Evade, Facing, FacingMode, FamilyRole, Flee, FleePredators,
    Flock, FloorField, FloorLattice, FloorNeighbourhood, Focus, FollowLeader, FollowParent, FollowPath,
    FollowWall, FoodSite, Forage, ForagePhase, Formation, FormationShape, FoundFood, Graze, GridMap, Ground,
    Group, Herd, Hide, HoldCourse, HoldSpeed, Hunger, Hunt, HuntPhase, InFormation, Interpose, Journey,
    Killed, Kin, LayerFilter, Layers, LevelOfDetail, Life, MatchVelocity, Motion, NavigateTo, Neighbours,
    NoRoute, Obstacle, ObstacleShape, OffsetPursuit, Outlines, PartnerOf, Partnered, PathEnded, PathMode,
    Pedestrian, PersonalSpace, PersonalSpaceZone, Pursue, Queue, RaisedBy, Raises, Region, Sated, Scenario,
    School, Seek, Separation, SetOff, SocialForce, StayOnPath, StayWithin, Steer, Steering, SteeringPlugin,
    SteeringSettings, SteeringSystems, Swarm, SwarmObjective, Target, TargetLost, Targets, Terrain, Tiles,
    UpAxis, Validate, Vehicle, WallSide, Walls, Wander, WaypointReached,
};
