//! The types of a well-typed program, named as OCaml names them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::text::letters::Letters;
use super::text::spelling::Spelling;
use crate::source::Span;
use crate::syntax::{Notation, split_qualifier};
use crate::trace::{AllErrors, Run};
use crate::types::{Printer, Scheme, Var};

/// The most nodes that are printed of one type, and of all of a program's types together.
const PER_TYPE: usize = 10_000;
const IN_ALL: usize = 2_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Summary {
    /// That of a judgement or an open term, as the run has left it.
    pub context: Vec<(String, String)>,
    pub bindings: Vec<(String, String)>,
    /// The values of its modules, with their paths.
    pub members: Vec<(String, String)>,
    /// The type of the last expression, if the program ends in one.
    pub result: Option<String>,
    /// The types of the expressions before the last item, with their places.
    earlier: Vec<(Span, String)>,
    /// Where each of the bindings is defined.
    starts: Vec<u32>,
    notation: Notation,
}

struct Namer<'r> {
    printer: Printer<'r>,
    /// The variables that are free in the context have one name throughout.
    unknowns: FxHashMap<Var, String>,
    taken: FxHashSet<String>,
    /// Weak variables are numbered across the whole program.
    weak: FxHashMap<Var, usize>,
    printed: usize,
}

impl Summary {
    pub fn new(run: &Run, spelling: impl Into<Spelling>) -> Self {
        Self::of_last(run, spelling.into(), usize::MAX).0
    }

    /// The last `count` of its lines, without the work of printing the others.
    pub fn last_lines(run: &Run, spelling: Spelling, count: usize) -> Vec<String> {
        let summary = match Self::of_last(run, spelling, count) {
            (summary, 0) => summary,
            // A weak variable's number depends on those before it.
            _ => Self::new(run, spelling),
        };
        let mut lines: Vec<_> = summary.lines().rev().take(count).collect();
        lines.reverse();
        lines
    }

    /// With at most `count` bindings and as many members, and how many weak variables these have.
    fn of_last(run: &Run, spelling: Spelling, count: usize) -> (Self, usize) {
        let notation = spelling.notation;
        let mut namer = Namer::of(run, spelling);
        let context = run.context();
        let name = |symbol| run.ast().name(symbol).to_owned();
        let context = context
            .into_iter()
            .map(|(own, scheme)| (name(own), namer.print_quantified(scheme)))
            .collect();
        let (starts, bindings) = last(run.placed_bindings(), count)
            .map(|(start, own, scheme)| (start, (own.to_owned(), namer.print(scheme).0)))
            .unzip();
        let members = last(run.members(), count)
            .map(|(path, scheme)| (path, namer.print(scheme).0))
            .collect();
        let result = run.state.result.map(|scheme| namer.print(scheme).0);
        let earlier = last(run.state.earlier_results.clone(), count)
            .map(|(term, scheme)| (run.ast()[term].span, namer.print(scheme).0))
            .collect();
        (Self { context, bindings, members, result, earlier, starts, notation }, namer.weak.len())
    }

    /// One line for each name of the context, each definition, and each expression.
    pub fn lines(&self) -> impl DoubleEndedIterator<Item = String> {
        let it = if self.notation == Notation::Haskell { "it" } else { "-" };
        let sign = self.notation.has_type();
        let line =
            move |(name, ty): &(String, String)| format!("{} {sign} {ty}", defined_name(name));
        let context = self.context.iter().map(move |entry| format!("given {}", line(entry)));
        let result = move |ty: &String| format!("{it} {sign} {ty}");
        let bindings = self.starts.iter().copied().zip(self.bindings.iter().map(line));
        let mut phrases: Vec<_> = bindings.collect();
        phrases.extend(self.earlier.iter().map(|(span, ty)| (span.start, result(ty))));
        phrases.sort_by_key(|&(start, _)| start);
        let phrases = phrases.into_iter().map(|(_, line)| line);
        context
            .chain(self.members.iter().map(line))
            .chain(phrases)
            .chain(self.result.iter().map(result))
    }
}

/// The type of each top-level expression that has one, if the program has several. Where the first
/// error is in an expression, that is also true of those after it.
pub fn types_of_terms(run: &Run, spelling: Spelling) -> Vec<(Span, String)> {
    let ast = run.ast();
    if !ast.has_several_terms() || run.failure().is_some() && !run.fails_in_one_term() {
        return Vec::new();
    }
    let all_errors = AllErrors::of(run);
    let run = all_errors.as_ref().map_or(run, |all_errors| &all_errors.0);
    let mut namer = Namer::of(run, spelling);
    // The weak variables of the definitions come first, as they do in a summary.
    if !run.state.environment.weakenings.is_empty() {
        run.bindings().into_iter().for_each(|(_, scheme)| drop(namer.print(scheme)));
    }
    run.terms().into_iter().map(|(term, scheme)| (ast[term].span, namer.print(scheme).0)).collect()
}

fn last<T>(items: Vec<T>, count: usize) -> impl Iterator<Item = T> {
    let skipped = items.len().saturating_sub(count);
    items.into_iter().skip(skipped)
}

impl<'r> Namer<'r> {
    fn of(run: &'r Run, spelling: Spelling) -> Self {
        let Spelling { notation, conventions, .. } = spelling;
        let printer = Printer::new(run.types(), notation, run.types().now());
        let printer = Printer { conventions, ..printer };
        let (unknowns, taken, weak) = Default::default();
        let mut namer = Self { printer, unknowns, taken, weak, printed: 0 };
        namer.name_unknowns(run.context().into_iter().map(|(_, scheme)| scheme));
        namer
    }

    /// They keep the names that the program gives them, and the others take the next letters.
    fn name_unknowns(&mut self, context: impl Iterator<Item = Scheme>) {
        let Printer { types, notation, time, .. } = self.printer;
        let mut letters =
            (0..).map(|ordinal| notation.variable(ordinal)).filter(|name| !types.is_taken(name));
        for var in context.flat_map(|scheme| types.free_variables(scheme, time)) {
            let given = types.given_name(var).map(|own| notation.respell(own));
            self.unknowns
                .entry(var)
                .or_insert_with(|| given.or_else(|| letters.next()).unwrap_or_default());
        }
        self.taken = self.unknowns.values().cloned().collect();
    }

    /// The type, and the letters of its quantified variables.
    fn print(&mut self, scheme: Scheme) -> (String, Vec<String>) {
        let quantified: FxHashSet<_> = self.printer.types.quantified(scheme).iter().collect();
        let notation = self.printer.notation;
        let is_taken = |name: &String| self.taken.contains(name);
        let mut letters = Letters::new(&self.printer, scheme, &is_taken);
        let mut text = String::with_capacity(64);
        let mut names = Vec::new();
        let mut indices = FxHashMap::default();
        self.printer.budget = if self.printed < IN_ALL { PER_TYPE } else { 30 };
        self.printer.write_finished(scheme, &mut |piece, markup| {
            self.printed += 1;
            let generic = markup.generic.map(|index| notation.variable(index));
            let Some(var) = markup.var else {
                return text.push_str(generic.as_deref().unwrap_or(piece));
            };
            let next_weak = self.weak.len() + 1;
            if quantified.contains(&var) {
                let index = *indices.entry(var).or_insert(names.len());
                names.extend((index == names.len()).then(|| letters.take(var)));
                text.push_str(&names[index]);
            } else if let Some(name) = self.unknowns.get(&var) {
                text.push_str(name);
            } else {
                text.push_str(&weak_name(*self.weak.entry(var).or_insert(next_weak)));
            }
        });
        (text, names)
    }

    /// In a context, a variable with no ∀ is free.
    fn print_quantified(&mut self, scheme: Scheme) -> String {
        let (ty, bound) = self.print(scheme);
        let quantifier = if self.printer.notation == Notation::Paper { "∀" } else { "forall " };
        if bound.is_empty() { ty } else { format!("{quantifier}{}. {ty}", bound.join(" ")) }
    }
}

pub fn weak_name(number: usize) -> String {
    format!("'_weak{number}")
}

/// An operator is defined in parentheses.
pub fn defined_name(name: &str) -> String {
    let (path, last) = split_qualifier(name);
    if let Some(path) = path {
        format!("{path}.{}", defined_name(last))
    } else if name.starts_with(|c: char| c.is_alphabetic() || matches!(c, '_' | '(')) {
        name.to_owned()
    } else {
        format!("( {name} )")
    }
}
