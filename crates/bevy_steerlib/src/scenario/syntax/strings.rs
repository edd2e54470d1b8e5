//! String and character literals.

use std::str::Chars;

const UNCLOSED: &str = "this text has no closing quote";

/// Takes the literal that `rest` starts with, if it starts with one.
pub(super) fn take(rest: &mut &str) -> Result<Option<String>, &'static str> {
    if let Some(fenced) = rest.strip_prefix('r')
        && let Some(body) = fenced.trim_start_matches('#').strip_prefix('"')
    {
        let fence = &fenced[..fenced.len() - body.len() - 1];
        let (text, after) = body.split_once(&format!("\"{fence}")).ok_or(UNCLOSED)?;
        *rest = after;
        return Ok(Some(text.into()));
    }
    let mut characters = rest.chars();
    let Some(quote @ ('"' | '\'')) = characters.next() else { return Ok(None) };
    let mut text = String::new();
    loop {
        match characters.next().ok_or(UNCLOSED)? {
            '\\' => text.push(
                unescape(&mut characters)
                    .ok_or("this text has an unknown escape; write `\\\\` for a backslash")?,
            ),
            next if next == quote => break,
            next => text.push(next),
        }
    }
    *rest = characters.as_str();
    Ok(Some(text))
}

fn unescape(characters: &mut Chars) -> Option<char> {
    let (digits, rest) = match characters.next()? {
        'n' => return Some('\n'),
        'r' => return Some('\r'),
        't' => return Some('\t'),
        '0' => return Some('\0'),
        same @ ('\\' | '"' | '\'') => return Some(same),
        'x' => characters.as_str().split_at_checked(2).filter(|(digits, _)| *digits < "80")?,
        'u' => characters.as_str().strip_prefix('{')?.split_once('}')?,
        _ => return None,
    };
    *characters = rest.chars();
    char::from_u32(u32::from_str_radix(digits, 16).ok()?)
}
