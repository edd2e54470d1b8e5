//! A search round what lies on a route, from the body to a later point of that route.
//!
//! It is a lazy A* over the nodes of the hierarchy. A link is tested against the traffic only when it is taken from the
//! heap, and the outline of a blocker joins the graph only when it has blocked a link.

use super::{Blocker, Detour, Traffic, Traveller};
use crate::{
    route::{
        Route, Router, SIGHT, SIGHT_LINE,
        hierarchy::{Hierarchy, PortalId},
        node::Node,
        saved::{Loader, SavedHierarchy},
    },
    walls::{
        Bounds, Edge,
        saved::{LoadError, WallTable},
    },
};
use glam::Vec2;
use serde::{Deserialize, Serialize};
use std::{
    cmp::Reverse,
    collections::{BTreeMap, BinaryHeap},
    sync::Arc,
};

/// A detour rejoins its route no sooner than this many radii beyond a blocker.
const REJOIN_RADII: f32 = 48.0;

/// A way round congestion must cost less than this fraction of the way through it.
const WORTH_A_DETOUR: f32 = 0.8;

/// The most radii that a detour adds at first, for a blocker and for congestion. Either may clear at any time, so the
/// limit then grows by this fraction of what the body could have walked while it waited.
const ALLOWANCE: (f32, f32) = (400.0, 32.0);
const ALLOWANCE_GROWTH: f32 = 0.5;

/// The most blockers that one search goes round, and the most work that it does.
const MAX_BLOCKERS: usize = 64;
const MAX_WORK: usize = 400_000;

/// The indices of the two ends among the nodes.
const START: u32 = 0;
const END: u32 = 1;

/// A search that can be put down and taken up again. It finishes among the walls and the traffic that it began in.
#[derive(Clone)]
pub struct DetourSearch {
    hierarchy: Arc<Hierarchy>,
    traffic: Arc<Traffic>,
    query: Query,
    vertices: Vec<Vertex>,
    /// For each chunk that it has come to, the vertex of its first node, and the vertices in it that are not its own.
    chunks: BTreeMap<u32, (u32, Vec<u32>)>,
    blockers: Vec<Edge>,
    open: BinaryHeap<Reverse<Link>>,
    work: usize,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
struct Query {
    traveller: Traveller,
    /// Where it rejoins the route.
    end: Vec2,
    /// The cost that it has to beat.
    bound: f32,
    /// The longest that it may be.
    max_length: f32,
}

/// A [`DetourSearch`] as it is stored. Loading does its work again.
#[derive(Serialize, Deserialize)]
pub struct SavedDetourSearch {
    hierarchy: SavedHierarchy,
    traffic: Traffic,
    query: Query,
    work: usize,
}

impl SavedDetourSearch {
    /// Adds the walls that `search` holds to `table`.
    pub fn new(search: &DetourSearch, table: &mut WallTable) -> Self {
        let (hierarchy, traffic) =
            (SavedHierarchy::new(&search.hierarchy, table), Traffic::clone(&search.traffic));
        Self { hierarchy, traffic, query: search.query, work: search.work }
    }

    /// Repeats the search as far as it had got.
    pub fn load(self, loader: &mut Loader) -> Result<DetourSearch, LoadError> {
        let mut search =
            DetourSearch::start(loader.hierarchy(self.hierarchy)?, Arc::new(self.traffic), self.query);
        search.advance(&mut { search.work }, self.work);
        Ok(search)
    }
}

#[derive(Clone)]
struct Vertex {
    node: Node,
    /// Its own chunk if it is a node of the hierarchy, or else all that it is in or near.
    home: Home,
    /// Once it is closed: the vertex before it, and the cost and the length of the way to it.
    closed: Option<(u32, f32, f32)>,
}

impl Vertex {
    fn new(node: Node) -> Self {
        Self { node, home: Home::Near(Vec::new()), closed: None }
    }
}

#[derive(Clone)]
enum Home {
    Chunk(u32, u16),
    Near(Vec<u32>),
}

/// Estimates are never negative, so they sort as their bits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Link {
    estimate: u32,
    to: u32,
    from: u32,
    tested: Tested,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Tested {
    Nothing,
    Walls,
    /// The estimate holds its true cost.
    All,
}

impl DetourSearch {
    /// Sets up a search round whatever is first on `route`. That has been in the way for the seconds `hindered`.
    ///
    /// If a search round a blocker `has_failed`, the point where it rejoined may be shut in, so this one goes to the goal.
    pub fn new<K: Copy>(
        router: &mut Router<K>,
        traffic: &Arc<Traffic>,
        route: &Route,
        traveller: Traveller,
        hindered: f32,
        has_failed: bool,
    ) -> Self {
        let (hierarchy, rejoin) = (router.hierarchy(traveller.radius), REJOIN_RADII * traveller.radius);
        let survey = traffic.survey(route, &traveller, f32::INFINITY);
        let beyond = survey.blocker.map_or(survey.delay.min(4.0 * rejoin), |(_, distance)| {
            if has_failed { f32::INFINITY } else { distance }
        }) + rejoin;
        let (mut end, mut length, mut cost) = (traveller.position, 0.0, 0.0);
        for point in route.points() {
            length += end.distance(point);
            cost += hierarchy.walls.toll(end, point) + traffic.delay(&traveller, end, point);
            end = point;
            if length >= beyond && traffic.blocker(&traveller, end, end, length).is_none() {
                break;
            }
        }
        let (bound, allowance) = if survey.blocker.is_some() {
            (f32::INFINITY, ALLOWANCE.0)
        } else {
            (WORTH_A_DETOUR * cost, ALLOWANCE.1)
        };
        let max_length =
            length + allowance * traveller.radius + ALLOWANCE_GROWTH * hindered * traveller.speed;
        Self::start(hierarchy, traffic.clone(), Query { traveller, end, bound, max_length })
    }

    fn start(hierarchy: Arc<Hierarchy>, traffic: Arc<Traffic>, query: Query) -> Self {
        let vertices = [query.traveller.position, query.end]
            .map(|point| Vertex::new(Node::open(point, f32::INFINITY)))
            .into();
        let (chunks, blockers, open) = Default::default();
        let mut search = Self { hierarchy, traffic, query, vertices, chunks, blockers, open, work: 0 };
        [START, END].into_iter().for_each(|vertex| search.place(vertex, 0.0));
        search.close(START, START, 0.0, 0.0);
        search
    }

    /// Carries on until `work` reaches `limit`, and returns whether it has finished.
    pub fn advance(&mut self, work: &mut usize, limit: usize) -> bool {
        let (before, allowed) = (self.work, limit.saturating_sub(*work));
        let mut is_finished = false;
        while !is_finished && self.work - before < allowed {
            let link = self.open.pop().filter(|_| self.work < MAX_WORK);
            link.inspect(|&Reverse(link)| self.follow(link));
            is_finished = link.is_none() || self.vertices[END as usize].closed.is_some();
        }
        *work += self.work - before;
        is_finished
    }

    /// The way that it has found, if there is one.
    pub fn detour(&self) -> Option<Detour> {
        let before = |&vertex: &u32| Some(self.vertices[vertex as usize].closed?.0).filter(|&it| it != START);
        self.vertices[END as usize].closed?;
        let mut points: Vec<_> =
            std::iter::successors(Some(END), before).map(|it| self.position(it)).collect();
        points.reverse();
        Some(Detour { points, ends_at_goal: self.position(END) == self.query.traveller.goal })
    }

    fn position(&self, vertex: u32) -> Vec2 {
        self.vertices[vertex as usize].node.position
    }

    /// Tests a link, and closes its end if it is still the best.
    fn follow(&mut self, link: Link) {
        self.work += 1;
        let (Some((_, cost, length)), None) =
            (self.vertices[link.from as usize].closed, self.vertices[link.to as usize].closed)
        else {
            return;
        };
        let (from, to, walls) = (self.position(link.from), self.position(link.to), &self.hierarchy.walls);
        let ahead = to.distance(self.position(END));
        if link.tested == Tested::All {
            return self.close(
                link.to,
                link.from,
                f32::from_bits(link.estimate) - ahead,
                length + from.distance(to),
            );
        }
        self.work += 3 * SIGHT_LINE;
        if link.tested == Tested::Nothing && !walls.is_clear(from, to, SIGHT * self.query.traveller.radius) {
            return;
        }
        if let Some(blocker) = self.traffic.blocker(&self.query.traveller, from, to, length) {
            return self.add_blocker(&blocker);
        }
        let estimate =
            cost + walls.toll(from, to) + self.traffic.delay(&self.query.traveller, from, to) + ahead;
        if estimate < self.query.bound {
            self.open.push(Reverse(Link { estimate: estimate.to_bits(), tested: Tested::All, ..link }));
        }
    }

    fn close(&mut self, vertex: u32, from: u32, cost: f32, length: f32) {
        self.vertices[vertex as usize].closed = Some((from, cost, length));
        if let Home::Chunk(index, node) = self.vertices[vertex as usize].home {
            let (hierarchy, first) = (self.hierarchy.clone(), vertex - u32::from(node));
            for &(other, _) in hierarchy.chunk(index).links(node) {
                self.offer(vertex, first + u32::from(other), Tested::Walls);
            }
            if usize::from(node) < hierarchy.chunk(index).portals {
                let twin = hierarchy.twin(PortalId { chunk: index, portal: node });
                let first = self.enter(twin.chunk).0;
                self.offer(vertex, first + u32::from(twin.portal), Tested::Walls);
            }
        }
        for other in self.in_sight_range(vertex) {
            self.offer(vertex, other, Tested::Nothing);
        }
    }

    /// The vertices to which `vertex` may have links that the hierarchy does not know.
    fn in_sight_range(&self, vertex: u32) -> Vec<u32> {
        let all = |index: &u32| {
            let (first, added) = &self.chunks[index];
            (*first..first + self.hierarchy.chunk(*index).nodes.len() as u32).chain(added.iter().copied())
        };
        match &self.vertices[vertex as usize].home {
            Home::Chunk(index, _) => self.chunks[index].1.clone(),
            Home::Near(chunks) => chunks.iter().flat_map(all).chain([START, END]).collect(),
        }
    }

    fn offer(&mut self, from: u32, to: u32, tested: Tested) {
        let (one, other) = (&self.vertices[from as usize], &self.vertices[to as usize]);
        let (Some((_, cost, length)), None) = (one.closed, other.closed) else { return };
        let way = other.node.position - one.node.position;
        let least = way.length() + other.node.position.distance(self.position(END));
        let estimate = cost + least;
        if estimate < self.query.bound
            && length + least < self.query.max_length
            && (tested == Tested::Walls || one.node.is_tangent(way) && other.node.is_tangent(way))
        {
            self.work += 1;
            self.open.push(Reverse(Link { estimate: estimate.to_bits(), to, from, tested }));
        }
    }

    fn add_blocker(&mut self, blocker: &Blocker) {
        if self.blockers.len() == MAX_BLOCKERS || self.blockers.contains(&blocker.edge) {
            return;
        }
        self.blockers.push(blocker.edge);
        let (traveller, reach) =
            (self.query.traveller, 2.0 * (self.query.traveller.radius + blocker.edge.radius));
        for (position, normal) in blocker.outline(&traveller) {
            let vertex = self.vertices.len() as u32;
            self.vertices.push(Vertex::new(Node::corner(position, normal, 0.4, reach)));
            self.place(vertex, reach);
            for other in self.in_sight_range(vertex) {
                self.offer(other, vertex, Tested::Nothing);
            }
        }
    }

    /// Lets a vertex link to the nodes of all chunks within `reach`.
    fn place(&mut self, vertex: u32, reach: f32) {
        let position = self.position(vertex);
        let mut near = vec![self.hierarchy.chunk_at(position)];
        self.hierarchy.chunks_in(Bounds::around([position]).inflate(reach), |index, _| {
            near.extend((index != near[0]).then_some(index));
        });
        near.iter().for_each(|&index| self.enter(index).1.push(vertex));
        self.vertices[vertex as usize].home = Home::Near(near);
        self.work += 8;
    }

    fn enter(&mut self, index: u32) -> &mut (u32, Vec<u32>) {
        self.chunks.entry(index).or_insert_with(|| {
            let (first, nodes) = (self.vertices.len() as u32, (0..).zip(&self.hierarchy.chunk(index).nodes));
            self.vertices.extend(nodes.map(|(at, &node)| Vertex {
                node,
                home: Home::Chunk(index, at),
                closed: None,
            }));
            (first, Vec::new())
        })
    }
}
