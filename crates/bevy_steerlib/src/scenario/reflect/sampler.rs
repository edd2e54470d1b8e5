//! Ranges and distributions, which give each entity a value of its own.

use crate::scenario::{
    error::ReadError,
    syntax::{Node, Value},
};
use rand::RngExt;
use steerlib::{AgentRng, math};

/// A normal distribution is cut off this many deviations from its mean, so that its ends can be checked.
const MAX_DEVIATIONS: f64 = 3.0;

/// How distributions are sampled.
pub(in crate::scenario) enum Sampler {
    /// Their low end, or first choice.
    Lowest,
    /// Their high end, or last choice.
    Highest,
    Random(AgentRng),
}

impl Sampler {
    /// A fraction from 0 to 1.
    fn fraction(&mut self) -> f64 {
        match self {
            Self::Lowest => 0.0,
            Self::Highest => 1.0,
            Self::Random(rng) => rng.random(),
        }
    }

    /// An index below `count`, which is above 0.
    pub fn index(&mut self, count: usize) -> usize {
        ((self.fraction() * count as f64) as usize).min(count - 1)
    }

    /// Draws from `node` if it is a `Range` or a `Normal`. An `integer` range includes both its ends.
    pub fn number(&mut self, node: &Node, integer: bool) -> Result<Option<f64>, ReadError> {
        match node.name() {
            Some("Range") => {
                let [min, max] = arguments(node, ["min", "max"])?;
                if min > max {
                    return Err(ReadError::new(
                        node.at,
                        format_args!("this range runs backwards, from {min} to {max}"),
                    ));
                }
                let fraction = self.fraction();
                Ok(Some(if integer {
                    (min.ceil() + fraction * (max.floor() - min.ceil() + 1.0)).floor().min(max.floor())
                } else {
                    min + fraction * (max - min)
                }))
            }
            Some("Normal") => {
                let [mean, deviation] = arguments(node, ["mean", "deviation"])?;
                if deviation < 0.0 {
                    return Err(ReadError::new(
                        node.at,
                        format_args!("`deviation` must be 0 or more, but is {deviation}"),
                    ));
                }
                let value = mean + deviation * self.deviations();
                Ok(Some(if integer { value.round() } else { value }))
            }
            _ => Ok(None),
        }
    }

    fn deviations(&mut self) -> f64 {
        match self {
            Self::Random(rng) => std::iter::repeat_with(|| math::normal(rng).into())
                .find(|value: &f64| value.abs() <= MAX_DEVIATIONS)
                .unwrap_or(0.0),
            _ => MAX_DEVIATIONS * (2.0 * self.fraction() - 1.0),
        }
    }
}

/// The two numbers of a distribution, given in order or by name.
fn arguments(node: &Node, names: [&str; 2]) -> Result<[f64; 2], ReadError> {
    let name = node.name().unwrap_or_default();
    let [first, second] = node.fields() else {
        return Err(ReadError::new(
            node.at,
            format_args!("write this as `{name}({}, {})`", names[0], names[1]),
        ));
    };
    if first.name.is_some() {
        node.expect_fields(name, &names)?;
    }
    let number = |node: &Node| match &node.value {
        Value::Number(digits) => digits.parse().ok().filter(|value: &f64| value.is_finite()),
        _ => None,
    };
    let argument = |name: &str, fallback: &Node| {
        let node = node.field(name).unwrap_or(fallback);
        number(node).ok_or_else(|| node.mismatch("a number"))
    };
    Ok([argument(names[0], &first.node)?, argument(names[1], &second.node)?])
}
