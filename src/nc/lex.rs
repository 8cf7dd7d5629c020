//! A program's bytes as lines and words. Comments are never decoded, so any encoding will do.

use std::ops::Range;

use super::Dialect;
use crate::error::{Error, Result};

pub(crate) const MEGABYTES: u64 = 16;
const MAX_LINES: usize = 300_000;

/// The lines with their ends, which joined are the file again.
pub(crate) fn lines(bytes: &[u8]) -> Result<Vec<&[u8]>> {
    if bytes.starts_with(b"\xff\xfe")
        || bytes.starts_with(b"\xfe\xff")
        || bytes
            .trim_ascii()
            .windows(4)
            .take(400)
            .any(|four| matches!(four, [0, 1..=255, 0, 1..=255]))
    {
        return Err(Error::new(
            "this is UTF-16 or binary, which no control reads. Save it as ANSI or UTF-8",
        ));
    }
    let end = if bytes.contains(&b'\n') { b'\n' } else { b'\r' };
    let lines: Vec<&[u8]> =
        bytes.split_inclusive(|&byte| byte == end).take(MAX_LINES + 1).collect();
    if lines.len() > MAX_LINES {
        Err(Error::new(format!("more lines than the limit of {MAX_LINES}")))
    } else {
        Ok(lines)
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(super) struct Word {
    /// In capitals: an address such as `X`, a name such as `LIMS`, or a sign such as `#`.
    pub name: String,
    pub value: Option<f64>,
    pub has_point: bool,
    /// Set by Sinumerik's `IC(…)` and `AC(…)`.
    pub is_incremental: Option<bool>,
    /// Its bytes in the line.
    pub span: Range<usize>,
}

#[derive(Debug, Default)]
pub(super) struct Block {
    pub words: Vec<Word>,
    /// Whether it starts with the slash of block delete.
    pub is_optional: bool,
}

impl Block {
    pub(super) fn get(&self, name: &str) -> Option<&Word> {
        self.words.iter().find(|word| word.name == name)
    }

    /// The G or M codes, in tenths: G91.1 is 911.
    pub(super) fn codes(&self, letter: &str) -> impl Iterator<Item = i32> {
        self.words
            .iter()
            .filter(move |word| word.name == letter)
            .map(|word| word.value.map_or(-1, |value| (value * 10.0).round() as i32))
    }

    pub(super) fn has_code(&self, codes: &[i32]) -> bool {
        self.codes("G").any(|code| codes.contains(&code))
    }

    pub(super) fn has_any(&self, names: &[&str]) -> bool {
        self.words.iter().any(|word| names.contains(&word.name.as_str()))
    }
}

/// No real block has more words; a longer one is cut short and marked with `?`.
const MAX_WORDS: usize = 64;

struct Cursor<'a> {
    line: &'a [u8],
    at: usize,
}

impl Cursor<'_> {
    fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> &[u8] {
        let start = self.at;
        self.at += self.line[start..].iter().take_while(|&&byte| wanted(byte)).count();
        &self.line[start..self.at]
    }

    /// Passes `text` if it comes next, blanks aside.
    fn eat(&mut self, text: &[u8]) -> bool {
        let start = self.at;
        self.take_while(|byte| byte == b' ' || byte == b'\t');
        let is_next = self.line[self.at..]
            .get(..text.len())
            .is_some_and(|next| next.eq_ignore_ascii_case(text));
        self.at = if is_next { self.at + text.len() } else { start };
        is_next
    }

    fn number(&mut self) -> Option<(f64, bool)> {
        let start = self.at;
        let sign = if self.eat(b"-") {
            -1.0
        } else {
            self.eat(b"+");
            1.0
        };
        self.eat(b"");
        let digits = self.take_while(|byte| byte.is_ascii_digit() || byte == b'.');
        let found = std::str::from_utf8(digits)
            .ok()
            .and_then(|text| text.parse::<f64>().ok())
            .filter(|value| *value < 1e9)
            .map(|value| (sign * value, digits.contains(&b'.')));
        if found.is_none() {
            self.at = start;
        }
        found
    }

    /// Passes a parenthesis and all that it holds. False if it is never closed.
    fn parenthesis(&mut self, nests: bool) -> bool {
        let (mut depth, mut is_quoted) = (1, false);
        while depth > 0 && self.at < self.line.len() {
            match self.line[self.at] {
                b'"' if nests => is_quoted = !is_quoted,
                b'(' if nests && !is_quoted => depth += 1,
                b')' if !is_quoted => depth -= 1,
                _ => {}
            }
            self.at += 1;
        }
        depth == 0
    }
}

pub(super) fn lex(line: &[u8], dialect: Dialect) -> Block {
    let (mut cursor, mut block) = (Cursor { line, at: 0 }, Block::default());
    cursor.eat(b"\xef\xbb\xbf");
    if cursor.eat(b"%") {
        return block;
    }
    if cursor.eat(b"/") {
        block.is_optional = true;
        cursor.take_while(|byte| byte.is_ascii_digit());
    }
    loop {
        // Tape leaders and DOS leave NUL and Ctrl-Z.
        cursor.take_while(|byte| b" \t\r\n\0\x1a".contains(&byte));
        let start = cursor.at;
        let Some(&first) = line.get(start) else { return block };
        let mut word = Word {
            name: String::new(),
            value: None,
            has_point: false,
            is_incremental: None,
            span: start..start,
        };
        cursor.at += 1;
        match first {
            _ if block.words.len() == MAX_WORDS => {
                (word.name, cursor.at) = ("?".into(), line.len())
            }
            // On Fanuc it ends the block, and what follows would be another.
            b';' if dialect == Dialect::Fanuc && looks_like_code(&line[cursor.at..]) => {
                (word.name, cursor.at) = ("?".into(), line.len())
            }
            b';' => return block,
            b'(' if dialect != Dialect::Sinumerik && cursor.parenthesis(false) => continue,
            _ if first.is_ascii_alphabetic() => {
                cursor.at = start;
                word.name = String::from_utf8_lossy(
                    cursor.take_while(|byte| byte.is_ascii_alphabetic() || byte == b'_'),
                )
                .to_ascii_uppercase();
                read_value(&mut cursor, &mut word, dialect);
            }
            _ => {
                word.name =
                    if first.is_ascii_graphic() { char::from(first) } else { '?' }.to_string()
            }
        }
        block.words.push(Word { span: start..cursor.at, ..word });
    }
}

fn looks_like_code(rest: &[u8]) -> bool {
    matches!(rest.trim_ascii(), [letter, next, ..] if letter.is_ascii_alphabetic() && (next.is_ascii_digit() || b".-".contains(next)))
}

fn read_value(cursor: &mut Cursor<'_>, word: &mut Word, dialect: Dialect) {
    let is_sinumerik = dialect == Dialect::Sinumerik;
    if is_sinumerik && cursor.eat(b"=") {
        if cursor.eat(b"\"") {
            cursor.take_while(|byte| byte != b'"');
            cursor.eat(b"\"");
            word.value = (word.name == "T").then_some(0.0);
            return;
        }
        word.is_incremental = [(b"IC(", true), (b"AC(", false)]
            .into_iter()
            .find(|(text, _)| cursor.eat(*text))
            .map(|(_, is_incremental)| is_incremental);
    }
    if let Some((value, has_point)) = cursor.number() {
        (word.value, word.has_point) =
            (Some(value).filter(|_| word.is_incremental.is_none() || cursor.eat(b")")), has_point);
    }
    if is_sinumerik && word.name.len() > 1 && cursor.eat(b"(") {
        cursor.parenthesis(true);
    }
}

/// The dialect that most of a program's marks point to, and whether there was any.
pub(crate) fn detect(lines: &[&[u8]], extension: &str) -> (Dialect, bool) {
    let mut votes = [0; 3];
    Dialect::of_extension(extension.as_ref()).into_iter().for_each(|own| votes[own as usize] += 2);
    let mut seen = std::collections::BTreeSet::new();
    for line in lines.iter().take(20_000) {
        let block = lex(line, Dialect::Linuxcnc);
        let has_axis = block.has_any(&["X", "Z", "U", "W"]);
        let marks = [
            (
                Dialect::Sinumerik,
                5,
                block.has_any(&["LIMS", "DIAMON", "DIAMOF", "DIAM", "CR", "SUPA", "CYCLE", "MSG"])
                    || block.has_code(&[7000, 7100, 5000])
                    || line.starts_with(b"%_N_"),
            ),
            (Dialect::Sinumerik, 1, block.get("T").is_some() && block.has_any(&["D", "="])),
            (
                Dialect::Linuxcnc,
                4,
                block.has_code(&[70, 80, 901, 911, 411, 421])
                    || block.has_code(&[960]) && block.get("D").is_some(),
            ),
            (
                Dialect::Linuxcnc,
                1,
                block.has_code(&[430, 640]) || block.has_code(&[940, 950]) && !has_axis,
            ),
            (
                Dialect::Fanuc,
                4,
                block.has_code(&[500, 920]) && block.get("S").is_some()
                    || block.has_any(&["U", "W"]),
            ),
            (
                Dialect::Fanuc,
                2,
                block.has_code(&[980, 990])
                    || block
                        .get("T")
                        .is_some_and(|word| word.span.len() == 5 && word.value.is_some()),
            ),
            (
                Dialect::Fanuc,
                1,
                matches!(&block.words[..], [word] if word.name == "O" && word.value.is_some()),
            ),
        ];
        for (index, (dialect, weight, is_there)) in marks.into_iter().enumerate() {
            if is_there && seen.insert(index) {
                votes[dialect as usize] += weight;
            }
        }
    }
    let best = [Dialect::Sinumerik, Dialect::Linuxcnc, Dialect::Fanuc]
        .into_iter()
        .max_by_key(|&dialect| votes[dialect as usize])
        .unwrap_or(Dialect::Fanuc);
    (best, votes.iter().filter(|&&count| count == votes[best as usize]).count() == 1)
}
