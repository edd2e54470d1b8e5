//! The benchmark's crossing crowd, on dodgy_2d with a kiddo tree. Its own `Simulator` would test all pairs.

use dodgy_2d::{Agent, AvoidanceOptions, Vec2};
use kiddo::{ImmutableKdTree, SquaredEuclidean};
use protocol::{Result, Round};
use std::{borrow::Cow, num::NonZero};

struct Crowd {
    agents: Vec<Agent>,
    goals: Vec<Vec2>,
    max_speed: f32,
    dt: f32,
    options: AvoidanceOptions,
    /// How many to search for, which includes the agent itself.
    nearest: NonZero<usize>,
    range: f32,
    points: Vec<[f32; 2]>,
    velocities: Vec<Vec2>,
    /// How many neighbours all agents considered in the last step.
    neighbour_count: usize,
}

impl Crowd {
    fn step(&mut self) -> Result<()> {
        self.points.clear();
        self.points.extend(self.agents.iter().map(|agent| agent.position.to_array()));
        let tree = ImmutableKdTree::<f32, 2>::new_from_slice(&self.points)?;
        let mut neighbours = Vec::with_capacity(self.nearest.get());
        self.velocities.clear();
        self.neighbour_count = 0;
        for (index, (agent, &goal)) in self.agents.iter().zip(&self.goals).enumerate() {
            let found = tree
                .query(&self.points[index])
                .nearest_n::<SquaredEuclidean<f32>>(self.nearest)
                .within::<SquaredEuclidean<f32>>(self.range * self.range)
                .execute();
            let others = found.iter().map(|found| found.item as usize).filter(|&other| other != index);
            neighbours.clear();
            neighbours.extend(others.map(|other| Cow::Borrowed(&self.agents[other])));
            self.neighbour_count += neighbours.len();
            let wanted = ((goal - agent.position) / self.dt).clamp_length_max(self.max_speed);
            self.velocities.push(agent.compute_avoiding_velocity(
                &neighbours,
                &[],
                wanted,
                self.max_speed,
                self.dt,
                &self.options,
            ));
        }
        for (agent, &velocity) in self.agents.iter_mut().zip(&self.velocities) {
            agent.velocity = velocity;
            agent.position += velocity * self.dt;
        }
        Ok(())
    }
}

fn main() -> Result<()> {
    let ([radius, max_speed, horizon, nearest, range, dt, warm_up, steps], trips) = protocol::read_work()?;
    let agent = |&[x, y, ..]: &[f32; 4]| Agent {
        position: Vec2::new(x, y),
        velocity: Vec2::ZERO,
        radius,
        avoidance_responsibility: 1.0,
    };
    let mut crowd = Crowd {
        agents: trips.iter().map(agent).collect(),
        goals: trips.iter().map(|&[.., x, y]| Vec2::new(x, y)).collect(),
        max_speed,
        dt,
        options: AvoidanceOptions {
            obstacle_margin: 0.0,
            time_horizon: horizon,
            obstacle_time_horizon: horizon,
        },
        nearest: NonZero::<usize>::MIN.saturating_add(nearest as usize),
        range,
        points: Vec::new(),
        velocities: Vec::new(),
        neighbour_count: 0,
    };
    (0..warm_up as u32).try_for_each(|_| crowd.step())?;
    protocol::serve(|| {
        Ok(Round {
            seconds: protocol::time(steps as u32, || crowd.step())?,
            neighbours: crowd.neighbour_count as f64 / crowd.agents.len() as f64,
            speed: protocol::mean(crowd.velocities.iter().map(|velocity| velocity.length())),
        })
    })
}
