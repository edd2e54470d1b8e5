//! Number literals.

const INTEGER_SUFFIXES: [(&str, i128, u128); 10] = [
    ("i8", i8::MIN as i128, i8::MAX as u128),
    ("i16", i16::MIN as i128, i16::MAX as u128),
    ("i32", i32::MIN as i128, i32::MAX as u128),
    ("i64", i64::MIN as i128, i64::MAX as u128),
    ("i128", i128::MIN, i128::MAX as u128),
    ("u8", 0, u8::MAX as u128),
    ("u16", 0, u16::MAX as u128),
    ("u32", 0, u32::MAX as u128),
    ("u64", 0, u64::MAX as u128),
    ("u128", 0, u128::MAX),
];

/// Whether a `word` that begins with a letter is a number.
pub(super) fn is_named(word: &str) -> bool {
    matches!(word, "inf" | "inff32" | "inff64" | "NaN" | "NaNf32" | "NaNf64")
}

/// A `literal` in the form that `str::parse` reads: decimal, with no underscores and no suffix.
///
/// One that is no number is left as it is, for whatever wants a number there to complain of.
pub(super) fn to_decimal(literal: &str) -> Result<String, String> {
    let literal = literal.replace('_', "");
    let (sign, unsigned) = literal.split_at(usize::from(literal.starts_with(['+', '-'])));
    let suffix = INTEGER_SUFFIXES.iter().find(|(suffix, ..)| unsigned.ends_with(suffix));
    let digits = &unsigned[..unsigned.len() - suffix.map_or(0, |(suffix, ..)| suffix.len())];
    let prefixed = [("0x", 16), ("0o", 8), ("0b", 2)]
        .into_iter()
        .find_map(|(prefix, radix)| Some((digits.strip_prefix(prefix)?, radix)));
    if prefixed.is_none() && suffix.is_none() {
        return Ok(without_float_suffix(&literal).unwrap_or(literal));
    }
    let (digits, radix) = prefixed.unwrap_or((digits, 10));
    match (u128::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+')), suffix) {
        (Some(size), Some(&(name, min, max)))
            if size > if sign == "-" { min.unsigned_abs() } else { max } =>
        {
            Err(format!("{sign}{size} is out of range for a {name}"))
        }
        (Some(size), _) => Ok(format!("{sign}{size}")),
        (None, _) => Ok(literal),
    }
}

fn without_float_suffix(literal: &str) -> Option<String> {
    match literal.strip_suffix("f32") {
        Some(digits) => digits
            .parse::<f32>()
            .ok()
            .map(|value| if value.is_finite() { f64::from(value).to_string() } else { digits.into() }),
        None => literal.strip_suffix("f64").map(String::from),
    }
}
