//! A place as text: where its parentheses are, what its operands are, and what it can see.

use rustc_hash::FxHashSet;

use super::edit::{Change, Edit, Odds};
use crate::diagnose::blame::probing::{Lead, Outermost};
use crate::diagnose::fix::near::Vocabulary;
use crate::resolve::Referent;
use crate::source::Span;
use crate::syntax::{Ast, Form, Language, NodeId, Role, Slip, Term};
use crate::trace::Run;

/// The most operands of one term, and the most local names, that edits are made with.
pub const MOST: usize = 8;

/// What all the places of a program share.
pub struct Surroundings<'r> {
    pub run: &'r Run,
    pub vocabulary: Vocabulary<'r>,
    used: FxHashSet<NodeId>,
}

pub struct Site<'s> {
    pub around: &'s Surroundings<'s>,
    pub ast: &'s Ast,
    pub lead: Lead,
    pub node: NodeId,
}

/// A variable of the same top-level item.
pub struct LocalName<'s> {
    pub name: &'s str,
    pub binder: NodeId,
    pub is_used: bool,
    pub is_parameter: bool,
}

impl<'r> Surroundings<'r> {
    pub fn new(run: &'r Run) -> Self {
        let ast = run.ast();
        let nodes = ast.items().iter().flat_map(|&item| ast.descendants(item));
        let used = nodes.filter_map(|node| match run.program.referent(node) {
            Referent::Binder(binder) => Some(binder),
            Referent::Library(_) | Referent::Unbound => None,
        });
        Self { run, vocabulary: Vocabulary::new(run), used: used.collect() }
    }

    pub fn site(&'r self, lead: Lead) -> Site<'r> {
        Site { around: self, ast: self.run.ast(), lead, node: lead.node }
    }
}

impl<'s> Site<'s> {
    pub fn source(&self) -> &'s str {
        self.around.run.program.source().text()
    }

    pub fn text(&self, span: Span) -> &'s str {
        self.source().get(span.range()).unwrap_or_default()
    }

    pub fn language(&self) -> &'static Language {
        self.around.run.program.language()
    }

    pub fn allows(&self, slip: Slip) -> bool {
        self.language().edits.slips.contains(&slip)
    }

    /// Whether `node` is the library's value that is called `name`.
    pub fn is_library(&self, node: NodeId, name: &str) -> bool {
        self.around.run.program.library_name(node) == Some(name)
    }

    /// What binds `node`, if that is one of the program's own names.
    pub fn binder(&self, node: NodeId) -> Option<NodeId> {
        match self.around.run.program.referent(node) {
            Referent::Binder(binder) => Some(binder),
            Referent::Library(_) | Referent::Unbound => None,
        }
    }

    /// Whether it is what a case or a branch gives.
    pub fn is_result(&self) -> bool {
        matches!(self.ast[self.node].role, Role::Arm | Role::Then | Role::Else)
    }

    pub fn span(&self) -> Span {
        self.ast[self.node].span
    }

    /// With the parentheses around it.
    pub fn outer(&self, node: NodeId) -> Span {
        let span = self.ast[node].span;
        let has_own = matches!(self.ast[node].term, Term::Tuple | Term::Annotated(_));
        let before = self.source()[..span.start as usize].trim_end();
        let after = self.source()[span.end as usize..].trim_start();
        let is_enclosed = before.ends_with('(') && after.starts_with(')');
        match self.ast[node].form == Form::Bracketed && is_enclosed && !has_own {
            true => Span::new(before.len() - 1, self.source().len() - after.len() + 1),
            false => span,
        }
    }

    /// The term's text, fit to be an argument.
    pub fn as_argument(&self, node: NodeId) -> String {
        let text = self.text(self.outer(node));
        if self.is_atom(node) { text.into() } else { format!("({text})") }
    }

    pub fn is_atom(&self, node: NodeId) -> bool {
        let text = self.text(self.ast[node].span);
        match self.ast[node].term {
            _ if self.ast[node].form == Form::Bracketed => true,
            Term::Const(_) => !text.starts_with('-'),
            Term::Construct(_) => self.ast.parts(node).is_empty(),
            Term::Apply => self.is_prefixed(node) && text.starts_with('!'),
            Term::Var(_) | Term::Binder(_) | Term::Wildcard | Term::Range => true,
            Term::List | Term::Array | Term::Record | Term::Field(_) | Term::Index(_) => true,
            _ => false,
        }
    }

    /// Whether the term can be wrapped in something, and still mean what it did.
    pub fn is_operand(&self) -> bool {
        let node = &self.ast[self.node];
        let is_compound = matches!(
            node.term,
            Term::Let(_) | Term::Group(_) | Term::Sequence | Term::Match | Term::If
        );
        node.role != Role::Callee && node.form != Form::Operator && !is_compound && !node.in_pattern
    }

    /// The application of which the term is the argument.
    pub fn taking_call(&self) -> Option<NodeId> {
        self.ast[self.node].parent.filter(|_| self.ast[self.node].role == Role::Argument)
    }

    /// The name of the library's function that takes the term.
    pub fn library_taker(&self) -> Option<&str> {
        let (callee, _) = self.ast.spine(self.taking_call()?);
        self.binder(callee).is_none().then(|| self.text(self.ast[callee].span))
    }

    pub fn may_want(&self, head: Outermost) -> bool {
        [head, Outermost::Unknown].contains(&self.lead.wanted) || head == Outermost::Unknown
    }

    /// Whether it is `!r` or `-x`.
    pub fn is_prefixed(&self, node: NodeId) -> bool {
        self.ast[node].term == Term::Apply
            && self.ast[self.ast.parts(node)[0]].form == Form::Operator
    }

    /// Puts an application in the place, in parentheses if it needs them there.
    pub fn applying(&self, application: String, change: Change) -> Edit {
        let node = &self.ast[self.node];
        let is_operand = node.parent.is_some_and(|parent| {
            self.ast[parent].form == Form::Section || self.ast.infix_operator(parent).is_some()
        });
        let is_tight = matches!(node.role, Role::Argument | Role::Content | Role::Target);
        let text = if is_tight && !is_operand { format!("({application})") } else { application };
        let span = self.outer(self.node);
        Edit::new(span, self.set_off(span, &text), change)
    }

    /// The two sides of an infix operator, and the operator between them.
    pub fn infix(&self, node: NodeId) -> Option<(NodeId, Span, NodeId)> {
        let (left, right) = match (self.ast[node].term, self.ast.parts(node)) {
            (Term::Cons, &[head, tail]) => (head, tail),
            (Term::Apply, &[section, right]) if self.ast[section].form == Form::Section => {
                (self.ast.parts(section)[1], right)
            }
            _ => return None,
        };
        let gap = Span { start: self.outer(left).end, end: self.outer(right).start };
        let mut rest = self.text(gap).trim_start();
        while let Some((_, after)) =
            rest.strip_prefix("(*").and_then(|comment| comment.split_once("*)"))
        {
            rest = after.trim_start();
        }
        let sign = rest
            .split(|c: char| c.is_whitespace() || c == '(')
            .next()
            .filter(|sign| !sign.is_empty())?;
        let start = gap.end as usize - rest.len();
        Some((left, Span::new(start, start + sign.len()), right))
    }

    /// The function and the arguments, as they are written, if it is an application by juxtaposition.
    pub fn call(&self, node: NodeId) -> Option<(Span, Vec<NodeId>)> {
        let mut arguments = Vec::new();
        let mut head = node;
        let callee = loop {
            let is_open = head == node || self.ast[head].form != Form::Bracketed;
            match (self.ast[head].term, self.ast.parts(head)) {
                (Term::Apply, &[callee, argument]) if is_open && arguments.len() < MOST => {
                    if matches!(self.ast[callee].form, Form::Section | Form::Operator) {
                        return None;
                    }
                    arguments.push(argument);
                    head = callee;
                }
                (Term::Construct(name), contents @ [first, ..]) if is_open => {
                    let before = Span { end: self.outer(*first).start, ..self.ast[head].span };
                    let name = self.ast.name(name);
                    // It may stand between its arguments, or have fields.
                    if self.text(before).trim_end() != name || contents.len() > MOST {
                        return None;
                    }
                    arguments.extend(contents.iter().rev());
                    break Span { end: before.start + name.len() as u32, ..before };
                }
                _ => break self.outer(head),
            }
        };
        arguments.reverse();
        (!arguments.is_empty()).then_some((callee, arguments))
    }

    /// The function and then each argument of a call, with their parentheses.
    pub fn words(&self, callee: Span, arguments: &[NodeId]) -> Vec<Span> {
        let arguments = arguments.iter().map(|&argument| self.outer(argument));
        [callee].into_iter().chain(arguments).collect()
    }

    /// `text`, with the spaces that keep it from running into the words around `span`.
    pub fn set_off(&self, span: Span, text: &str) -> String {
        let is_word = |c: char| c.is_alphanumeric() || "_'".contains(c);
        let space = |left: &str, right: &str| {
            if left.ends_with(is_word) && right.starts_with(is_word) { " " } else { "" }
        };
        let before = space(&self.source()[..span.start as usize], text);
        let after = space(text, &self.source()[span.end as usize..]);
        format!("{before}{text}{after}")
    }

    /// One edit of `span` that makes all of `edits`, which are in the order of the text.
    pub fn all_of(&self, span: Span, edits: &[Edit], change: Change) -> Option<Edit> {
        let span = Some(span).filter(|_| !edits.is_empty())?;
        let mut text = String::new();
        let mut start = span.start;
        for edit in edits {
            text.extend([self.text(Span { start, end: edit.span.start }), &edit.text]);
            start = edit.span.end;
        }
        text.push_str(self.text(Span { start, ..span }));
        Some(Edit::new(span, text, change))
    }

    /// Exchanges two stretches of the text, of which `first` is the earlier.
    pub fn swap(&self, first: Span, second: Span) -> Edit {
        let between = self.text(Span { start: first.end, end: second.start });
        let between = if between.is_empty() { " " } else { between };
        let text = format!("{}{between}{}", self.text(second), self.text(first));
        let text = self.set_off(first.to(second), &text);
        Edit::new(first.to(second), text, Change::Swap(first, second)).with_odds(Odds::Chance)
    }

    /// Each exchange of two of `spans`, neighbours first.
    pub fn swaps(&self, spans: &[Span]) -> Vec<Edit> {
        let spans = &spans[..spans.len().min(MOST)];
        let pairs = (1..spans.len()).flat_map(|gap| spans.iter().zip(&spans[gap..]));
        pairs.map(|(&first, &second)| self.swap(first, second)).collect()
    }

    /// The nearest first, but those that nothing uses before all others.
    pub fn locals(&self) -> Vec<LocalName<'s>> {
        let (run, ast) = (self.around.run, self.ast);
        let environment = &run.state.environment;
        let entries = environment.walk(run.visit(self.node).scope).map(|id| &environment[id]);
        let item = ast.item_of(self.node);
        let is_parameter = |binder: NodeId| {
            let is_in_clause =
                ast[binder].parent.is_some_and(|owner| ast[owner].term == Term::Clauses);
            matches!(ast[binder].term, Term::Lambda(_)) || is_in_clause
        };
        let mut seen = FxHashSet::default();
        let mut locals: Vec<_> = entries
            .take(4 * MOST)
            .filter_map(|entry| Some((ast.name(entry.name), entry.binder?)))
            .filter(|&(name, _)| seen.insert(name) && name.starts_with(char::is_lowercase))
            .filter(|&(_, binder)| {
                ast.item_of(binder) == item && !matches!(ast[binder].term, Term::Fix(_))
            })
            .map(|(name, binder)| LocalName {
                name,
                binder,
                is_used: self.around.used.contains(&binder),
                is_parameter: is_parameter(binder),
            })
            .collect();
        locals.sort_by_key(|local| local.is_used);
        locals.truncate(MOST);
        locals
    }
}
