//! Words the place where the grammar got stuck, and tells a mistake from valid code that is not read.

use super::parser::{Builder, Parsed, Rule, Token};
use super::{Declaration, Dialect, Span, SyntaxError, Term};

/// Fails with the first thing that `phrase` lacks, if it lacks any.
pub(super) fn check(builder: &Builder, phrase: Token) -> Parsed<()> {
    let Some(mut around) = phrase.path_to(|rule| expected(rule).is_some()) else { return Ok(()) };
    let (rule, span) = builder.required(around.pop(), phrase.span())?;
    let at = span.start as usize;
    Err(match builder.unclosed {
        Some(rest) if rest.start == span.start => never_closed(builder.text, at),
        _ => SyntaxError { reach: at, ..Stuck { builder, rule, at, around }.error() },
    })
}

fn never_closed(text: &str, at: usize) -> SyntaxError {
    let openings = [("(*", "comment"), ("{-", "comment"), ("[@", "attribute")];
    let (span, what) = match openings.iter().find(|(opening, _)| text[at..].starts_with(opening)) {
        Some(&(opening, what)) => (Span::new(at, at + opening.len()), what),
        None => (word_at(text, at), "string"),
    };
    let reach = if what == "string" { at } else { text.len() };
    SyntaxError { reach, ..SyntaxError::malformed(span, format!("this {what} is never closed")) }
}

fn expected(rule: Rule) -> Option<&'static str> {
    Some(match rule {
        Rule::no_arrow => "`->`",
        Rule::no_close => "a closing bracket",
        Rule::no_colon => "`:` and a type",
        Rule::no_constructor => "a constructor, which starts with a capital letter",
        Rule::no_do => "`do`",
        Rule::no_dot => "`.` or `->` after the parameter",
        Rule::no_equals => "`=`",
        Rule::no_expr => "an expression",
        Rule::no_in => "`in`",
        Rule::no_module => "a module's name",
        Rule::no_name => "a name",
        Rule::no_pattern => "a name or a pattern",
        Rule::no_then => "`then`",
        Rule::no_to => "`to` or `downto`",
        Rule::no_type => "a type",
        Rule::no_with => "`with`",
        Rule::stray => "a definition or an expression",
        _ => return None,
    })
}

/// The word, operator or single character at `at`.
pub(super) fn word_at(text: &str, at: usize) -> Span {
    let rest = &text[at..];
    let run = |member: &dyn Fn(char) -> bool| rest.len() - rest.trim_start_matches(member).len();
    let word = run(&|c| c.is_ascii_alphanumeric() || c == '_');
    let operator = run(&|c| "=.<>|&*+-@^/:!$%?~;".contains(c));
    let bracket = if ["[|", "|]"].iter().any(|two| rest.starts_with(two)) { 2 } else { 0 };
    let length = word.max(operator).max(bracket).min(40);
    Span::new(at, at + length.max(rest.chars().next().map_or(0, char::len_utf8)))
}

struct Stuck<'b, 'a> {
    builder: &'b Builder<'a>,
    rule: Rule,
    at: usize,
    /// The enclosing tokens, outermost first.
    around: Vec<(Rule, Span)>,
}

impl Stuck<'_, '_> {
    fn error(&self) -> SyntaxError {
        let text = self.builder.text;
        // Only the empty lexeme that ends a line of Haskell or a `val` can stand at a blank.
        let is_line_end = text[self.at..].starts_with(char::is_whitespace);
        let span = if is_line_end { Span::new(self.at, self.at) } else { word_at(text, self.at) };
        let found = &text[span.range()];
        if let Some(constructs) = self.foreign(found) {
            return SyntaxError::unsupported(span, constructs);
        }
        if let Some(message) = self.odd_character(found) {
            return SyntaxError::malformed(span, message);
        }
        let expected = expected(self.rule).unwrap_or_default();
        let (parent, parent_span) = self.around.last().copied().unwrap_or((Rule::stray, span));
        let opener = word_at(text, parent_span.start as usize + self.offset_of_bracket(parent, parent_span));
        let opening = &text[opener.range()];
        let lacks = match self.rule {
            Rule::no_close if matches!(opening, "while" | "for") => format!("this `{opening}` has no `done`"),
            Rule::no_close if opening == "begin" => "this `begin` has no `end`".to_owned(),
            Rule::no_close => format!("this `{opening}` is never closed"),
            Rule::no_in | Rule::no_then | Rule::no_with | Rule::no_do => format!("this `{opening}` has no {expected}"),
            Rule::stray if matches!(found, ")" | "]" | "}" | "|]" | "end" | "done") => {
                return SyntaxError::malformed(span, format!("this `{found}` closes nothing"));
            }
            Rule::stray => return SyntaxError::malformed(span, format!("`{found}` cannot stand here")),
            _ if is_line_end => {
                return SyntaxError::malformed(span, format!("expected {expected}, but the line ends here"));
            }
            _ if found.is_empty() => {
                let end = text.trim_end().len();
                return SyntaxError::malformed(
                    Span::new(end, end),
                    format!("expected {expected}, but the text ends here"),
                );
            }
            _ => return SyntaxError::malformed(span, format!("expected {expected}, but found `{found}`")),
        };
        let error = SyntaxError::malformed(opener, lacks);
        if found.is_empty() { error } else { error.related(span, format!("expected it before this `{found}`")) }
    }

    fn offset_of_bracket(&self, parent: Rule, span: Span) -> usize {
        let is_index = matches!(parent, Rule::array_index | Rule::string_index);
        self.builder.text[span.range()].find(['(', '[']).filter(|_| is_index).unwrap_or(0)
    }

    fn odd_character(&self, found: &str) -> Option<String> {
        let c = found.chars().next()?;
        if self.builder.dialect == Dialect::Ocaml && "λ𝜆\\".contains(c) {
            return Some(format!("OCaml writes `fun x -> e`, not `{c}`; `--dialect paper` reads both"));
        }
        let is_odd = !c.is_ascii() && !"λ→×∀".contains(c) || c.is_ascii_control();
        is_odd.then(|| format!("the character `{c}` (U+{:04X}) has no meaning here", c as u32))
    }

    /// The construct, if the text goes on as valid code that hmstep does not read.
    fn foreign(&self, found: &str) -> Option<&'static str> {
        if self.builder.dialect == Dialect::Haskell {
            return self.foreign_haskell(found);
        }
        let text = self.builder.text;
        let (before, rest) = (text[..self.at].trim_end(), &text[self.at..]);
        let after_found = &rest[found.len()..];
        let last_word = before.rsplit(|c: char| !c.is_alphanumeric() && !"_'".contains(c)).next().unwrap_or("");
        let within = |rule| self.around.iter().any(|&(around, _)| around == rule);
        let after_declaration = self.rule == Rule::stray && self.last_declaration().is_some();
        let in_type = within(Rule::ty) || within(Rule::type_group) || after_declaration;
        let starts_name = after_found.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_' || c == '(');
        // There a keyword is more likely a name that the user took to be free.
        let wants_name = matches!(self.rule, Rule::no_name | Rule::no_pattern | Rule::no_equals | Rule::no_arrow);
        Some(match found {
            "module" | "struct" | "sig" | "functor" | "include" => "modules and functors",
            "val" if before.ends_with('(') => "first-class modules",
            "(" if after_declaration && last_word.starts_with(char::is_uppercase) => "modules and functors",
            "class" | "object" | "new" | "method" | "inherit" if !wants_name => "objects and classes",
            "<" if self.rule == Rule::no_type => "objects and classes",
            "#" if before.is_empty() || text[before.len()..self.at].contains('\n') || before.ends_with(";;") => {
                "toplevel directives"
            }
            "#" => "objects and classes",
            "`" => "polymorphic variants",
            "[" if self.rule == Rule::no_type && after_found.trim_start().starts_with(['`', '<', '>', '|']) => {
                "polymorphic variants"
            }
            "~" | "?" if starts_name => "labelled and optional arguments",
            ":>" => "coercions",
            "type" if before.ends_with(['(', ':']) => "locally abstract types",
            _ if within(Rule::binding) && self.binding_text().starts_with("exception ") => "local exceptions",
            _ if (within(Rule::type_group) || within(Rule::exception)) && self.is_at_built_in_constructor() => {
                "declarations of the constructors `[]`, `::`, `()`, `true` and `false`"
            }
            "private" => "private types",
            "constraint" => "type constraints",
            "+=" | ".." if in_type => "extensible variants",
            "{" if last_word == "of" => "inline records",
            "as" if in_type || within(Rule::parens) && last_word.starts_with('\'') => "type aliases with `as`",
            "=" if after_declaration => "re-exported types and exceptions",
            ":" if after_declaration && last_word.starts_with(char::is_uppercase) => "GADTs",
            ":" if (in_type || self.follows_annotation()) && !last_word.is_empty() => "labelled and optional arguments",
            "." if last_word.starts_with('\'') => "explicitly polymorphic annotations",
            "." if last_word.starts_with(char::is_uppercase) && starts_name && self.rule != Rule::stray => {
                "local opens in patterns"
            }
            "." if before.ends_with("->") => "refutation cases",
            "." if after_found.starts_with('{') => "bigarrays",
            "'" if last_word.starts_with('\'') && self.rule != Rule::no_expr => "explicitly polymorphic annotations",
            _ if found.starts_with('%') && (before.ends_with('[') || before.len() == self.at) => "extension nodes",
            _ if found.starts_with(['*', '+', '&', '>', '<', '@', '^', '$', '|', '/'])
                && text[..self.at].ends_with("let") =>
            {
                "binding operators"
            }
            "let" if before.ends_with('(') && self.rule == Rule::no_pattern => "binding operators",
            _ => return None,
        })
    }

    /// Whether a variant starts with one, as in `type t = [] | (::) of int * t`.
    fn is_at_built_in_constructor(&self) -> bool {
        let text = self.builder.text;
        // The grammar may have taken a `(` for the start of a type, or have stopped before the first `|`.
        let before = text[..self.at].trim_end().trim_end_matches('(').trim_end();
        let rest = text[before.len()..].trim_start().trim_start_matches('|').trim_start();
        let signs: String = rest.chars().filter(|c| !c.is_whitespace()).take(4).collect();
        (before.ends_with(['=', '|']) || before.ends_with("exception"))
            && (["[]", "(::)", "()"].iter().any(|name| signs.starts_with(name))
                || matches!(&rest[word_at(rest, 0).range()], "true" | "false"))
    }

    fn binding_text(&self) -> &str {
        let binding = self.around.iter().rfind(|(rule, _)| *rule == Rule::binding);
        binding.map_or("", |(_, span)| &self.builder.text[span.range()])
    }

    /// Whether the name before the stuck `:` continues a type, as in `(f : x:int -> int)`.
    fn follows_annotation(&self) -> bool {
        let before =
            self.builder.text[..self.at].trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').trim_end();
        matches!(self.rule, Rule::no_close | Rule::no_equals) && (before.ends_with(':') || before.ends_with("->"))
    }

    fn last_declaration(&self) -> Option<&Declaration> {
        let ast = &self.builder.ast;
        match ast[*ast.items().last()?].term {
            Term::Declaration(id) => Some(ast.declaration(id)),
            _ => None,
        }
    }

    fn foreign_haskell(&self, found: &str) -> Option<&'static str> {
        Some(match found {
            "case" => "Haskell's `case` expressions",
            "where" => "Haskell's `where` clauses",
            "do" => "Haskell's `do` blocks",
            "data" | "newtype" | "type" => "Haskell's type declarations",
            "class" | "instance" | "=>" => "Haskell's type classes",
            "module" | "import" => "Haskell's modules",
            "|" | ".." | "<-" => "Haskell's guards, ranges and comprehensions",
            "=" if self.rule == Rule::stray => "Haskell's definitions by patterns",
            _ => return None,
        })
    }
}
