//! Finds the cycles in a directed graph of modules.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::modules::Name;

/// Each edge keeps the first import that made it.
#[derive(Default)]
pub struct Graph<'a>(BTreeMap<&'a Name, BTreeMap<&'a Name, String>>);

impl<'a> Graph<'a> {
    pub fn add(&mut self, from: &'a Name, to: &'a Name, import: &str) {
        self.0.entry(from).or_default().entry(to).or_insert_with(|| import.into());
    }

    /// The shortest cycle through each module, if none found before passes through it.
    pub fn cycles(&self) -> Vec<Vec<String>> {
        let (mut cycles, mut reported) = (Vec::new(), BTreeSet::new());
        for &start in self.0.keys() {
            if let Some(round) = self.round_trip(start).filter(|_| !reported.contains(start)) {
                cycles.push(round.windows(2).map(|edge| self.0[edge[0]][edge[1]].clone()).collect());
                reported.extend(round);
            }
        }
        cycles
    }

    /// The modules from `start` back to itself.
    fn round_trip(&self, start: &'a Name) -> Option<Vec<&'a Name>> {
        let (mut trips, mut seen) = (VecDeque::from([vec![start]]), BTreeSet::new());
        while let Some(trip) = trips.pop_front() {
            for &next in self.0.get(trip.last()?).into_iter().flat_map(BTreeMap::keys) {
                let longer = [&trip[..], &[next]].concat();
                if next == start {
                    return Some(longer);
                }
                if seen.insert(next) {
                    trips.push_back(longer);
                }
            }
        }
        None
    }
}
