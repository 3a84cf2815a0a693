//! A chain in words.

use crate::diagnose::{Chain, ChainLink};
use crate::infer::{Action, EntryId, Reason};
use crate::present::text::writer::Writer;
use crate::present::text::{Text, say};
use crate::syntax::{Form, NodeId, Role, Term};
use crate::trace::Trace;
use crate::types::{Con, Scheme, Ty};

impl<'r> Writer<'r> {
    /// What one step of a chain says, and the bindings that follow from it.
    pub fn link(&self, trace: &'r Trace, link: &ChainLink) -> Text {
        let writer = self.at(trace.behind(link.step));
        let bindings = link.bindings.iter().map(|&time| {
            let (var, ty) = writer.moment.binding(time);
            writer.binding((var, ty), writer.ty_at(ty, time), time)
        });
        Text::join([writer.clause(), Text::list(bindings, 3)], ", so ")
    }

    /// What this step knows about the program.
    fn clause(&self) -> Text {
        let ast = self.ast();
        let event = self.moment.event;
        let e = event.node;
        let parts = ast.parts(event.node);
        let own_type = || self.quoted(self.found().map(|ty| self.old(ty)).unwrap_or_default());
        let is_monomorphic = event
            .entry
            .and_then(|id| self.scheme_of(id))
            .is_some_and(|scheme| matches!(scheme, Scheme::Mono(_)));
        match (event.action, ast[e].term) {
            (Action::Instantiate, _)
                if is_monomorphic
                    && self.moment.algorithm().is_top_down()
                    && ast[e].role != Role::Callee =>
            {
                say!("{} is {}", self.code(e), self.place(e))
            }
            (Action::Constant | Action::Instantiate, _) => {
                say!("{} has type {}", self.code(e), own_type())
            }
            (Action::Equate(Reason::Fit), _) if event.focus != e => {
                say!("{} is {}", self.subject(event.focus), self.place(event.focus))
            }
            (_, Term::Apply) => {
                say!("{} is applied to {}", self.code(parts[0]), self.code(parts[1]))
            }
            // The text of such a function starts in the middle of its definition's header.
            (Action::Equate(_) | Action::Return, Term::Lambda(x))
                if ast[e].form == Form::Implied =>
            {
                say!("{} is a parameter", self.name(x))
            }
            (Action::Equate(_) | Action::Return, Term::Lambda(x)) => {
                say!("{} is a function of {}", self.code(e), self.name(x))
            }
            (Action::Equate(_), Term::Fix(f)) => {
                say!("the uses of {} must fit its definition", self.name(f))
            }
            (_, Term::Lambda(x) | Term::Let(x) | Term::Fix(x)) => {
                say!("a new variable stands for the type of {}", self.name(x))
            }
            (Action::Equate(Reason::Branch), _) if event.focus == e => {
                say!("{} has a condition and two branches", self.code(e))
            }
            (
                Action::Call | Action::Equate(Reason::Fit | Reason::Branch) | Action::Generalise,
                _,
            ) => {
                say!("{} is {}", self.subject(event.focus), self.place(event.focus))
            }
            (Action::Equate(Reason::Agree), _) => {
                say!("{} must agree with {}", self.subject(event.focus), self.peer(event.focus))
            }
            (_, Term::Annotated(_)) if let Some(name) = self.signed_name(e) => {
                say!("the signature of {} says so", name)
            }
            (Action::Bind, _) => say!("{} is bound by a pattern", self.code(e)),
            (Action::Declare, _) => say!("{} declares it", self.code(e)),
            _ => say!("{} {}", self.subject(e), self.form(e)),
        }
    }

    /// The signature of the definition `node`, whose type is known from that definition's first step.
    pub fn signature_at(&self, node: NodeId) -> Option<NodeId> {
        let ast = self.ast();
        let inner = |&it: &NodeId| {
            ast.parts(it)
                .first()
                .copied()
                .filter(|_| matches!(ast[it].term, Term::Let(_) | Term::Fix(_)))
        };
        let last = std::iter::successors(Some(node), inner).take(3).last()?;
        self.signed_name(last)
            .map(|_| last)
            .filter(|_| matches!(ast[last].term, Term::Annotated(_)))
    }

    /// One side of a failure in a sentence: "`n` is `int` because of `n = 0`".
    pub fn origin(&self, trace: &'r Trace, side: &Chain) -> Option<Text> {
        let ast = self.ast();
        let types = trace.types();
        let head = side.head?;
        let origin = self.at(trace.origin_of(side)?);
        let e = origin.moment.node;
        let what = self.quoted(self.ty_at(head, self.moment.event.time));
        let is_leaf = matches!(ast[e].term, Term::Const(_) | Term::Var(_));
        let application = match ast[e].role {
            Role::Callee if is_leaf => Some(ast.whole_call(e)),
            Role::Argument if is_leaf => ast[e].parent.map(|parent| ast.whole_call(parent)),
            _ => None,
        };
        // The user's own variables through which the type flows, with their types.
        let uses = side
            .links
            .iter()
            .map(|link| link.step)
            .chain([self.moment.step])
            .map(|step| trace.behind(step).event);
        let is_own = |id: EntryId| trace.state.environment[id].binder.is_some();
        let uses = uses.filter(|event| {
            event.action == Action::Instantiate
                && event.node != e
                && event.entry.is_some_and(is_own)
        });
        let uses: Vec<_> = uses
            .filter_map(|event| Some((event.node, self.scheme_of(event.entry?)?.body())))
            .collect();
        let carrier = uses
            .iter()
            .find(|&&(_, ty)| types.expand(ty, self.moment.before) == head)
            .map(|&(node, _)| node);
        let holder = uses
            .iter()
            .rev()
            .take(8)
            .find(|&&(_, ty)| types.contains(ty, head, self.moment.before));
        Some(match (carrier, application) {
            (Some(carrier), Some(application))
                if ast[application].span.contains(ast[carrier].span) =>
            {
                say!("{} is {} because of {}", self.code(carrier), what, self.code(application))
            }
            (Some(carrier), _) => {
                say!("{} is {} because {}", self.code(carrier), what, origin.source_of(head))
            }
            (None, _) if let Some(&(node, _)) = holder => {
                say!(
                    "{} has {} in its type because {}",
                    self.code(node),
                    what,
                    origin.source_of(head)
                )
            }
            (None, _) if matches!(ast[e].term, Term::Const(_)) => {
                say!("the {} comes from {}", what, self.code(e))
            }
            (None, _) if is_leaf => origin.source_of(head),
            (None, _) => say!("{} comes in because {}", what, origin.source_of(head)),
        })
    }

    /// This step's clause, or for a function, just what it takes or gives.
    fn source_of(&self, part: Ty) -> Text {
        match self
            .part_in_function(part)
            .filter(|_| self.moment.event.action == Action::Instantiate)
        {
            Some(verb) => say!(
                "this {} {} {}",
                self.code(self.moment.node),
                verb,
                self.quoted(self.old(part))
            ),
            None => match self.signature_at(self.moment.node).and_then(|it| self.signed_name(it)) {
                Some(name) => say!("the signature of {} says so", name),
                None => self.clause(),
            },
        }
    }

    /// Whether this step's function takes or gives `part`.
    fn part_in_function(&self, part: Ty) -> Option<&'static str> {
        let types = self.moment.types();
        let mut rest = self.found()?;
        while let Some((Con::ARROW, &[from, to])) = types.head(rest, self.moment.before) {
            match [from, to].map(|ty| types.expand(ty, self.moment.before) == part) {
                [true, _] => return Some("takes"),
                [_, true] => return Some("gives"),
                _ => rest = to,
            }
        }
        None
    }
}
