use super::{Field, Node, Value, numbers, strings};
use crate::scenario::{
    error::{ReadError, excerpt},
    limits,
};
use std::collections::BTreeSet;

/// Parses a whole file, which must be shorter than 4 GiB.
pub(in crate::scenario) fn parse(text: &str) -> Result<Node, ReadError> {
    let mut parser = Parser { text, rest: text };
    parser.skip_trivia()?;
    // Extensions such as `#![enable(implicit_some)]` are always on.
    while parser.rest.starts_with("#![") {
        parser.rest = parser.rest.split_once(']').ok_or_else(|| parser.error("`#![` is never closed"))?.1;
        parser.skip_trivia()?;
    }
    let node = parser.node(0)?;
    if parser.rest.is_empty() { Ok(node) } else { Err(parser.unexpected("the end of the file")) }
}

/// Between calls, `rest` starts at a token.
struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn node(&mut self, depth: usize) -> Result<Node, ReadError> {
        if depth > limits::MAX_NESTING {
            return Err(self.error(format_args!("values may be nested at most {} deep", limits::MAX_NESTING)));
        }
        let at = self.at();
        let value = if let Some(quoted) = self.quoted()? {
            quoted
        } else if self.is_at_number() {
            let literal = self.word(|next| next.is_alphanumeric() || "+-._".contains(next))?;
            Value::Number(numbers::to_decimal(literal).map_err(|cause| ReadError::new(at, cause))?.into())
        } else if self.rest.starts_with('[') {
            Value::List(self.sequence(']', |parser| parser.node(depth + 1))?)
        } else if self.rest.starts_with('{') {
            Value::Map(self.sequence('}', |parser| parser.pair(depth + 1))?)
        } else {
            self.record(depth)?
        };
        Ok(Node { at, value })
    }

    /// Text or a character. After a `b`, a string is a list of bytes and a character is one.
    fn quoted(&mut self) -> Result<Option<Value>, ReadError> {
        let (at, start, mut rest) = (self.at(), self.rest, self.rest.strip_prefix('b').unwrap_or(self.rest));
        let Some(bytes) = strings::take(&mut rest).map_err(|cause| ReadError::new(at, cause))? else {
            return Ok(None);
        };
        let number = |byte: u8| Value::Number(byte.to_string().into());
        let value = match bytes[..] {
            [byte] if start.starts_with("b'") => number(byte),
            _ if start.starts_with('b') => {
                Value::List(bytes.into_iter().map(|byte| Node { at, value: number(byte) }).collect())
            }
            _ => Value::Text(
                String::from_utf8(bytes)
                    .map_err(|_| self.error("the escapes in this text are not UTF-8"))?
                    .into(),
            ),
        };
        self.rest = rest;
        self.skip_trivia().map(|()| Some(value))
    }

    fn is_at_number(&self) -> bool {
        let word =
            self.rest.split(|next: char| !next.is_alphanumeric() && next != '_').next().unwrap_or_default();
        self.rest.starts_with(|first: char| first.is_ascii_digit() || "+-.".contains(first))
            || numbers::is_named(word)
    }

    fn record(&mut self, depth: usize) -> Result<Value, ReadError> {
        let name = self.name()?.map(Box::from);
        if !self.rest.starts_with('(') {
            return if name.is_some() {
                Ok(Value::Record { name, fields: [].into() })
            } else {
                Err(self.unexpected("a value"))
            };
        }
        let fields = self.sequence(')', |parser| parser.field(depth + 1))?;
        let mut seen = BTreeSet::new();
        for field in &fields {
            if field.name.is_some() != fields[0].name.is_some() {
                return Err(ReadError::new(
                    field.at,
                    "values with and without names are mixed; decimals take a point, not a comma",
                ));
            }
            if let Some(name) = field.name.as_deref().filter(|name| !seen.insert(*name)) {
                return Err(ReadError::new(field.at, format_args!("`{}` is given twice", excerpt(name))));
            }
        }
        Ok(Value::Record { name, fields })
    }

    fn field(&mut self, depth: usize) -> Result<Field, ReadError> {
        let (at, start) = (self.at(), self.rest);
        let mut name = self.name()?;
        if name.is_none() || !self.eat(':')? {
            (name, self.rest) = (None, start);
        }
        Ok(Field { name: name.map(Box::from), at, node: self.node(depth)? })
    }

    fn pair(&mut self, depth: usize) -> Result<(Node, Node), ReadError> {
        let key = self.node(depth)?;
        if self.eat(':')? { Ok((key, self.node(depth)?)) } else { Err(self.unexpected("`:`")) }
    }

    /// Reads from an opening bracket to `close`. A comma may follow the last item.
    fn sequence<T>(
        &mut self,
        close: char,
        mut item: impl FnMut(&mut Self) -> Result<T, ReadError>,
    ) -> Result<Box<[T]>, ReadError> {
        let opened = self.at();
        self.advance(1)?;
        let (mut items, mut separated) = (Vec::new(), true);
        while !self.eat(close)? {
            if self.rest.is_empty() {
                return Err(ReadError::new(
                    opened,
                    format_args!("the file ends before this bracket's `{close}`"),
                ));
            }
            if !separated {
                return Err(self.unexpected(format_args!("`,` or `{close}`")));
            }
            items.push(item(self)?);
            separated = self.eat(',')?;
        }
        Ok(items.into())
    }

    fn name(&mut self) -> Result<Option<&'a str>, ReadError> {
        self.rest = self
            .rest
            .strip_prefix("r#")
            .filter(|rest| rest.starts_with(char::is_alphabetic))
            .unwrap_or(self.rest);
        let starts = self.rest.starts_with(|first: char| first.is_alphabetic() || first == '_');
        starts.then(|| self.word(|next| next.is_alphanumeric() || next == '_')).transpose()
    }

    fn word(&mut self, belongs: impl Fn(char) -> bool) -> Result<&'a str, ReadError> {
        let word = &self.rest[..self.rest.find(|next| !belongs(next)).unwrap_or(self.rest.len())];
        self.advance(word.len()).map(|()| word)
    }

    fn eat(&mut self, token: char) -> Result<bool, ReadError> {
        if self.rest.starts_with(token) { self.advance(1).map(|()| true) } else { Ok(false) }
    }

    fn advance(&mut self, bytes: usize) -> Result<(), ReadError> {
        self.rest = &self.rest[bytes..];
        self.skip_trivia()
    }

    fn skip_trivia(&mut self) -> Result<(), ReadError> {
        loop {
            self.rest = self.rest.trim_start();
            if self.rest.starts_with("//") {
                self.rest = self.rest.split_once('\n').map_or("", |(_, rest)| rest);
            } else if self.rest.starts_with("/*") {
                self.rest = after_block_comment(self.rest)
                    .ok_or_else(|| self.error("this comment is never closed"))?;
            } else {
                return Ok(());
            }
        }
    }

    fn at(&self) -> u32 {
        (self.text.len() - self.rest.len()) as u32
    }

    fn error(&self, cause: impl std::fmt::Display) -> ReadError {
        ReadError::new(self.at(), cause)
    }

    fn unexpected(&self, expected: impl std::fmt::Display) -> ReadError {
        match self.rest.chars().next() {
            Some(quote @ ('“' | '”' | '„' | '‘' | '’')) => {
                self.error(format_args!("text needs straight quotes (\"), not {quote}"))
            }
            Some(found) => self.error(format_args!("expected {expected}, found `{}`", found.escape_debug())),
            None => self.error(format_args!("expected {expected}, found the end of the file")),
        }
    }
}

/// What follows the comment that `text` starts with. Comments nest.
fn after_block_comment(text: &str) -> Option<&str> {
    let (mut depth, mut at) = (0, 0);
    loop {
        match text.as_bytes().get(at..at + 2)? {
            b"/*" => (depth, at) = (depth + 1, at + 2),
            b"*/" if depth == 1 => return Some(&text[at + 2..]),
            b"*/" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
}
