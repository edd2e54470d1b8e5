//! Checks on the numbers in components.
//!
//! An agent with an invalid component gets one warning and one [`AgentInvalid`](crate::AgentInvalid) event. It then
//! stands still, unseen by the others, until the value is fixed.

use bevy::math::Vec2;
use std::{fmt::Display, ops::RangeInclusive};

/// Larger numbers count as infinite, because their squares and products would overflow.
const LARGEST: f32 = 1e12;

/// A value whose fields can be out of range.
///
/// ```
/// use bevy_steerlib::validate::{self, InvalidField, Validate};
///
/// struct Orbit { radius: f32 }
///
/// impl Validate for Orbit {
///     fn validate(&self) -> Result<(), InvalidField> {
///         validate::positive("radius", self.radius)
///     }
/// }
/// let error = Orbit { radius: -1.0 }.validate().unwrap_err();
/// assert_eq!(error.to_string(), "`radius` must be above 0, but is -1");
/// ```
pub trait Validate {
    /// Names the first field that is out of range. By default every value is valid.
    fn validate(&self) -> Result<(), InvalidField> {
        Ok(())
    }
}

/// The check of one type.
pub(crate) type Validator<C> = fn(&C) -> Result<(), InvalidField>;

/// A field that is out of range.
#[derive(thiserror::Error, Clone, Debug, PartialEq)]
#[error("`{field}` must be {detail}")]
pub struct InvalidField {
    field: &'static str,
    detail: String,
}

impl InvalidField {
    /// Reads as "`field` must be `expected`, but is `found`".
    #[cold]
    pub fn new(field: &'static str, expected: impl Display, found: impl Display) -> Self {
        Self { field, detail: format!("{expected}, but is {found}") }
    }

    /// The name of the field.
    pub fn field(&self) -> &'static str {
        self.field
    }
}

/// Requires a number within ±10¹².
#[inline]
pub fn finite(field: &'static str, value: f32) -> Result<(), InvalidField> {
    if value.abs() <= LARGEST {
        Ok(())
    } else {
        Err(InvalidField::new(field, "a number within ±1e12", value))
    }
}

/// Requires a [`finite`] number of 0 or more.
#[inline]
pub fn non_negative(field: &'static str, value: f32) -> Result<(), InvalidField> {
    if value < 0.0 { Err(InvalidField::new(field, "0 or more", value)) } else { finite(field, value) }
}

/// Requires a [`finite`] number above 0.
#[inline]
pub fn positive(field: &'static str, value: f32) -> Result<(), InvalidField> {
    if value <= 0.0 { Err(InvalidField::new(field, "above 0", value)) } else { finite(field, value) }
}

/// Requires a number in `range`.
#[inline]
pub fn within(field: &'static str, value: f32, range: RangeInclusive<f32>) -> Result<(), InvalidField> {
    if range.contains(&value) {
        return Ok(());
    }
    Err(InvalidField::new(field, format_args!("from {} to {}", range.start(), range.end()), value))
}

/// Requires `None`, or a [`non_negative`] number.
#[inline]
pub fn optional(field: &'static str, value: Option<f32>) -> Result<(), InvalidField> {
    value.map_or(Ok(()), |value| non_negative(field, value))
}

/// Requires two [`finite`] coordinates.
#[inline]
pub fn point(field: &'static str, value: Vec2) -> Result<(), InvalidField> {
    finite(field, value.x).and_then(|()| finite(field, value.y))
}

/// Whether [`point`] would pass `value`, with no branch.
#[inline(always)]
pub(crate) fn is_point(value: Vec2) -> bool {
    (value.x.abs() <= LARGEST) & (value.y.abs() <= LARGEST)
}

/// Requires the corners of a rectangle that has an area.
pub fn rectangle(field: &'static str, min: Vec2, max: Vec2) -> Result<(), InvalidField> {
    point(field, min)?;
    point(field, max)?;
    if min.cmplt(max).all() {
        return Ok(());
    }
    Err(InvalidField::new(
        field,
        "a rectangle with `min` below and left of `max`",
        format_args!("{min} to {max}"),
    ))
}
