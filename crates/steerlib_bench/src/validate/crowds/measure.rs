//! Figures that describe a crowd.

use super::sim::Person;

/// The mean of `values`, or zero if there are none.
pub fn mean(values: impl IntoIterator<Item = f32>) -> f64 {
    let (sum, count) =
        values.into_iter().fold((0.0, 0), |(sum, count), value| (sum + f64::from(value), count + 1));
    sum / f64::from(count.max(1))
}

/// How fast the crowd moves along the x axis. Swaying and stepping back earn nothing.
pub fn speed_along(people: impl Iterator<Item = Person>) -> f64 {
    mean(people.map(|person| person.velocity.x))
}

/// Each person's deepest overlap with another, as a fraction of their summed radii.
pub fn overlaps(people: &[Person]) -> Vec<f32> {
    let mut deepest = vec![0.0_f32; people.len()];
    for (one, person) in people.iter().enumerate() {
        for (other, neighbour) in people[..one].iter().enumerate() {
            let depth =
                1.0 - person.position.distance(neighbour.position) / (person.radius + neighbour.radius);
            (deepest[one], deepest[other]) = (deepest[one].max(depth), deepest[other].max(depth));
        }
    }
    deepest
}

/// The size of the acceleration of each person who is there both `before` a tick and `after` it.
pub fn accelerations(
    before: &[Option<Person>],
    after: &[Option<Person>],
    rate: u32,
) -> impl Iterator<Item = f32> {
    let both = before.iter().zip(after).filter_map(|(before, after)| before.zip(*after));
    both.map(move |(before, after)| before.velocity.distance(after.velocity) * rate as f32)
}

#[cfg(test)]
mod tests {
    use super::*;
    use bevy::prelude::*;

    fn person(x: f32, velocity: Vec2) -> Person {
        Person { position: Vec2::X * x, velocity, radius: 0.5 }
    }

    #[test]
    fn only_motion_along_the_axis_counts_as_speed() {
        let people = [Vec2::new(4.0, 9.0), Vec2::NEG_X].map(|velocity| person(0.0, velocity));
        assert_eq!(speed_along(people.into_iter()), 1.5);
    }

    #[test]
    fn each_person_has_the_deepest_of_their_overlaps() {
        let people = [0.0, 0.75, 1.25, 9.0].map(|x| person(x, Vec2::ZERO));
        assert_eq!(overlaps(&people), [0.25, 0.5, 0.5, 0.0]);
    }

    #[test]
    fn turning_back_is_an_acceleration_and_leaving_is_not() {
        let [ahead, back] = [Vec2::X, Vec2::NEG_X].map(|velocity| Some(person(0.0, velocity)));
        assert_eq!(accelerations(&[ahead; 3], &[ahead, None, back], 10).collect::<Vec<_>>(), [0.0, 20.0]);
    }
}
