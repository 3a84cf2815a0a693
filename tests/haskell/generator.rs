//! Seeded programs: new ones, and slips in the course's.

use fastrand::Rng;
use regex::Regex;

const DATA: &str = "data T a = L | N a (T a) | R { key :: a, flag :: Bool }\n";
const LEAVES: [&str; 30] = [
    "1",
    "2.5",
    "'a'",
    "True",
    "\"s\"",
    "[]",
    "Nothing",
    "Just",
    "L",
    "N",
    "key",
    "undefined",
    "id",
    "const",
    "fst",
    "head",
    "not",
    "map",
    "length",
    "sum",
    "foldr",
    "succ",
    "sqrt",
    "fromIntegral",
    "show",
    "(,)",
    "f",
    "g",
    "h",
    "undefined",
];
const OPERATORS: [&str; 12] =
    ["+", "*", "-", "/", ":", "++", "==", "&&", ".", "$", "`div`", "`const`"];
const TYPES: [&str; 10] =
    ["a", "a", "b", "Int", "Integer", "Double", "Bool", "[a]", "Maybe b", "T a"];

/// It pays no heed to types, but its terms are small, so a fair share has one.
pub struct Generator {
    random: Rng,
    scope: Vec<String>,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        Self { random: Rng::with_seed(seed), scope: Vec::new() }
    }

    pub fn program(&mut self) -> String {
        // `g` and `f` may use one another.
        let signature = self.pick(&["", "g :: a -> a\n"]);
        format!("{}\n{signature}g x = const x f\nh x = x\n{DATA}", self.definition("f", 0, 2))
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.random.usize(..choices.len())]
    }

    fn scoped(&mut self, make: impl FnOnce(&mut Self) -> String) -> String {
        let outer = self.scope.len();
        let text = make(self);
        self.scope.truncate(outer);
        text
    }

    fn definition(&mut self, name: &str, indent: usize, depth: usize) -> String {
        let arity = self.random.usize(..3);
        let mut lines = Vec::new();
        if self.random.usize(..6) == 0 {
            let types: Vec<_> = (0..=arity).map(|_| self.pick(&TYPES)).collect();
            let context =
                if types[0] == "a" { self.pick(&["", "Num a => ", "Eq a => "]) } else { "" };
            lines.push(format!("{name} :: {context}{}", types.join(" -> ")));
        }
        for _ in 0..if arity > 0 && self.random.usize(..4) == 0 { 2 } else { 1 } {
            lines.push(self.scoped(|this| this.clause(name, arity, indent, depth)));
        }
        lines.join(&line(indent))
    }

    fn clause(&mut self, name: &str, arity: usize, indent: usize, depth: usize) -> String {
        let parameters: Vec<_> = (0..arity).map(|_| self.pattern()).collect();
        let has_where = depth > 0 && self.random.usize(..5) == 0;
        self.scope.extend(has_where.then(|| "w".to_owned()));
        let inside = indent + 2;
        let mut right = format!("= {}", self.term(inside, depth));
        if self.random.usize(..6) == 0 {
            let guard = self.qualifier(inside);
            right =
                format!("| {guard} = {}{}| otherwise {right}", self.term(inside, 0), line(inside));
        }
        if has_where {
            let local = self.definition("w", inside + "where ".len(), depth - 1);
            right += &format!("{}where {local}", line(inside));
        }
        format!("{name} {} {right}", parameters.join(" "))
    }

    fn pattern(&mut self) -> String {
        let name = format!("x{}", self.scope.len());
        self.scope.push(name.clone());
        let forms =
            ["$", "$", "$", "$", "$", "$", "($, _)", "($:_)", "(Just $)", "(N $ _)", "$@[]", "$@0"];
        self.pick(&forms).replace('$', &name)
    }

    fn qualifier(&mut self, indent: usize) -> String {
        let term = self.term(indent, 0);
        match self.random.usize(..3) {
            0 => term,
            1 => format!("{} <- {term}", self.pattern()),
            _ => format!("let {} = {term}", self.pattern()),
        }
    }

    fn atom(&mut self, indent: usize, depth: usize) -> String {
        let term = self.term(indent, depth);
        if term.contains(' ') { format!("({term})") } else { term }
    }

    fn term(&mut self, indent: usize, depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1).filter(|_| self.random.usize(..4) > 0) else {
            return match self.random.choice(&self.scope).filter(|_| self.random.usize(..4) > 0) {
                Some(name) => name.clone(),
                None => self.pick(&LEAVES).into(),
            };
        };
        let inside = indent + 2;
        let [a, b] = [(); 2].map(|()| self.atom(indent, depth));
        let operator = self.pick(&OPERATORS);
        self.scoped(|this| match this.random.usize(..13) {
            0 | 1 => format!("{a} {b}"),
            2 => format!("{a} {operator} {b}"),
            3 => format!("{a} {operator} {b} {} {a}", this.pick(&OPERATORS)),
            4 => format!("({operator} {a}, ({b} {operator}))")
                .replacen('(', "((", 1)
                .replacen(", (", "), (", 1),
            5 => this
                .pick(&["(A, B)", "[A, B]", "[A .. B]", "- A", "A { flag = B }"])
                .replace('A', &a)
                .replace('B', &b),
            6 => format!("if {a} then {b} else {}", this.term(indent, depth)),
            7 => format!("\\{} -> {}", this.pattern(), this.term(indent, depth)),
            8 => {
                let qualifier = this.qualifier(indent);
                format!("[{} | {qualifier}]", this.atom(indent, depth))
            }
            9 => {
                let alternative = format!("{} -> {}", this.pattern(), this.term(inside, depth));
                format!("case {a} of{0}{alternative}{0}_ -> {b}", line(inside))
            }
            10 => format!("{a} :: {}", this.pick(&TYPES)),
            _ => {
                this.scope.push("v".into());
                let local = this.definition("v", inside, depth);
                format!(
                    "let{}{local}{}in {}",
                    line(inside),
                    line(indent + 1),
                    this.term(indent, depth)
                )
            }
        })
    }
}

fn line(indent: usize) -> String {
    format!("\n{}", " ".repeat(indent))
}

/// `text` with one token dropped or put in another's place, or one line indented otherwise.
pub fn slip(text: &str, random: &mut Rng) -> String {
    let token = Regex::new(r#"[\w']+|"[^"]*"|[-+*/=<>:|.&$^\\@~!]+|\n *|\S"#).unwrap();
    let start = text.rfind("import ").map_or(0, |at| at + text[at..].find('\n').unwrap() + 1);
    let (imports, text) = text.split_at(start);
    let tokens: Vec<_> = token.find_iter(text).collect();
    let [old, other] = [(); 2].map(|()| tokens[random.usize(..tokens.len())]);
    let new = match random.usize(..3) {
        _ if old.as_str().starts_with('\n') => line(random.usize(..12)),
        0 => String::new(),
        _ => other.as_str().into(),
    };
    format!("{imports}{}{new}{}", &text[..old.start()], &text[old.end()..])
}
