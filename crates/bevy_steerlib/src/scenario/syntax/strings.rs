//! String, character and byte literals.

const UNCLOSED: &str = "this text has no closing quote";
const UNKNOWN_ESCAPE: &str = "this text has an unknown escape; write `\\\\` for a backslash";

/// Takes the literal that `rest` starts with, if it starts with one. Escapes can make bytes that are not UTF-8.
pub(super) fn take(rest: &mut &str) -> Result<Option<Vec<u8>>, &'static str> {
    if let Some(fenced) = rest.strip_prefix('r')
        && let Some(body) = fenced.trim_start_matches('#').strip_prefix('"')
    {
        let fence = &fenced[..fenced.len() - body.len() - 1];
        let (text, after) = body.split_once(&format!("\"{fence}")).ok_or(UNCLOSED)?;
        *rest = after;
        return Ok(Some(text.into()));
    }
    if let Some(after) = rest.strip_prefix("'''") {
        *rest = after;
        return Ok(Some(b"'".into()));
    }
    let Some(quote @ ('"' | '\'')) = rest.chars().next() else { return Ok(None) };
    let (mut bytes, mut body) = (Vec::new(), &rest[1..]);
    loop {
        let (plain, after) = body.split_at(body.find([quote, '\\']).ok_or(UNCLOSED)?);
        bytes.extend(plain.bytes());
        if after.starts_with(quote) {
            *rest = &after[1..];
            return Ok(Some(bytes));
        }
        body = unescape(&after[1..], &mut bytes).ok_or(UNKNOWN_ESCAPE)?;
    }
}

/// Adds to `bytes` what the escape after a backslash stands for, and returns what follows it.
fn unescape<'a>(escape: &'a str, bytes: &mut Vec<u8>) -> Option<&'a str> {
    let hexadecimal = |digits: &str| u32::from_str_radix(digits, 16).ok();
    let (first, rest) = escape.split_at_checked(1)?;
    let (byte, rest) = match first {
        "n" => (b'\n', rest),
        "r" => (b'\r', rest),
        "t" => (b'\t', rest),
        "0" => (0, rest),
        "\\" | "\"" | "'" => (first.as_bytes()[0], rest),
        "x" => (hexadecimal(rest.get(..2)?)? as u8, &rest[2..]),
        "u" => {
            let (digits, rest) = rest.strip_prefix('{')?.split_once('}')?;
            bytes.extend(char::from_u32(hexadecimal(digits)?)?.to_string().bytes());
            return Some(rest);
        }
        // A line continuation. Decoding has made every line end in this.
        "\n" => return Some(rest.trim_start_matches([' ', '\t', '\n', '\r'])),
        _ => return None,
    };
    bytes.push(byte);
    Some(rest)
}
