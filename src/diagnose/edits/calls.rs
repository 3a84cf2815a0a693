//! Arguments and parameters: their order, their number, and tuples of them.

use super::edit::{Change, Edit, EditSize, Odds};
use super::site::{MOST, Site};
use crate::diagnose::blame::probing::Outermost;
use crate::diagnose::fix::loose_ends::is_short;
use crate::source::Span;
use crate::syntax::{Form, Literal, NodeId, Role, Term};

impl Site<'_> {
    pub fn rearranged_arguments(&self) -> Vec<Edit> {
        let Some((_, arguments)) = self.call(self.node) else { return Vec::new() };
        let spans: Vec<_> = arguments.iter().map(|&argument| self.outer(argument)).collect();
        let curried = arguments.iter().filter_map(|&argument| self.curried(argument));
        let is_name = |span| self.text(span).starts_with(char::is_lowercase);
        // An empty list fits wherever a list does, so that it fits elsewhere says little.
        let weighed = |swap: Edit| match swap.change {
            Change::Swap(first, second)
                if [first, second].map(|own| self.text(own)).contains(&"[]") =>
            {
                swap.with_size(EditSize::Addition)
            }
            // Among several names, some other order often fits.
            Change::Swap(first, second)
                if arguments.len() > 2 && is_name(first) && is_name(second) =>
            {
                swap.with_odds(if self.is_recursive_call() { Odds::Fair } else { Odds::Chance })
            }
            _ => swap.with_odds(Odds::Fair),
        };
        curried
            .chain(self.uncurried(&spans))
            .chain(self.swaps(&spans).into_iter().map(weighed))
            .collect()
    }

    pub fn rearranged_parameters(&self) -> Vec<Edit> {
        let parameters = self.parameters();
        let spans: Vec<_> = parameters.iter().map(|&(span, _)| span).collect();
        let curried = parameters.iter().filter_map(|&(_, pattern)| self.curried(pattern?));
        // A signature says in which order the parameters are meant.
        let is_declared = self.around.run.failing().is_some_and(|it| it.check().is_some());
        let odds = if is_declared { Odds::Likely } else { Odds::Chance };
        let swaps = self.swaps(&spans).into_iter().map(|swap| swap.with_odds(odds));
        let all = self.span_of_parameters();
        let tuples = self.uncurried(&spans).into_iter().map(|tuple| {
            let is_of_all = tuple.span == all;
            tuple.by_chance_unless(is_of_all || is_declared)
        });
        curried.chain(tuples).chain(swaps).collect()
    }

    /// `f a, b` for `f a b`, if `f a` is known to take more.
    pub fn commas_between_arguments(&self) -> Option<Edit> {
        let state = &self.around.run.state;
        let is_tuple = self.ast[self.node].term == Term::Tuple;
        let (&call, rest) = self.ast.parts(self.node).split_first().filter(|_| is_tuple)?;
        self.call(call).filter(|_| is_short(call, self.ast, state, state.types.now()))?;
        let arguments: String =
            rest.iter().map(|&next| format!(" {}", self.as_argument(next))).collect();
        let span = self.outer(call).to(self.outer(*rest.last()?));
        Some(Edit::new(span, format!("{}{arguments}", self.text(self.outer(call))), Change::Curry))
    }

    /// The components of a tuple, or the element and the list of a `::`.
    pub fn swapped_parts(&self) -> Vec<Edit> {
        if !matches!(self.ast[self.node].term, Term::Tuple | Term::Cons) {
            return Vec::new();
        }
        let parts = self.ast.parts(self.node).iter();
        self.swaps(&parts.map(|&part| self.outer(part)).collect::<Vec<_>>())
    }

    /// A local variable or `()`, in each position, if the term may still be a function.
    pub fn added_arguments(&self) -> Vec<Edit> {
        let node = &self.ast[self.node];
        let call = self.call(self.node);
        let is_name = matches!(node.term, Term::Var(_)) && node.role != Role::Callee;
        let is_function = self.lead.has.is_function();
        if !(is_function && is_name
            || call.is_some() && (is_function || self.lead.has == Outermost::Unknown))
        {
            return Vec::new();
        }
        let (callee, arguments) = call.unwrap_or((node.span, Vec::new()));
        let before = self.words(callee, &arguments);
        // A name that nothing uses has most likely been forgotten.
        let size = |is_used| if is_used { EditSize::Addition } else { EditSize::Slip };
        // A function that is passed by name is seldom meant to be called there.
        let is_passed = is_name && self.lead.wanted.is_function();
        // A parameter takes whatever it is given, so only a defined function can be seen to lack one.
        let binder = self.binder(self.ast.spine(self.node).0);
        let is_defined = binder.is_none_or(|binder| self.defines_function(binder));
        let odds = |size| match size {
            _ if is_passed || !is_defined => Odds::Chance,
            EditSize::Slip => Odds::Telling,
            _ if self.is_recursive_call() => Odds::Likely,
            _ => Odds::Chance,
        };
        let mut locals = self.locals();
        // A recursive call most often lacks a parameter that was to be handed on as it is.
        if self.is_recursive_call() {
            locals.sort_by_key(|local| (local.is_used, !local.is_parameter));
        }
        let locals = locals
            .into_iter()
            .filter(|local| before.iter().all(|&given| self.text(given) != local.name))
            .map(|local| (local.name, size(local.is_used)));
        let mut edits = Vec::new();
        // A `()` would fit any parameter that is not used.
        let unit = (self.lead.has == Outermost::Thunk).then_some(("()", EditSize::Slip));
        for (name, size) in locals.chain(unit) {
            let change = Change::Pass(callee, name.into());
            for last in before.iter().rev() {
                let edit = match is_name {
                    true => self.applying(
                        format!("{} {name}", self.text(self.outer(self.node))),
                        change.clone(),
                    ),
                    false => Edit::new(
                        *last,
                        self.set_off(*last, &format!("{} {name}", self.text(*last))),
                        change.clone(),
                    ),
                };
                let edit = edit.with_odds(odds(size));
                edits.push(edit.with_size(if is_passed { EditSize::Loss } else { size }));
            }
        }
        edits
    }

    fn is_recursive_call(&self) -> bool {
        let binder = self.binder(self.ast.spine(self.node).0);
        binder.is_some_and(|binder| matches!(self.ast[binder].term, Term::Fix(_)))
    }

    fn defines_function(&self, binder: NodeId) -> bool {
        match self.ast[binder].term {
            Term::Let(_) => {
                let definition = self.ast.part_with(binder, Role::Definition);
                definition.and_then(|it| self.function_of_definition(it)).is_some()
            }
            Term::Fix(_) => true,
            _ => self.ast[binder].role == Role::Defined,
        }
    }

    /// Only a single word is dropped, since more would throw the student's work away.
    pub fn dropped_arguments(&self) -> Vec<Edit> {
        let Some((callee, arguments)) = self.call(self.node) else { return Vec::new() };
        let before = self.words(callee, &arguments).into_iter();
        let dropping = |(before, &argument): (Span, &NodeId)| {
            let size = match self.ast[argument].term {
                Term::Const(Literal::Unit) => EditSize::Slip,
                Term::Const(_) | Term::Var(_) if arguments.len() > 1 => EditSize::Loss,
                _ => return None,
            };
            let span = before.to(self.outer(argument));
            let change = Change::Drop(self.outer(argument));
            let edit = Edit::new(span, self.set_off(span, self.text(before)), change);
            Some(edit.with_size(size).by_chance_unless(size == EditSize::Slip))
        };
        let mut edits: Vec<_> = before.zip(&arguments).filter_map(dropping).collect();
        edits.reverse();
        edits
    }

    fn curried(&self, tuple: NodeId) -> Option<Edit> {
        let components =
            Some(self.ast.parts(tuple)).filter(|_| self.ast[tuple].term == Term::Tuple)?;
        let words: Vec<_> =
            components.iter().map(|&component| self.as_argument(component)).collect();
        let span = self.outer(tuple);
        Some(Edit::new(span, self.set_off(span, &words.join(" ")), Change::Curry))
    }

    /// A tuple of each run of `spans`, the longest first.
    fn uncurried(&self, spans: &[Span]) -> Vec<Edit> {
        let tuple = |run: &[Span]| {
            let components: Vec<_> = run.iter().map(|&span| self.text(span)).collect();
            Edit::new(
                run[0].to(run[run.len() - 1]),
                format!("({})", components.join(", ")),
                Change::Uncurry,
            )
        };
        (2..=spans.len()).rev().flat_map(|width| spans.windows(width)).map(tuple).collect()
    }

    pub fn span_of_parameters(&self) -> Span {
        let spans = self.parameters().into_iter().map(|(span, _)| span);
        spans.reduce(Span::to).unwrap_or(self.span())
    }

    /// Those of the function that starts here, each with its pattern unless it is a plain name.
    fn parameters(&self) -> Vec<(Span, Option<NodeId>)> {
        let ast = self.ast;
        let mut parameters = Vec::new();
        let mut function = self.node;
        while parameters.len() < MOST
            && (function == self.node || ast[function].form == Form::Implied)
        {
            let whole = ast[function].span;
            function = match (ast[function].term, ast.parts(function)) {
                (Term::Lambda(name), &[body])
                    if let Some(span) = self.word_in(whole, ast.name(name)) =>
                {
                    parameters.push((span, None));
                    body
                }
                (Term::Function, &[pattern, body])
                    if self.is_atom(pattern) && !self.text(whole).starts_with("function") =>
                {
                    parameters.push((self.outer(pattern), Some(pattern)));
                    body
                }
                _ => break,
            };
        }
        parameters
    }

    /// Where `word` first stands by itself, near the start of `span`.
    fn word_in(&self, span: Span, word: &str) -> Option<Span> {
        let text = self.text(span);
        let text = &text[..text.floor_char_boundary(word.len() + 16)];
        let is_word = |c: char| c.is_ascii_alphanumeric() || "_'".contains(c);
        let stands_alone = |&(at, _): &(usize, &str)| {
            !text[..at].ends_with(is_word) && !text[at + word.len()..].starts_with(is_word)
        };
        let start = span.start as usize + text.match_indices(word).find(stands_alone)?.0;
        Some(Span::new(start, start + word.len()))
    }
}
