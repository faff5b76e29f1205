//! Repairs that must know which characters are code, and which are in strings or comments.

use crate::lines::{Line, Lines};

pub(crate) fn plain_spaces(lines: &mut Lines) -> bool {
    let is_invisible = |c| matches!(c, '\u{200b}' | '\u{2060}' | '\u{feff}' | '\u{ad}');
    let is_odd_space = |c| matches!(c, '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{3000}');
    let mut scanner = Scanner::default();
    let in_code = |(c, part): &(char, Part)| *part == Part::Code && (is_invisible(*c) || is_odd_space(*c));
    if !lines.0.iter().any(|line| scanner.scan(&line.text).iter().any(in_code)) {
        return false;
    }
    // Whatever did this to the code did it to the strings too.
    for line in &mut lines.0 {
        line.text = line.text.replace(is_invisible, "").replace(is_odd_space, " ");
    }
    true
}

pub(crate) fn straighten_quotes(lines: &mut Lines) -> bool {
    let (mut scanner, mut changed) = (Scanner::default(), false);
    for line in &mut lines.0 {
        let plain = |(c, part)| match part {
            Part::Code if matches!(c, '–' | '—' | '−') => '-',
            Part::CurlyString => straight(c),
            _ => c,
        };
        let text: String = scanner.scan(&line.text).into_iter().map(plain).collect();
        changed |= text != line.text;
        line.text = text;
    }
    changed
}

pub(crate) fn drop_notebook_commands(lines: &mut Lines) -> bool {
    let (mut scanner, mut changed, mut continues_command) = (Scanner::default(), false, false);
    for line in &mut lines.0 {
        let (indentation, text) = (line.indentation().to_owned(), line.text.trim());
        if !(continues_command || scanner.is_between_statements() && is_command(text)) {
            scanner.scan(&line.text);
            continue;
        }
        // `%time` only measures the statement after it.
        let timed = text.strip_prefix("%time ").map(str::trim_start);
        let stand_in = timed.unwrap_or(if indentation.is_empty() || continues_command { "" } else { "pass" });
        continues_command = timed.is_none() && text.ends_with('\\');
        line.text = format!("{indentation}{stand_in}");
        scanner.scan(&line.text);
        changed = true;
    }
    changed
}

/// The first line on which one expression has grown so long that parsing it could overflow the stack.
pub fn too_deep_line(text: &str) -> Option<usize> {
    const MOST_TOKENS: usize = 4000;
    // For each open bracket, the tokens that came before it in the same item.
    let (mut scanner, mut outer, mut tokens) = (Scanner::default(), Vec::new(), 0);
    for (index, line) in text.lines().enumerate() {
        if scanner.is_between_statements() {
            (outer, tokens) = (Vec::new(), 0);
        }
        let mut is_in_word = false;
        for (character, _) in scanner.scan(line).into_iter().filter(|(_, part)| *part == Part::Code) {
            let is_letter = character.is_alphanumeric() || character == '_';
            tokens += usize::from(!(character.is_whitespace() || is_letter && is_in_word));
            is_in_word = is_letter;
            match character {
                '(' | '[' | '{' => outer.push(tokens),
                ')' | ']' | '}' => tokens = outer.pop().unwrap_or(tokens),
                ',' | ';' => tokens = outer.last().copied().unwrap_or(0),
                _ => {}
            }
            if tokens > MOST_TOKENS {
                return Some(index + 1);
            }
        }
    }
    None
}

/// For each line, whether it starts inside a string, where a fence or a prompt is only text.
pub(crate) fn starts_in_string(lines: &Lines) -> Vec<bool> {
    let mut scanner = Scanner::default();
    let scan = |line: &Line| {
        let is_inside = scanner.string.is_some();
        scanner.scan(&line.text);
        is_inside
    };
    lines.0.iter().map(scan).collect()
}

fn is_command(text: &str) -> bool {
    let after_mark = text.strip_prefix(['%', '!']).map(|rest| rest.trim_start_matches(['%', ' ']));
    after_mark.is_some_and(|rest| rest.starts_with(|c: char| c.is_alphabetic() || matches!(c, '.' | '/')))
        || ["pip install ", "pip3 install "].iter().any(|start| text.starts_with(start))
}

fn straight(character: char) -> char {
    match character {
        '‘' | '’' | '′' | '‚' => '\'',
        '“' | '”' | '″' | '„' => '"',
        other => other,
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Code,
    Comment,
    String,
    /// A string that a curly quote opens or closes.
    CurlyString,
}

#[derive(Clone, Copy)]
struct OpenString {
    quote: char,
    width: usize,
    part: Part,
}

#[derive(Default)]
pub(crate) struct Scanner {
    string: Option<OpenString>,
    brackets: usize,
    is_continued: bool,
}

impl Scanner {
    pub(crate) fn pass_over(&mut self, line: &str) {
        self.scan(line);
    }

    pub(crate) fn is_between_statements(&self) -> bool {
        self.string.is_none() && self.brackets == 0 && !self.is_continued
    }

    fn scan(&mut self, line: &str) -> Vec<(char, Part)> {
        let characters: Vec<_> = line.chars().collect();
        let mut scanned = Vec::new();
        while let rest @ [_, ..] = &characters[scanned.len()..] {
            let (length, part) = self.next_piece(rest);
            scanned.extend(rest.iter().take(length).map(|&character| (character, part)));
        }
        self.is_continued = scanned.last().is_some_and(|&(character, part)| character == '\\' && part != Part::Comment);
        self.string.take_if(|string| string.width == 1 && !self.is_continued);
        scanned
    }

    fn next_piece(&mut self, rest: &[char]) -> (usize, Part) {
        let first = rest[0];
        if let Some(OpenString { quote, width, part }) = self.string {
            let is_quote = |&&c: &&char| c == quote || (part == Part::CurlyString && straight(c) == quote);
            if rest.iter().take(width).filter(is_quote).count() == width {
                self.string = None;
                return (width, part);
            }
            return (if first == '\\' { 2 } else { 1 }, part);
        }
        match straight(first) {
            '#' => return (rest.len(), Part::Comment),
            quote @ ('\'' | '"') => {
                let width = if rest.iter().take(3).filter(|&&c| straight(c) == quote).count() == 3 { 3 } else { 1 };
                // An editor may have curled only the closing quote.
                let is_plain = first == quote && (width == 3 || rest[1..].contains(&quote));
                let part = if is_plain { Part::String } else { Part::CurlyString };
                self.string = Some(OpenString { quote, width, part });
                return (width, part);
            }
            '(' | '[' | '{' => self.brackets += 1,
            ')' | ']' | '}' => self.brackets = self.brackets.saturating_sub(1),
            _ => {}
        }
        (1, Part::Code)
    }
}
