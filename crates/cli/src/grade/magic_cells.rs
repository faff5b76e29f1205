//! A notebook whose answer is in `%%rddscope` cells. Its other cells are for Jupyter's own Python.

use rddscope_trace::Language;

const MAGIC: &str = "%%rddscope";
/// How the comment ends that follows each cell, once a notebook is one program.
const CELL_END: &str = "COMMAND ----------\n";

/// Those cells, and the plain data that they could see. `None` if there are none.
pub(super) fn program(cells: &str) -> Option<(String, Language)> {
    let language = cells.split_inclusive(CELL_END).filter_map(language_of).last()?;
    let mut program = String::new();
    for cell in cells.split_inclusive(CELL_END) {
        let mut lines: Vec<_> = cell.split_inclusive('\n').collect();
        lines.pop_if(|last| last.ends_with(CELL_END));
        match language_of(cell) {
            Some(own) if own == language => {
                let magic = lines.iter().position(|line| !line.trim().is_empty()).unwrap_or(0);
                lines[magic] = "\n";
            }
            None if language == Language::Python => keep_plain_data(&mut lines),
            _ => lines.fill("\n"),
        }
        program.extend(lines.into_iter().chain([language.conventions().line_comment, " ", CELL_END]));
    }
    Some((program, language))
}

fn language_of(cell: &str) -> Option<Language> {
    let mut words = cell.trim_start().lines().next()?.split([' ', '\t', '=']);
    let named = |word: &str| Language::named(word.trim_start_matches('-'));
    (words.next() == Some(MAGIC)).then(|| words.find_map(named).unwrap_or_default())
}

/// Blanks every statement but those that give a name to a literal.
fn keep_plain_data(lines: &mut [&str]) {
    let continues = |line: &str| line.starts_with([' ', '\t', ']', ')', '}']);
    for statement in lines.chunk_by_mut(|_, next| continues(next)) {
        if !is_literal_assignment(&statement.concat()) {
            statement.fill("\n");
        }
    }
}

fn is_literal_assignment(statement: &str) -> bool {
    let Some((name, value)) = statement.split_once('=') else { return false };
    let is_in_word = |letter: char| letter.is_alphanumeric() || letter == '_';
    let (mut code, mut until, mut letters) = (String::new(), None, value.chars());
    while let Some(letter) = letters.next() {
        match (letter, until) {
            ('\\', Some('"' | '\'')) => drop(letters.next()),
            (_, Some(end)) => until = Some(end).filter(|&end| end != letter),
            ('"' | '\'', None) => until = Some(letter),
            ('#', None) => until = Some('\n'),
            (_, None) => code.push(letter),
        }
    }
    let is_constant = |word: &str| {
        word.starts_with(|first: char| first.is_ascii_digit()) || ["", "True", "False", "None"].contains(&word)
    };
    let is_closed = code.matches(['(', '[', '{']).count() == code.matches([')', ']', '}']).count();
    name.trim_end().chars().all(is_in_word)
        && is_closed
        && until.is_none_or(|end| end == '\n')
        && code.split(|letter| !is_in_word(letter)).all(is_constant)
}
