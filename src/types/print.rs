//! The one type printer: three notations, and a budget past which it elides with `…`.

use std::borrow::Cow;

use smallvec::{SmallVec, smallvec};

use super::arena::{Shape, Time, Ty, Types, Var};
use super::constructor::{Con, ConKind};
use super::notation::latin;
use super::scheme::Scheme;
use crate::syntax::{Conventions, Notation};

impl Types {
    /// The variables that `scheme` shows at `time` and does not quantify, in order.
    pub fn free_variables(&self, scheme: Scheme, time: Time) -> Vec<Var> {
        let mut free = Vec::new();
        Printer::new(self, Notation::Ocaml, time).write(scheme.body(), &mut |_, markup| {
            let is_new = |var: &Var| !free.contains(var) && !self.quantified(scheme).contains(var);
            free.extend(markup.var.filter(is_new));
        });
        free
    }
}

/// What a piece of a printed type is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Markup {
    pub var: Option<Var>,
    pub generic: Option<u32>,
    /// It came from a binding made since [`Printer::since`].
    pub changed: bool,
    /// Which of [`Printer::marked`] it lies in.
    pub marked: Option<usize>,
}

#[derive(Clone)]
pub struct Printer<'a> {
    pub types: &'a Types,
    pub notation: Notation,
    pub conventions: &'a Conventions,
    pub time: Time,
    pub since: Time,
    /// The most nodes to print of one type.
    pub budget: usize,
    pub marked: Vec<Ty>,
    /// Whether types go by the aliases that they have met, which only the end of a run can tell.
    pub by_alias: bool,
    /// Whether a variable is shown as its stand-in, if it has one.
    pub by_default: bool,
    /// While it prints a declared scheme, the generic variables that go by the letter of their class.
    pub letters: SmallVec<[(u32, char); 2]>,
    /// The module inside which the type is read, with its dot. Its own types need no path.
    pub within: &'a str,
}

/// How tightly a place binds what is printed in it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Loose,
    LeftOfArrow,
    Component,
    Argument,
}

enum PrintTask {
    Text(&'static str),
    Name(Con),
    Type { ty: Ty, place: Precedence, depth: usize },
}

type Tasks = SmallVec<[PrintTask; 6]>;

impl<'a> Printer<'a> {
    pub fn new(types: &'a Types, notation: Notation, time: Time) -> Self {
        Self {
            types,
            notation,
            conventions: &Conventions::USUAL,
            time,
            since: time,
            budget: 200,
            marked: Vec::new(),
            by_alias: false,
            by_default: false,
            letters: SmallVec::new(),
            within: "",
        }
    }

    pub fn string(&self, ty: Ty) -> String {
        let mut text = String::new();
        self.write(ty, &mut |piece, _| text.push_str(piece));
        text
    }

    /// Latin letters even on paper, where Greek ones are the run's own variables.
    fn generic_name(&self, index: u32) -> String {
        let own = self.letters.iter().find(|&&(own, _)| own == index);
        let earlier = self.letters.iter().filter(|&&(own, _)| own < index).count() as u32;
        match (own, self.notation) {
            (Some((_, letter)), _) => letter.to_string(),
            (None, Notation::Paper) => Notation::Haskell.variable(index),
            (None, notation) => notation.variable(index - earlier),
        }
    }

    /// The same printer, which writes `Foldable t => t a` for `Foldable a => a b`.
    fn lettering(&self, scheme: Scheme) -> Self {
        let mut printer = self.clone();
        let (Scheme::Declared { count, .. }, Notation::Haskell) = (scheme, self.notation) else {
            return printer;
        };
        for &predicate in self.types.predicates(scheme).iter().take(self.budget) {
            let Shape::App(class, &[.., subject]) = self.types.shape(predicate) else { continue };
            let (Shape::Generic(index), Some(letter)) =
                (self.types.shape(subject), self.types.info(class).letter)
            else {
                continue;
            };
            let is_free = letter > latin(count.min(25))
                && printer.letters.iter().all(|&(own, its)| own != index && its != letter);
            printer.letters.extend(is_free.then_some((index, letter)));
        }
        printer
    }

    pub fn write_scheme(&self, scheme: Scheme, out: &mut dyn FnMut(&str, Markup)) {
        let lettered = scheme.context().map(|_| self.lettering(scheme));
        lettered.as_ref().unwrap_or(self).write_quantified(scheme, out)
    }

    fn write_quantified(&self, scheme: Scheme, out: &mut dyn FnMut(&str, Markup)) {
        let most = self.budget / 5;
        let generics = if let Scheme::Declared { count, .. } = scheme { count } else { 0 };
        let mut bound: Vec<_> =
            (0..generics).take(most + 1).map(|index| (self.generic_name(index), None)).collect();
        bound.extend(
            self.types
                .quantified(scheme)
                .iter()
                .take(most + 1)
                .map(|&var| (self.notation.variable(var.0), Some(var))),
        );
        let [quantifier, dot] = self.conventions.scheme;
        for (index, (name, var)) in bound.iter().enumerate() {
            out(if index == 0 { quantifier } else { " " }, Markup::default());
            out(if index < most { name } else { "…" }, Markup { var: *var, ..Markup::default() });
        }
        if !bound.is_empty() {
            out(dot, Markup::default());
        }
        self.write_qualified(scheme, out);
    }

    /// A finished type. OCaml's notation has no contexts, and shows stand-ins in their place.
    pub fn write_finished(&self, scheme: Scheme, out: &mut dyn FnMut(&str, Markup)) {
        let printer = Printer {
            by_alias: true,
            by_default: self.notation == Notation::Ocaml,
            ..self.clone()
        };
        match self.notation {
            Notation::Ocaml => printer.write(scheme.body(), out),
            Notation::Paper | Notation::Haskell => printer.write_qualified(scheme, out),
        }
    }

    /// The type after its context.
    pub fn write_qualified(&self, scheme: Scheme, out: &mut dyn FnMut(&str, Markup)) {
        let predicates = self.types.predicates(scheme);
        if predicates.is_empty() {
            return self.write(scheme.body(), out);
        }
        let printer = Printer { by_default: false, ..self.clone() };
        let [open, close] = if predicates.len() > 1 { ["(", ")"] } else { ["", ""] };
        for (index, &predicate) in predicates.iter().enumerate().take(self.budget) {
            out(if index == 0 { open } else { ", " }, Markup::default());
            printer.write(predicate, out);
        }
        let more = if predicates.len() > self.budget { ", …" } else { "" };
        let sign = if self.notation == Notation::Paper { " ⇒ " } else { " => " };
        out(&[more, close, sign].concat(), Markup::default());
        printer.write(scheme.body(), out);
    }

    pub fn write(&self, ty: Ty, out: &mut dyn FnMut(&str, Markup)) {
        let deepest = self.depth_within_budget(ty);
        let mut pending = SmallVec::<[_; 16]>::new();
        pending
            .push((PrintTask::Type { ty, place: Precedence::Loose, depth: 0 }, Markup::default()));
        while let Some((task, mut markup)) = pending.pop() {
            let (ty, place, depth) = match task {
                PrintTask::Type { ty, place, depth } => (ty, place, depth),
                PrintTask::Text(text) => {
                    out(text, markup);
                    continue;
                }
                PrintTask::Name(con) => {
                    out(&self.name(con), markup);
                    continue;
                }
            };
            let (time, ty) = self
                .types
                .last_binding(ty, self.time)
                .map_or((None, ty), |(time, ty)| (Some(time), ty));
            markup.changed |= time.is_some_and(|time| time >= self.since);
            let expanded = self.types.expand(ty, self.time);
            markup.marked = markup.marked.or(self.marked.iter().position(|&ty| ty == expanded));
            let ty = self.spelling(ty);
            match self.types.shape(ty) {
                Shape::Var(_) if let Some(con) = self.stand_in(ty) => out(&self.name(con), markup),
                Shape::Var(var) => {
                    out(&self.notation.variable(var.0), Markup { var: Some(var), ..markup })
                }
                Shape::Generic(index) => {
                    out(&self.generic_name(index), Markup { generic: Some(index), ..markup })
                }
                Shape::App(..) if depth >= deepest && !self.shown_arguments(ty).is_empty() => {
                    out("…", markup)
                }
                Shape::App(Con::APPLY, [head, rest @ ..])
                    if let Some(con) = self.stand_in(*head) =>
                {
                    let tasks = self.layout(con, rest, place, depth + 1);
                    pending.extend(tasks.into_iter().rev().map(|task| (task, markup)));
                }
                Shape::App(con, []) => out(&self.name(con), markup),
                Shape::App(con, _) => {
                    let tasks = self.layout(con, self.shown_arguments(ty), place, depth + 1);
                    pending.extend(tasks.into_iter().rev().map(|task| (task, markup)));
                }
            }
        }
    }

    pub fn name(&self, con: Con) -> Cow<'a, str> {
        match self.notation.constructor(con, self.types.info(con)) {
            _ if let (Con::INT, Some(own)) = (con, self.conventions.int) => own.into(),
            _ if let (Con::BOOL, Some(own)) = (con, self.conventions.bool) => own.into(),
            Cow::Borrowed(name) => name.strip_prefix(self.within).unwrap_or(name).into(),
            name => name,
        }
    }

    fn stand_in(&self, ty: Ty) -> Option<Con> {
        let var =
            self.types.as_var(self.types.resolve(ty, self.time)).filter(|_| self.by_default)?;
        // Only OCaml's notation has no way to show a signature as it is written.
        let is_written = self.types.is_rigid(var) && self.notation != Notation::Ocaml;
        self.types.stand_ins.get(&var).copied().filter(|_| !is_written)
    }

    fn spelling(&self, mut ty: Ty) -> Ty {
        while let Some(flat) = self.types.applied.flattened(ty, self.time) {
            ty = flat;
        }
        if !self.by_alias {
            return ty;
        }
        let ty = self.types.by_alias(ty);
        match self.types.shape(ty) {
            Shape::App(con, _) if self.types.info(con).is_forgotten => {
                self.types.expand(ty, self.time)
            }
            _ => ty,
        }
    }

    /// An alias shows its parameters, not its expansion.
    fn shown_arguments(&self, ty: Ty) -> &'a [Ty] {
        match self.types.shape(ty) {
            Shape::App(con, [parameters @ .., _])
                if self.types.info(con).kind == ConKind::Alias =>
            {
                parameters
            }
            _ => self.types.arguments(ty),
        }
    }

    /// Eliding by depth keeps the outline of a large type, where cutting its tail would keep only
    /// `(((`.
    fn depth_within_budget(&self, ty: Ty) -> usize {
        let mut level = SmallVec::<[Ty; 16]>::from_slice(&[ty]);
        let mut spent = 1;
        let mut depth = 0;
        while !level.is_empty() {
            let below = level.iter().flat_map(|&ty| {
                self.shown_arguments(self.spelling(self.types.resolve(ty, self.time)))
            });
            level = below.copied().take(self.budget + 1).collect();
            spent += level.len();
            if spent > self.budget {
                return depth.max(1);
            }
            depth += 1;
        }
        depth
    }

    fn layout(&self, con: Con, arguments: &[Ty], place: Precedence, depth: usize) -> Tasks {
        use PrintTask::{Name, Text};
        let at = |ty, place| PrintTask::Type { ty, place, depth };
        let joined = |separator, place| {
            let shown = arguments
                .iter()
                .take(self.budget)
                .flat_map(move |&ty| [Text(separator), at(ty, place)]);
            let more = (arguments.len() > self.budget).then_some([Text(separator), Text("…")]);
            shown.chain(more.into_iter().flatten()).skip(1)
        };
        let around = |open, close, inner: Tasks| {
            [Text(open)].into_iter().chain(inner).chain([Text(close)]).collect()
        };
        let (tasks, tightest): (Tasks, Precedence) = match (self.notation, con, arguments) {
            (_, Con::ARROW, &[from, to]) => (
                smallvec![
                    at(from, Precedence::LeftOfArrow),
                    Text(self.notation.arrow()),
                    at(to, Precedence::Loose)
                ],
                Precedence::Loose,
            ),
            (_, _, []) => (smallvec![Name(con)], Precedence::Argument),
            (Notation::Haskell, Con::APPLY, _) => {
                (joined(" ", Precedence::Argument).collect(), Precedence::Component)
            }
            (_, Con::APPLY, &[head, ref rest @ ..]) => {
                let each = rest.iter().flat_map(|&ty| [at(ty, Precedence::Argument), Text(" ")]);
                (each.chain([at(head, Precedence::Argument)]).collect(), Precedence::Argument)
            }
            (_, Con::TUPLE_BUT_ONE | Con::TUPLE_BUT_TWO, _) => {
                let commas = (1..con.width(arguments.len()).unwrap_or(0)).take(self.budget);
                let name: Tasks = around("(", ") ", commas.map(|_| Text(",")).collect());
                (
                    name.into_iter().chain(joined(" ", Precedence::Argument)).collect(),
                    Precedence::Component,
                )
            }
            (Notation::Haskell, Con::TUPLE, _) => {
                (around("(", ")", joined(", ", Precedence::Loose).collect()), Precedence::Argument)
            }
            (Notation::Haskell, Con::LIST, &[element]) => {
                (around("[", "]", smallvec![at(element, Precedence::Loose)]), Precedence::Argument)
            }
            _ if self.notation == Notation::Haskell
                || self.types.info(con).kind == ConKind::Class =>
            {
                (
                    [Name(con), Text(" ")]
                        .into_iter()
                        .chain(joined(" ", Precedence::Argument))
                        .collect(),
                    Precedence::Component,
                )
            }
            (Notation::Paper, Con::TUPLE, _) => {
                (joined(" × ", Precedence::Component).collect(), Precedence::LeftOfArrow)
            }
            (Notation::Ocaml, Con::TUPLE, _) => {
                (joined(" * ", Precedence::Component).collect(), Precedence::LeftOfArrow)
            }
            (_, _, &[only]) => (
                smallvec![at(only, Precedence::Argument), Text(" "), Name(con)],
                Precedence::Argument,
            ),
            _ => (
                [Text("(")]
                    .into_iter()
                    .chain(joined(", ", Precedence::Loose))
                    .chain([Text(") "), Name(con)])
                    .collect(),
                Precedence::Argument,
            ),
        };
        if place > tightest { around("(", ")", tasks) } else { tasks }
    }
}
