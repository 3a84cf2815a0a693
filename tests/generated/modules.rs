//! Seeded programs of signatures, structures and functors. Every module has a type `t`, a value `x`
//! and a function `f`, so most fit where they are put, and the question is which types are equal.

use fastrand::Rng;

use super::programs::Token;

const SIGNATURE: &str = "module type S = sig type t val x : t val f : t -> t end";

pub fn program(random: &mut Rng) -> Vec<Token> {
    let mut writer = Writer { random, modules: Vec::new(), functors: Vec::new(), names: 0 };
    let mut lines = vec![SIGNATURE.to_owned()];
    lines.extend((0..writer.random.usize(3..8)).map(|_| writer.item()));
    lines.extend((0..writer.random.usize(1..3)).map(|_| writer.probe()));
    let tokens = lines.iter().flat_map(|line| line.split(' ').enumerate());
    let token = |(index, text): (usize, &str)| Token {
        gap: if index == 0 { "\n" } else { " " }.into(),
        text: text.into(),
    };
    tokens.map(token).collect()
}

struct Writer<'r> {
    random: &'r mut Rng,
    modules: Vec<String>,
    /// Each with its number of parameters.
    functors: Vec<(String, usize)>,
    names: usize,
}

impl Writer<'_> {
    fn name(&mut self, letter: char) -> String {
        self.names += 1;
        format!("{letter}{}", self.names)
    }

    /// The newer ones are likelier, so that things are built on one another.
    fn known(&mut self) -> Option<String> {
        let first = self.random.usize(0..=self.modules.len()).saturating_sub(1);
        self.random.choice(&self.modules[first..]).cloned()
    }

    fn item(&mut self) -> String {
        match self.random.usize(0..7) {
            0 | 1 if !self.modules.is_empty() => self.functor(),
            2 => {
                let (outer, inner) = (self.name('O'), self.module(2));
                self.modules.push(format!("{outer}.In"));
                let seal = if self.random.bool() { " : sig module In : S end" } else { "" };
                format!("module {outer}{seal} = struct module In = {inner} end")
            }
            _ => {
                let (name, module) = (self.name('M'), self.module(2));
                self.modules.push(name.clone());
                format!("module {name} = {module}")
            }
        }
    }

    fn functor(&mut self) -> String {
        let name = self.name('F');
        let count = self.random.usize(1..3);
        let outside = self.modules.len();
        let mut head = String::new();
        for _ in 0..count {
            let parameter = self.name('X');
            let signature =
                if self.random.usize(0..6) == 0 { self.signature() } else { "S".into() };
            head += &format!(" ( {parameter} : {signature} )");
            self.modules.push(parameter);
        }
        let body = self.module(2);
        self.modules.truncate(outside);
        self.functors.push((name.clone(), count));
        match self.random.bool() {
            true => format!("module {name}{head} = {body}"),
            false => format!("module {name} = functor{head} -> {body}"),
        }
    }

    fn signature(&mut self) -> String {
        match (self.random.usize(0..6), self.known()) {
            (0, Some(other)) => format!("S with type t = {other}.t"),
            (1, Some(other)) => format!("module type of {other}"),
            (2, _) => "sig include S end".into(),
            _ => "S".into(),
        }
    }

    fn module(&mut self, depth: usize) -> String {
        let functor = self.random.choice(&self.functors).cloned().filter(|_| depth > 0);
        match (self.random.usize(0..10), self.known(), functor) {
            (0..=4, _, Some((functor, count))) => (0..count)
                .fold(functor, |applied, _| format!("{applied} ( {} )", self.module(depth - 1))),
            (5, Some(other), _) if depth > 0 => match self.random.bool() {
                true => format!("( {other} : S with type t = {other}.t )"),
                false => format!("( {} : {} )", self.module(depth - 1), self.signature()),
            },
            (0..=6, Some(other), _) if depth < 2 || self.random.usize(0..4) == 0 => other,
            (_, other, _) => format!("struct {} end", self.structure(other)),
        }
    }

    fn structure(&mut self, other: Option<String>) -> String {
        let Some(other) = other else { return "type t = int let x = 0 let f = succ".into() };
        let templates = [
            "type t = int let x = 0 let f n = n",
            "type t = K | L of t let x = K let f k = L k",
            "type t = { v : ?.t } let x = { v = ?.x } let f r = { v = ?.f r.v }",
            "type t = ?.t let x = ?.x let f = ?.f",
            "type t = ?.t list let x = [ ] let f = List.map ?.f",
            "include ?",
            "open ? type nonrec t = t let x = x let f y = f y",
            "module Inner = ? include Inner let f y = y",
            "module Own = Set.Make ( struct include ? let compare = compare end ) type t = Own.t let x = Own.empty let f s = Own.add ?.x s",
        ];
        self.random.choice(templates).unwrap().replace('?', &other)
    }

    fn probe(&mut self) -> String {
        let name = self.name('p');
        let [one, other] = [(); 2].map(|()| self.known().unwrap_or_default());
        match self.random.usize(0..6) {
            0 => format!("let {name} = {one}.x + 1"),
            1 => format!("let {name} = {one}.f"),
            2 => {
                format!("let {name} = let module L = {} in ignore ( L.f {one}.x )", self.module(1))
            }
            3 => format!("let {name} = {one}.( f x )"),
            _ => format!("let {name} = ignore ( {one}.f {other}.x )"),
        }
    }
}
