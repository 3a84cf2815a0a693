//! Why a definition has its type: for each part of that, the terms that have brought it in.

use crate::infer::{Action, WantedId};
use crate::present::text::spelling::Spelling;
use crate::present::text::writer::Writer;
use crate::present::text::{Text, say};
use crate::source::Span;
use crate::syntax::{Form, NodeId, Role, Term, split_qualifier};
use crate::trace::Trace;
use crate::types::{Con, Scheme, Ty};

/// The most parameters, predicates and reasons for one part that are given.
const MOST: usize = 12;
/// The most nodes of a type that are looked at.
const MOST_NODES: usize = 200;

/// The type of one of the program's names, with a sentence for each part of it.
pub struct Account {
    pub ty: Text,
    pub parts: Vec<Grounds>,
}

pub struct Grounds {
    pub text: Text,
    /// The terms that it names.
    pub spans: Vec<Span>,
}

/// Why there is no account.
pub enum Unaccounted {
    Undefined,
    /// Its definition has an error, or needs one that has.
    Untyped,
}

struct Accountant<'t> {
    trace: &'t Trace,
    writer: Writer<'t>,
    /// What defines the name, and the top-level item around that.
    definition: NodeId,
    item: usize,
}

impl Account {
    /// `trace` is a run of M that goes on after errors. A top-level name is taken before a local one.
    pub fn new(trace: &Trace, name: &str, spelling: Spelling) -> Result<Self, Unaccounted> {
        let (ast, environment) = (trace.ast(), &trace.state.environment);
        let last = trace.last().ok_or(Unaccounted::Undefined)?;
        let (path, own) = split_qualifier(name);
        let is_named = |&binder: &NodeId| {
            let is_definition =
                matches!(ast[binder].term, Term::Let(_)) || ast[binder].role == Role::Defined;
            is_definition && ast[binder].term.bound_name().is_some_and(|it| ast.name(it) == own)
        };
        let home =
            |binder| trace.state.inside(trace.visit(binder).first_step()?).map(|it| &*it.path);
        let is_at_home = |&binder: &NodeId| {
            path.is_none() || home(binder).and_then(|it| it.strip_suffix('.')) == path
        };
        let binders = ast
            .items()
            .iter()
            .flat_map(|&item| ast.descendants(item))
            .filter(is_named)
            .filter(is_at_home);
        let owner = |binder: NodeId| {
            ast[binder].parent.filter(|_| ast[binder].in_pattern).unwrap_or(binder)
        };
        let is_outermost = |binder| (ast[owner(binder)].parent.is_none(), home(binder).is_none());
        let binder = binders.max_by_key(|&binder| (is_outermost(binder), ast[binder].span.start));
        let binder = binder.ok_or(Unaccounted::Undefined)?;
        let (definition, item) = (owner(binder), ast.item_of(binder));
        let scope = match ast.part_with(definition, Role::Body) {
            Some(body) => environment.walk(trace.visit(body).scope).take(MOST_NODES).collect(),
            None => trace.defined_by(definition).collect::<Vec<_>>(),
        };
        let entry = scope.into_iter().find(|&id| environment[id].binder == Some(binder));
        let definitions =
            ast.parts(definition).iter().filter(|&&it| ast[it].role == Role::Definition);
        let has_error = |&part: &NodeId| {
            trace
                .failures()
                .any(|it| it.item() == item && ast[part].span.contains(ast[it.node].span))
        };
        let scheme = entry
            .and_then(|id| environment.scheme(id))
            .filter(|_| !definitions.clone().any(has_error));
        let scheme = scheme.ok_or(Unaccounted::Untyped)?;
        let accountant =
            Accountant { trace, writer: Writer::new(last, spelling), definition, item };
        let mut account = accountant.account(scheme).ok_or(Unaccounted::Untyped)?;
        let members = trace.members();
        let public = members
            .iter()
            .find(|(own, _)| own == name)
            .map(|&(_, own)| accountant.writer.finished(own).0);
        if let Some(public) = public.filter(|public| public.to_string() != account.ty.to_string()) {
            let text = say!(
                "that holds inside its module; outside, its type is {}",
                Text::code(&public.to_string())
            );
            account.parts.push(Grounds { text, spans: Vec::new() });
        }
        Ok(account)
    }
}

impl Accountant<'_> {
    fn account(&self, scheme: Scheme) -> Option<Account> {
        let types = self.trace.types();
        let (ty, letters) = self.writer.finished(scheme);
        let shown = |part: Ty| {
            let mut text = String::new();
            self.writer.printer(types.now()).write(part, &mut |piece, markup| {
                let letter = letters.iter().find(|(var, _)| Some(*var) == markup.var);
                text.push_str(letter.map_or(piece, |(_, letter)| letter));
            });
            Text::code(&text)
        };
        let mut parts = Vec::new();
        let mut arguments = Vec::new();
        let mut rest = scheme.body();
        while let Some((Con::ARROW, &[from, to])) =
            types.head(rest, types.now()).filter(|_| parts.len() < MOST)
        {
            let claim = say!("argument {} is {}", parts.len() + 1, shown(from));
            parts.push(self.grounds(claim, from, &arguments, scheme)?);
            arguments.push(from);
            rest = to;
        }
        let lead = if parts.is_empty() { "it is {}" } else { "the result is {}" };
        parts.push(self.grounds(say!(lead, shown(rest)), rest, &arguments, scheme)?);
        for &predicate in types.predicates(scheme).iter().take(MOST) {
            let asked = self.trace.state.wanted.iter().position(|own| own.predicate == predicate);
            let asker = asked.map(|index| self.trace.wanted(WantedId(index as u32)).node);
            let node = asker.unwrap_or_else(|| self.trace.making(predicate).node);
            parts.push(self.because(say!("it needs {}", shown(predicate)), &[node]));
        }
        Some(Account { ty, parts })
    }

    /// Nothing if the type rests on a definition that has failed.
    fn grounds(&self, claim: Text, ty: Ty, earlier: &[Ty], whole: Scheme) -> Option<Grounds> {
        let types = self.trace.types();
        let mut makers = Vec::new();
        let mut pending = vec![ty];
        for _ in 0..MOST_NODES {
            let Some(next) = pending.pop().map(|next| types.resolve(next, types.now())) else {
                break;
            };
            match types.head(next, types.now()) {
                Some((Con::UNKNOWN, _)) => return None,
                Some(_) => makers.extend(Some(self.maker(next)).filter(|it| !makers.contains(it))),
                None => {}
            }
            pending.extend(types.arguments(next).iter().rev());
        }
        Some(match (makers.is_empty(), self.writer.signature_at(self.definition)) {
            (_, Some(signature)) => self.because(claim, &[signature]),
            (true, None) => self.variable(claim, ty, earlier, whole),
            (false, None) => self.because(claim, &makers),
        })
    }

    /// For a part that is only a variable. An earlier argument may have it too.
    fn variable(&self, claim: Text, ty: Ty, earlier: &[Ty], whole: Scheme) -> Grounds {
        let (types, now) = (self.trace.types(), self.trace.types().now());
        let own = types.expand(ty, now);
        let sharer = earlier.iter().position(|&other| types.contains(other, own, now));
        let is_free = types.as_var(own).is_some_and(|var| types.quantified(whole).contains(&var));
        let text = match sharer {
            Some(index) => {
                say!("{}, since the definition ties it to argument {}", claim, index + 1)
            }
            None if is_free => say!("{}, which each use may choose", claim),
            None => say!("{}, which is one type that is settled outside the definition", claim),
        };
        Grounds { text, spans: Vec::new() }
    }

    /// The term of this item that has made the node, or the first name in it whose type has that node.
    fn maker(&self, node: Ty) -> NodeId {
        let (trace, ast) = (self.trace, self.trace.ast());
        let maker = trace.making(node).node;
        let first = self.item.checked_sub(1).map_or(0, |before| trace.end_of_item(before));
        let has_it = |step: &usize| {
            let moment = trace.at(*step);
            let own = trace
                .visit(moment.node)
                .found
                .filter(|_| moment.event.action == Action::Instantiate);
            let types = trace.types();
            own.is_some_and(|own| {
                types.contains(own, types.expand(node, moment.before), moment.before)
            })
        };
        if ast.item_of(maker) >= self.item {
            return maker;
        }
        let mut steps = first + 1..=trace.end_of_item(self.item);
        steps.find(has_it).map_or(maker, |step| trace.at(step).node)
    }

    fn because(&self, claim: Text, nodes: &[NodeId]) -> Grounds {
        let (writer, ast) = (&self.writer, self.trace.ast());
        let nodes = &nodes[..nodes.len().min(MOST)];
        let line = |node| writer.source().position(writer.telling_span(node).start).line;
        let is_one_line = nodes.windows(2).all(|pair| line(pair[0]) == line(pair[1]));
        let naming = |(index, &node): (usize, &NodeId)| {
            let name = match ast[node].term {
                Term::Annotated(_) => say!("the {}", writer.wording().annotation),
                _ if ast[node].in_pattern => writer.subject(node),
                Term::Const(_) | Term::Var(_) => say!("the {}", writer.code(node)),
                Term::Apply if ast[node].form == Form::Section => {
                    say!("the {}", writer.code(ast.parts(node)[0]))
                }
                Term::Apply => say!("the call {}", writer.code(node)),
                _ => writer.code(node),
            };
            let is_placed = !is_one_line || index + 1 == nodes.len();
            if is_placed { say!("{} on line {}", name, line(node)) } else { name }
        };
        let names = Text::list(nodes.iter().enumerate().map(naming), MOST);
        let spans = nodes.iter().map(|&node| writer.telling_span(node)).collect();
        Grounds { text: say!("{}, because of {}", claim, names), spans }
    }
}
