//! Derives the grammar that pest runs from `grammar.pest`, the one that people read.
//!
//! pest is slow on characters, so it is given one character for each token: the token's number in
//! the table of `src/syntax/parse/token.rs`. This script puts that character in place of each spelling.

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::path::Path;
use std::{env, fs};

const GRAMMAR: &str = "grammar.pest";
const TOKENS: &str = "src/syntax/parse/token.rs";

/// The numbers of the tokens that a quoted spelling, or the name of a class of tokens, stands for.
type Table = BTreeMap<String, BTreeSet<u8>>;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={GRAMMAR}");
    println!("cargo::rerun-if-changed={TOKENS}");
    let mut table = spellings(&fs::read_to_string(TOKENS)?);
    let grammar = without_comments(&fs::read_to_string(GRAMMAR)?);
    let mut derived = String::new();
    for rule in grammar.split_inclusive("}\n") {
        derived += &translate(rule.trim(), &mut table)?;
    }
    let parser =
        format!("#[derive(pest_derive::Parser)]\n#[grammar_inline = {derived:?}]\nstruct Grammar;");
    fs::write(Path::new(&env::var("OUT_DIR")?).join("grammar.rs"), parser)?;
    Ok(())
}

/// A token is spelt as its `#[token]` or its alias says, and also as its own name in angle brackets.
fn spellings(source: &str) -> Table {
    let mut table = Table::new();
    let mut number = 0;
    let variants = source.lines().skip_while(|line| !line.starts_with("pub enum TokenKind"));
    for line in variants.take_while(|&line| line != "}").map(str::trim) {
        let attribute = line.strip_prefix("#[token(").or(line.strip_prefix("#[doc(alias"));
        if let Some(spelling) = attribute.and_then(|rest| rest.split('"').nth(1)) {
            table.insert(format!("\"{spelling}\""), [number].into());
        } else if let Some(name) =
            line.strip_suffix(',').filter(|name| name.chars().all(char::is_alphabetic))
        {
            table.insert(format!("\"<{name}>\""), [number].into());
            number += 1;
        }
    }
    table
}

fn without_comments(grammar: &str) -> String {
    let code = grammar.lines().filter_map(|line| line.split("//").next());
    code.map(|line| format!("{}\n", line.trim_end())).collect()
}

/// A rule in capitals is a class of tokens. It becomes ranges of characters, which pest tests at
/// once.
fn translate(rule: &str, table: &mut Table) -> Result<String, String> {
    let lookup =
        |word: &str| table.get(word).cloned().ok_or(format!("{GRAMMAR}: {word} is no token"));
    if !rule.starts_with(char::is_uppercase) {
        let translate_word = |word: &str| match word.split('"').collect::<Vec<_>>()[..] {
            [before, spelling, after] => {
                Ok(format!("{before}{}{after} ", ranges(&lookup(&format!("\"{spelling}\""))?)))
            }
            _ => Ok(format!("{word} ")),
        };
        return rule.split_whitespace().map(translate_word).collect();
    }
    let mut words = rule.split_whitespace().filter(|word| !["=", "_{", "|", "}"].contains(word));
    let name = words.next().unwrap_or_default();
    let mut class = BTreeSet::new();
    for member in words {
        class.extend(lookup(member)?);
    }
    let translated = format!("{name} = _{{ {} }} ", ranges(&class));
    table.insert(name.to_owned(), class);
    Ok(translated)
}

fn ranges(numbers: &BTreeSet<u8>) -> String {
    let numbers: Vec<u8> = numbers.iter().copied().collect();
    let range = |run: &[u8]| match run {
        [first, .., last] => format!("'\\x{first:02X}'..'\\x{last:02X}'"),
        _ => format!("\"\\x{:02X}\"", run[0]),
    };
    numbers.chunk_by(|a, b| a + 1 == *b).map(range).collect::<Vec<_>>().join(" | ")
}
