//! Seeded OCaml programs, as tokens with their layout. Most are well typed; the compiler says
//! which.

use fastrand::Rng;

use Type::*;

/// The types that every program may declare. Two records share `n`, and two variants share `Dot`.
const DECLARATIONS: [&str; 6] = [
    "type shape = Dot | Circle of int | Box of int * string",
    "type mark = | Dash of bool | Dot",
    "type point = { n : int ; name : string }",
    "type cell = { mutable n : int ; mutable on : bool }",
    "type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree",
    "exception Bad of string",
];
/// Some are the library's, so that programs shadow it.
const NAMES: [&str; 12] =
    ["x", "y", "z", "f", "g", "acc", "n", "raise", "ref", "fst", "not", "length"];
const POLYMORPHIC: [&str; 10] = [
    "fun x -> x",
    "ref [ ]",
    "List.map ( fun x -> x )",
    "List.rev [ ]",
    "raise Exit , fun x -> x",
    "Stdlib.raise Exit , ref None",
    "function ( :: ) ( h , _ ) -> Some h | [ ] -> None",
    "let pair x = x , x in pair ( pair [ ] )",
    "( fun x -> x ) Leaf , lazy [ ]",
    "{ contents = None }",
];

#[derive(Clone, PartialEq)]
enum Type {
    Int,
    Bool,
    Text,
    Unit,
    Declared(&'static str),
    /// `list`, `option`, `ref`, `array` or `tree`.
    Of(&'static str, Box<Type>),
    Pair(Box<Type>, Box<Type>),
    Function(Box<Type>, Box<Type>),
}

#[derive(Clone)]
pub struct Token {
    /// The blank or the line break before it.
    pub gap: String,
    pub text: String,
}

pub fn text(tokens: &[Token]) -> String {
    tokens.iter().flat_map(|token| [&*token.gap, &token.text]).collect()
}

pub fn program(random: &mut Rng) -> Vec<Token> {
    let mut writer =
        Writer { random, tokens: Vec::new(), scope: Vec::new(), gap: String::new(), indent: 0 };
    let mut declarations = DECLARATIONS;
    writer.random.shuffle(&mut declarations);
    for declaration in declarations {
        writer.line();
        writer.put(declaration);
    }
    for _ in 0..writer.random.usize(2..5) {
        writer.phrase();
    }
    writer.tokens
}

/// How many tokens the declarations at the start of a program take.
pub fn preamble_length() -> usize {
    DECLARATIONS.iter().map(|declaration| declaration.split(' ').count()).sum()
}

struct Writer<'r> {
    random: &'r mut Rng,
    tokens: Vec<Token>,
    scope: Vec<(&'static str, Type)>,
    /// What goes before the next token.
    gap: String,
    indent: usize,
}

impl Writer<'_> {
    fn put(&mut self, tokens: &str) {
        for text in tokens.split(' ') {
            let blank = if self.one_in(60) { " (* a remark *) " } else { " " };
            let gap = std::mem::replace(&mut self.gap, blank.into());
            self.tokens.push(Token { gap, text: text.into() });
        }
    }

    fn line(&mut self) {
        self.gap = format!("\n{}", "  ".repeat(self.indent));
    }

    fn perhaps_line(&mut self) {
        if self.random.bool() {
            self.line();
        }
    }

    fn one_in(&mut self, chances: usize) -> bool {
        self.random.usize(0..chances) == 0
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(0..choices.len())]
    }

    fn any_type(&mut self, depth: usize) -> Type {
        let inner = |writer: &mut Self| Box::new(writer.any_type(depth - 1));
        match self.random.usize(0..if depth == 0 { 7 } else { 12 }) {
            0 | 1 => Int,
            2 => Bool,
            3 => Text,
            4 => Unit,
            5 | 6 => Declared(self.pick(&["shape", "mark", "point", "cell"])),
            7..=9 => {
                Of(self.pick(&["list", "list", "option", "ref", "array", "tree"]), inner(self))
            }
            10 => Pair(inner(self), inner(self)),
            _ => Function(inner(self), inner(self)),
        }
    }

    fn write_type(&mut self, ty: &Type) {
        match ty {
            Int => self.put("int"),
            Bool => self.put("bool"),
            Text => self.put("string"),
            Unit => self.put("unit"),
            Declared(name) => self.put(name),
            Of(name, element) => {
                self.write_type(element);
                self.put(name);
            }
            Pair(left, right) | Function(left, right) => {
                self.put("(");
                self.write_type(left);
                self.put(if matches!(ty, Pair(..)) { "*" } else { "->" });
                self.write_type(right);
                self.put(")");
            }
        }
    }

    fn phrase(&mut self) {
        self.indent = 0;
        self.line();
        self.indent = 1;
        match self.random.usize(0..8) {
            0 => {
                let name = self.pick(&["p", "q"]);
                let definition = self.pick(&POLYMORPHIC);
                self.put(&format!("let {name} = {definition}"));
            }
            1 => {
                self.put(";;");
                self.expression(&Unit, 3);
            }
            _ => self.definition(3),
        }
        if self.one_in(4) {
            self.put(";;");
        }
    }

    /// `let … = …`, which leaves its names in scope.
    fn definition(&mut self, depth: usize) {
        let outer = self.scope.len();
        let result = self.any_type(1);
        if self.one_in(4) {
            self.put("let");
            let names = self.pattern(&result, 2, &mut Vec::new());
            self.put("=");
            self.expression(&result, depth);
            return self.scope.extend(names);
        }
        let name = self.pick(&NAMES);
        let parameters: Vec<_> = (0..self.random.usize(0..3)).map(|_| self.any_type(1)).collect();
        let whole = parameters
            .iter()
            .rfold(result.clone(), |to, from| Function(Box::new(from.clone()), Box::new(to)));
        self.put("let");
        if self.one_in(if parameters.is_empty() { 10 } else { 3 }) {
            self.put("rec");
            self.scope.push((name, whole.clone()));
        }
        self.put(name);
        for parameter in &parameters {
            let names = self.pattern(parameter, 1, &mut Vec::new());
            self.scope.extend(names);
        }
        if self.one_in(5) {
            self.put(":");
            self.write_type(&result);
        }
        self.put("=");
        self.indented(|writer| writer.expression(&result, depth));
        self.scope.truncate(outer);
        self.scope.push((name, whole));
    }

    fn indented(&mut self, write: impl FnOnce(&mut Self)) {
        self.indent += 1;
        self.perhaps_line();
        write(self);
        self.indent -= 1;
    }

    /// Writes a pattern that needs no parentheses, and returns what it binds.
    fn pattern(
        &mut self,
        ty: &Type,
        depth: usize,
        taken: &mut Vec<&'static str>,
    ) -> Vec<(&'static str, Type)> {
        let name = self.pick(&NAMES);
        let is_declared = matches!(ty, Declared(_));
        if depth == 0 || self.random.bool() {
            let is_free = !taken.contains(&name) && !self.one_in(8);
            let is_annotated = is_declared || self.one_in(6);
            self.put_if(is_annotated, "(");
            self.put(if is_free { name } else { "_" });
            self.end_annotation(is_annotated, ty);
            taken.push(name);
            return is_free.then(|| (name, ty.clone())).into_iter().collect();
        }
        let template = match ty {
            Int => self.pick(&["0", "- 1", "1 | 2"]),
            Bool => "true",
            Text => "\"\"",
            Unit => "( )",
            Declared("shape") => self.pick(&[
                "Dot",
                "Circle <int>",
                "Box ( <int> , <string> )",
                "Box _",
                "Circle _ | Dot",
            ]),
            Declared("mark") => self.pick(&["Dot", "Dash <bool>"]),
            Declared("point") => {
                self.pick(&["{ n = <int> ; name = <string> }", "{ name = <string> ; _ }"])
            }
            Declared(_) => self.pick(&["{ on = <bool> ; n = <int> }", "{ n = <int> ; _ }"]),
            Of("list", _) => self.pick(&[
                "[ ]",
                "[ <first> ]",
                "<first> :: <same>",
                "( :: ) ( <first> , <same> )",
            ]),
            Of("option", _) => self.pick(&["None", "Some <first>"]),
            Of("ref", _) => "{ contents = <first> }",
            Of("array", _) => "[| <first> |]",
            Of(..) => self.pick(&["Leaf", "Node ( _ , <first> , <same> )"]),
            Pair(..) => "<first> , <second>",
            Function(..) => "_",
        };
        let mut names = Vec::new();
        self.put("(");
        for word in template.split(' ') {
            match hole(word, ty) {
                Some(inner) => names.extend(self.pattern(&inner, depth - 1, taken)),
                None => self.put(word),
            }
        }
        if self.one_in(8) && !taken.contains(&name) {
            self.put(&format!("as {name}"));
            taken.push(name);
            names.push((name, ty.clone()));
        }
        self.put_if(!is_declared, ")");
        self.end_annotation(is_declared, ty);
        names
    }

    fn put_if(&mut self, is_wanted: bool, tokens: &str) {
        if is_wanted {
            self.put(tokens);
        }
    }

    fn end_annotation(&mut self, is_wanted: bool, ty: &Type) {
        if is_wanted {
            self.put(":");
            self.write_type(ty);
            self.put(")");
        }
    }

    /// An operand or an argument. Now and then its parentheses are left out, which tries the
    /// precedences.
    fn atom(&mut self, ty: &Type, depth: usize) {
        let is_visible = |index: usize| {
            self.scope[index + 1..].iter().all(|later| later.0 != self.scope[index].0)
        };
        let fits = |&index: &usize| self.scope[index].1 == *ty && is_visible(index);
        let variables: Vec<_> =
            (0..self.scope.len()).filter(fits).map(|index| self.scope[index].0).collect();
        if !variables.is_empty() && !self.one_in(3) {
            let variable = self.pick(&variables);
            return self.put(variable);
        }
        let is_annotated = matches!(ty, Declared(_));
        let is_bracketed = is_annotated || !self.one_in(40);
        let (open, close) =
            if !is_annotated && self.one_in(8) { ("begin", "end") } else { ("(", ")") };
        self.put_if(is_bracketed, open);
        self.expression(ty, depth);
        self.put_if(is_bracketed && !is_annotated, close);
        self.end_annotation(is_annotated, ty);
    }

    fn expression(&mut self, ty: &Type, depth: usize) {
        let outer = self.scope.len();
        match self.random.usize(0..14) {
            _ if depth == 0 => self.construction(ty, 0),
            0 | 1 => {
                self.definition(depth - 1);
                self.put("in");
                self.perhaps_line();
                self.expression(ty, depth - 1);
            }
            2 => self.fill("if <bool> then <same> / else <same>", ty, depth),
            3 | 4 => self.fill("<unit> ; / <rest>", ty, depth),
            5 | 6 => {
                let subject = self.any_type(1);
                self.put("match");
                self.atom(&subject, depth - 1);
                self.put("with");
                self.cases(&subject, ty, depth);
            }
            7 => {
                let template = self.pick(&[
                    "try <same> with Bad _ | Not_found -> <same>",
                    "if <bool> then Stdlib.raise ( Bad <string> ) else <same>",
                ]);
                self.fill(template, ty, depth);
            }
            8 | 9 => {
                let argument = self.any_type(1);
                let function = Function(Box::new(argument), Box::new(ty.clone()));
                let known = self
                    .scope
                    .iter()
                    .rev()
                    .find(|(_, known)| matches!(known, Function(_, to) if **to == *ty));
                let function = known.map_or(function, |(_, known)| known.clone());
                let template = self.pick(&[
                    "<same> <first>",
                    "<same> <first>",
                    "<first> |> <same>",
                    "<same> @@ <first>",
                ]);
                self.fill(template, &function, depth);
            }
            _ => self.construction(ty, depth),
        }
        self.scope.truncate(outer);
    }

    fn cases(&mut self, subject: &Type, result: &Type, depth: usize) {
        for index in 0..self.random.usize(1..4) {
            let outer = self.scope.len();
            self.perhaps_line();
            let has_bar = index > 0 || self.random.bool();
            self.put_if(has_bar, "|");
            let names = self.pattern(subject, 2, &mut Vec::new());
            self.scope.extend(names);
            if self.one_in(6) {
                self.fill("when <bool>", result, depth);
            }
            self.put("->");
            self.indented(|writer| writer.atom(result, depth.saturating_sub(1)));
            self.scope.truncate(outer);
        }
    }

    /// An expression whose form gives it its type. The first template of each type is the smallest.
    fn construction(&mut self, ty: &Type, depth: usize) {
        let templates: &[&str] = match ty {
            Int => &[
                "1",
                "<int> + <int> * <int>",
                "- <int>",
                "<point> . n",
                "<cell> . n",
                "String.length <string>",
                "! <counter>",
            ],
            Bool => &[
                "true",
                "<int> < <int>",
                "<bool> && Stdlib.not <bool>",
                "<cell> . on",
                "<shape> = Dot",
                "not <bool>",
            ],
            Text => &[
                "\"s\"",
                "<string> ^ <string>",
                "<point> . name",
                "Printf.sprintf \"%d%s\" <int> <string>",
            ],
            Unit => &[
                "( )",
                "print_int <int>",
                "<counter> := <int>",
                "<cell> . n <- <int>",
                "if <bool> then <unit>",
                "for i = 1 to <int> do / <unit> / done",
                "while <bool> do / incr <counter> / done",
                "assert <bool>",
            ],
            Declared("shape") => &["Circle 1", "Dot", "Circle <int>", "Box ( <int> , <string> )"],
            Declared("mark") => &["Dash true", "Dot", "Dash <bool>"],
            Declared("point") => &[
                "{ n = 1 ; name = \"s\" }",
                "{ name = <string> ; / n = <int> }",
                "{ <same> with n = <int> }",
            ],
            Declared(_) => &[
                "{ n = 1 ; on = true }",
                "{ n = <int> ; on = <bool> ; }",
                "{ <same> with on = <bool> }",
            ],
            Of("list", _) => {
                &["[ ]", "[ <first> ; <first> ]", "<first> :: <same>", "<same> @ List.rev <same>"]
            }
            Of("option", _) => &["None", "Some <first>"],
            Of("ref", _) => &["Stdlib.ref <first>", "ref <first>", "{ contents = <first> }"],
            Of("array", _) => &["[| |]", "[| <first> |]", "Array.make <int> <first>"],
            Of(..) => &["Leaf", "Node ( <same> , <first> , Leaf )"],
            Pair(..) => &["<first> , <second>"],
            Function(from, to) => return self.function(from, to, depth),
        };
        let template = if depth == 0 { templates[0] } else { self.pick(templates) };
        self.fill(template, ty, depth);
    }

    fn function(&mut self, from: &Type, to: &Type, depth: usize) {
        if self.one_in(3) {
            self.put("function");
            return self.cases(from, to, depth);
        }
        let outer = self.scope.len();
        self.put("fun");
        let names = self.pattern(from, 1, &mut Vec::new());
        self.scope.extend(names);
        self.put("->");
        self.expression(to, depth.saturating_sub(1));
        self.scope.truncate(outer);
    }

    /// In a template, `/` may start a line, and `<rest>` is an expression that needs no
    /// parentheses.
    fn fill(&mut self, template: &str, ty: &Type, depth: usize) {
        let depth = depth.saturating_sub(1);
        for word in template.split(' ') {
            match (word, hole(word, ty)) {
                ("/", _) => self.perhaps_line(),
                ("<rest>", _) => self.expression(ty, depth),
                ("<unit>", _) if self.random.bool() => self.construction(&Unit, depth),
                (_, Some(inner)) => self.atom(&inner, depth),
                (_, None) => self.put(word),
            }
        }
    }
}

/// The type of a hole in a template for `ty`.
fn hole(word: &str, ty: &Type) -> Option<Type> {
    Some(match (word, ty) {
        ("<int>", _) => Int,
        ("<bool>", _) => Bool,
        ("<string>", _) => Text,
        ("<unit>", _) => Unit,
        ("<counter>", _) => Of("ref", Box::new(Int)),
        ("<shape>", _) => Declared("shape"),
        ("<point>", _) => Declared("point"),
        ("<cell>", _) => Declared("cell"),
        ("<same>", _) => ty.clone(),
        ("<first>", Of(_, first) | Pair(first, _) | Function(first, _)) => (**first).clone(),
        ("<second>", Pair(_, second)) => (**second).clone(),
        _ => return None,
    })
}
