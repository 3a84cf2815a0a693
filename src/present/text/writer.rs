//! The pieces that sentences are made of: the user's terms, and types as of a moment.

use std::cell::RefCell;
use std::ops::{Range, RangeInclusive};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::spelling::{Counting, Spelling, TypeForm};
use super::{Piece, Side, Text, Tone, say};
use crate::infer::{Emitted, EntryId, EquationId, Meaning, Presence};
use crate::present::summary::defined_name;
use crate::source::{Source, Span};
use crate::syntax::{Ast, Definitions, Form, Language, NodeId, Symbol, Term, Wording};
use crate::trace::Moment;
use crate::types::{Conflict, Equation, Markup, Printer, Scheme, Time, Ty, Var};

/// The most characters of a term that a sentence quotes.
const QUOTED: usize = 26;
/// How many nodes of one type the screen may show.
const BUDGETS: RangeInclusive<usize> = 1..=160;

pub struct Writer<'r> {
    pub moment: Moment<'r>,
    pub spelling: Spelling,
    /// The top-level item whose names are used, if each has its own.
    pub home: Option<usize>,
    /// The most nodes to print of one type.
    pub budget: usize,
    pub wordiness: Wordiness,
    /// For a message that stands alone: variables are named as they appear, and types are quoted.
    renaming: Option<Rc<RefCell<FxHashMap<Var, u32>>>>,
    unknowns: Unknowns,
    /// A message that stands alone calls an open number `Int`. Beside the run it is a variable.
    shows_stand_ins: bool,
}

/// Whether a sentence may say a type again in other letters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wordiness {
    Full,
    Brief,
}

/// How the variables that inference has made are shown.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Unknowns {
    Named,
    Blank,
}

/// How a message names its type variables.
#[derive(Clone, Copy)]
pub enum Naming {
    /// In the order in which they appear, for a message that stands alone.
    Afresh,
    /// As the panes around it do.
    AsInRun,
}

impl Naming {
    pub fn writer(self, moment: Moment<'_>, spelling: impl Into<Spelling>) -> Writer<'_> {
        let spelling = spelling.into();
        match self {
            Naming::Afresh => Writer::standalone(moment, spelling),
            Naming::AsInRun => Writer::new(moment, spelling),
        }
    }
}

impl<'r> Writer<'r> {
    pub fn new(moment: Moment<'r>, spelling: impl Into<Spelling>) -> Self {
        let spelling = spelling.into();
        // A context and its term are one piece of work.
        let is_afresh =
            spelling.counting == Counting::ByDefinition && !moment.run.program.has_context();
        let home = is_afresh.then(|| moment.item());
        Self {
            moment,
            spelling,
            home,
            budget: 40,
            wordiness: Wordiness::Full,
            renaming: None,
            unknowns: Unknowns::Named,
            shows_stand_ins: false,
        }
    }

    pub fn standalone(moment: Moment<'r>, spelling: impl Into<Spelling>) -> Self {
        let spelling = Spelling { prefix: None, counting: Counting::ThroughRun, ..spelling.into() };
        Self {
            renaming: Some(Rc::default()),
            budget: 80,
            shows_stand_ins: true,
            ..Self::new(moment, spelling)
        }
    }

    /// For a reader who has not seen the run: a variable that the program does not name is `_`.
    pub fn with_blanks(self) -> Self {
        Self { unknowns: Unknowns::Blank, ..self }
    }

    /// The same writer at another moment. Variables keep the names that they have been given.
    pub fn at(&self, moment: Moment<'r>) -> Self {
        Self { moment, renaming: self.renaming.clone(), ..*self }
    }

    /// A writer of the same kind for another run, whose variables mean nothing on the screen.
    pub fn afresh<'s>(&self, moment: Moment<'s>) -> Writer<'s> {
        Writer { budget: self.budget, ..Writer::standalone(moment, self.spelling) }
    }

    /// What `make` gives with its types whole, or else elided as little as it takes to fit.
    pub fn eliding<T>(&self, make: impl Fn(&Self) -> T, fits: impl Fn(&T) -> bool) -> T {
        let mut writer = Self { budget: *BUDGETS.end(), ..self.at(self.moment) };
        loop {
            let made = make(&writer);
            // One whole type says more than two elided copies of it.
            writer.wordiness = Wordiness::Brief;
            writer.budget /= 2;
            if fits(&made) || writer.budget < *BUDGETS.start() {
                return made;
            }
        }
    }

    pub fn ast(&self) -> &'r Ast {
        self.moment.ast()
    }

    pub fn source(&self) -> &'r Source {
        self.moment.run.program.source()
    }

    pub fn language(&self) -> &'static Language {
        self.moment.run.program.language()
    }

    pub fn wording(&self) -> &'static Wording {
        self.language().wording
    }

    pub fn defines_by_equations(&self) -> bool {
        self.language().definitions == Definitions::ByEquations
    }

    /// As it stands after the step, with what the step changed marked.
    pub fn ty(&self, ty: Ty) -> Text {
        self.scheme(Scheme::Mono(ty))
    }

    /// As it stood before the step.
    pub fn old(&self, ty: Ty) -> Text {
        self.ty_at(ty, self.moment.before)
    }

    pub fn ty_at(&self, ty: Ty, time: Time) -> Text {
        self.print(Scheme::Mono(ty), time, time)
    }

    pub fn scheme(&self, scheme: Scheme) -> Text {
        self.print(scheme, self.moment.before, self.moment.now)
    }

    pub fn scheme_at(&self, scheme: Scheme, time: Time) -> Text {
        self.print(scheme, time, time)
    }

    pub fn old_scheme(&self, scheme: Scheme) -> Text {
        self.print(scheme, self.moment.before, self.moment.before)
    }

    /// Fit to stand left of an arrow.
    pub fn parenthesised(&self, ty: Ty) -> Text {
        let is_arrow = TypeForm::of(self.moment.types(), ty, self.moment.now) == TypeForm::Arrow;
        say!(if is_arrow { "({})" } else { "{}" }, self.ty(ty))
    }

    /// The variable itself, bound or not.
    pub fn var(&self, var: Var) -> Text {
        self.ty_at(self.moment.types().node_of(var), Time(0))
    }

    /// A type inside a sentence.
    pub fn quoted(&self, ty: Text) -> Text {
        if self.renaming.is_some() { say!("`{}`", ty) } else { ty }
    }

    fn print(&self, scheme: Scheme, since: Time, time: Time) -> Text {
        let marked = match self.moment.conflict() {
            Some(Conflict::Clash(left, right)) => vec![left, right],
            Some(Conflict::Occurs(var, _)) => vec![self.moment.types().node_of(var)],
            None => Vec::new(),
        };
        let printer = Printer { since, marked, ..self.printer(time) };
        let letters = self.letters_of_earlier(scheme, time);
        let mut text = Text::default();
        printer.write_scheme(scheme, &mut |piece, Markup { var, changed, marked, .. }| {
            let (name, tone) = match var {
                Some(var) if let Some(letter) = letters.get(&var) => (letter.clone(), Tone::Type),
                Some(var) => self.named(var),
                None => (piece.to_owned(), Tone::Type),
            };
            let clash = marked.map(|index| if index == 0 { Side::Left } else { Side::Right });
            text.0.push(Piece { changed, clash, ..Piece::new(name, tone) });
        });
        text
    }

    pub fn printer(&self, time: Time) -> Printer<'r> {
        let printer = Printer::new(self.moment.types(), self.spelling.notation, time);
        // A module is held against its signature from inside, though it has ended.
        let step = self
            .moment
            .check()
            .and_then(|_| self.moment.run.visit(self.moment.event.node).first_step());
        let inside = self.moment.run.state.inside(step.map_or(self.moment.step, |first| first - 1));
        let within = inside.map_or("", |inside| &inside.path);
        let (budget, conventions) = (self.budget, self.spelling.conventions);
        Printer { budget, conventions, by_default: self.shows_stand_ins, within, ..printer }
    }

    /// It names every variable.
    pub fn without_stand_ins(self) -> Self {
        Self { shows_stand_ins: false, unknowns: Unknowns::Named, ..self }
    }

    fn named(&self, var: Var) -> (String, Tone) {
        let (name, ordinal) = match &self.renaming {
            Some(names) => {
                let next = names.borrow().len() as u32;
                let ordinal = *names.borrow_mut().entry(var).or_insert(next);
                (self.spelling.variable(ordinal), ordinal)
            }
            None => self.name_in_run(var),
        };
        let types = self.moment.types();
        // The variables that the program names keep those names, so no other may have one of them.
        let name = match types.given_name(var) {
            Some(own) if self.ast().is_system() => own.to_owned(),
            Some(own) => self.spelling.notation.respell(own),
            None if self.unknowns == Unknowns::Blank => return ("_".into(), Tone::Type),
            None if types.is_taken(&name) && self.spelling.prefix.is_some() => name + "′",
            None if types.is_taken(&name) => name + "0",
            None => name,
        };
        (name, Tone::Variable { var, ordinal })
    }

    /// The variables that `scheme` shows after the step and does not quantify, in order.
    pub fn free_variables(&self, scheme: Scheme) -> Vec<Var> {
        self.moment.types().free_variables(scheme, self.moment.now)
    }

    pub fn type_of(&self, node: NodeId) -> Text {
        self.moment.type_of(node).map(|ty| self.ty(ty)).unwrap_or_default()
    }

    pub fn scheme_of(&self, id: EntryId) -> Option<Scheme> {
        self.moment.run.state.environment.scheme(id)
    }

    /// The type that the step's term has by itself.
    pub fn found(&self) -> Option<Ty> {
        self.moment.run.visit(self.moment.event.node).found
    }

    /// As it was emitted, under the substitution of this moment.
    pub fn equation(&self, id: EquationId) -> Text {
        let Equation { left, right } = self.moment.run.equation(id).equation;
        say!("{} = {}", self.ty(left), self.ty(right))
    }

    /// The term whose line emitted it, and the part of that which it is about.
    pub fn source_of_equation(&self, id: EquationId) -> Text {
        let Emitted { node, focus, .. } = *self.moment.run.equation(id);
        match focus == node {
            true => self.code(node),
            false => say!("{} in {}", self.code(focus), self.code(node)),
        }
    }

    pub fn equation_at(&self, id: EquationId, time: Time) -> Text {
        let Equation { left, right } = self.moment.run.equation(id).equation;
        say!("{} = {}", self.ty_at(left, time), self.ty_at(right, time))
    }

    /// `α ↦ τ`, where `shown` is τ as of `time`.
    pub fn binding(&self, (var, ty): (Var, Ty), shown: Text, time: Time) -> Text {
        self.spelling.binding(self.var(var), shown, TypeForm::of(self.moment.types(), ty, time))
    }

    /// Those that were made between two times: under the later ones, unless a course writes each as it
    /// was made.
    pub fn bindings(&self, times: Range<Time>) -> impl DoubleEndedIterator<Item = Text> {
        (times.start.0..times.end.0).map(Time).map(move |made| {
            let (var, ty) = self.moment.binding(made);
            let time = if self.spelling.has_sequences() { made } else { times.end };
            self.binding((var, ty), self.ty_at(ty, time), time)
        })
    }

    /// Those that the step adds.
    pub fn new_bindings(&self) -> impl DoubleEndedIterator<Item = Text> {
        self.bindings(self.moment.before..self.moment.now)
    }

    /// `x : σ`.
    pub fn entry(&self, id: EntryId) -> Text {
        let entry = &self.moment.run.state.environment[id];
        match entry.meaning {
            Meaning::Value(scheme) => {
                let colon = self.spelling.conventions.assumption;
                say!("{}{}{}", self.bare_name(entry.name), colon, self.scheme(scheme))
            }
            Meaning::Module(presence) => {
                let keyword = match presence {
                    Presence::Defined => "module",
                    Presence::Opened => "open",
                    Presence::Included => "include",
                };
                say!("{} {}", keyword, self.bare_module(entry.name))
            }
        }
    }

    /// As it would be defined: an operator in parentheses.
    pub fn bare_name(&self, name: Symbol) -> Text {
        Text::new(defined_name(self.ast().name(name)), Tone::Code)
    }

    fn bare_module(&self, name: Symbol) -> Text {
        Text::new(self.ast().name(name), Tone::Code)
    }

    pub fn name(&self, name: Symbol) -> Text {
        Text::code(self.ast().name(name))
    }

    /// The term as the user typed it, shortened, in backquotes.
    pub fn code(&self, node: NodeId) -> Text {
        Text::quoting(&self.quotation(node, QUOTED), self.ast()[node].span)
    }

    /// An excerpt that cannot be taken for another term, as the `x = e` of `let f x = e` would be.
    pub fn quotation(&self, node: NodeId, most: usize) -> String {
        let ast = self.ast();
        let text = self.excerpt(ast[node].span, most);
        match (ast[node].form, ast[node].term) {
            (Form::Implied, Term::Wildcard) => "_".into(),
            (Form::Section, _) if !text.ends_with('…') => format!("{text} …"),
            // Whoever follows the steps knows these by their rows in the tree.
            (Form::Implied, Term::Lambda(_) | Term::Fix(_)) if self.renaming.is_none() => {
                self.label(node)
            }
            (Form::Implied, Term::Annotated(_))
                if self.renaming.is_none() && self.defines_by_equations() =>
            {
                self.excerpt(self.with_name(ast[node].span), most)
            }
            (Form::Implied, Term::Lambda(_) | Term::Fix(_))
            | (_, Term::Clauses | Term::Function)
                if self.defines_by_equations() =>
            {
                self.excerpt(self.with_name(ast[node].span), most)
            }
            _ => text,
        }
    }

    /// The span of a Haskell function's clauses starts after its name. This takes that in.
    fn with_name(&self, span: Span) -> Span {
        let before = self.source().text()[..span.start as usize].trim_end();
        let indent = before.trim_end_matches(|c: char| c.is_alphanumeric() || "_'".contains(c));
        let starts_line =
            indent.trim_end_matches(' ').chars().next_back().is_none_or(|c| c == '\n');
        let is_named = starts_line && indent.len() < before.len();
        if is_named { Span { start: indent.len() as u32, ..span } } else { span }
    }

    /// On one line, and of at most `most` characters.
    pub fn excerpt(&self, span: Span, most: usize) -> String {
        let text = self.source().slice(span);
        let mut words = text[..text.floor_char_boundary(16 * most)].split_whitespace();
        let mut line = words.next().unwrap_or_default().to_owned();
        words.for_each(|word| line.extend([" ", word]));
        if line.chars().count() <= most && text.len() <= 16 * most {
            return line;
        }
        let kept: String = line.chars().take(most.saturating_sub(1)).collect();
        let whole_words = kept
            .rfind(' ')
            .filter(|&space| space > kept.len() * 2 / 3)
            .map_or(&*kept, |space| &kept[..=space]);
        format!("{whole_words}…")
    }
}
