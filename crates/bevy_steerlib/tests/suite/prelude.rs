//! Importing a name that two of these preludes share is a compile error.

#![expect(unused_imports)]

mod together {
    pub use bevy::prelude::*;
    pub use bevy_prototype_lyon::prelude::*;
    pub use bevy_steerlib::prelude::*;
}

use together::{
    ActiveScenario, AddBehaviour, Agent, AgentId, AgentInvalid, AgentRng, AgentStatus, Alignment, Arrive,
    Arrived, AvoidAgents, AvoidObstacles, Beacon, Behaviour, BlendMode, Blending, Blocked, BoidSprite,
    Bounds, Cohesion, Control, DebugAgent, DebugDraw, DespawnOnArrival, Detour, Evade, Facing, FacingMode,
    Flee, Flock, FollowLeader, FollowPath, FollowWall, Formation, FormationShape, GridMap, Group, Hide,
    HoldSpeed, InFormation, Interpose, Journey, LayerFilter, Layers, MatchVelocity, Motion, NavigateTo,
    Neighbours, NoRoute, Obstacle, ObstacleShape, OffsetPursuit, Outlines, PathEnded, PathMode, Pursue,
    Queue, Region, Scenario, School, Seek, Separation, StayOnPath, StayWithin, Steer, Steering,
    SteeringPlugin, SteeringSettings, SteeringSystems, Target, TargetLost, Targets, Tiles, Validate, Vehicle,
    WallSide, Walls, Wander, WaypointReached,
};
