//! One token for its neighbour: an operator, a literal, a separator or a name.

use super::edit::{Change, Edit, EditSize, Odds, Operands};
use super::site::{MOST, Site};
use crate::diagnose::blame::probing::Outermost;
use crate::diagnose::fix::near::are_kin;
use crate::source::Span;
use crate::syntax::{Form, Literal, Node, NodeId, Role, Slip, Term};
use crate::types::Con;

const NEUTRALS: [(Con, &str); 5] = [
    (Con::INT, "0"),
    (Con::FLOAT, "0.0"),
    (Con::STRING, "\"\""),
    (Con::LIST, "[]"),
    (Con::UNIT, "()"),
];

impl Site<'_> {
    pub fn neighbouring_operators(&self) -> Vec<Edit> {
        let node = &self.ast[self.node];
        let sign = match (node.term, self.ast.parts(self.node)) {
            _ if let Some((_, sign, _)) = self.infix(self.node) => sign,
            (Term::Apply, &[sign, _]) if self.is_prefixed(self.node) => self.ast[sign].span,
            (Term::SetField(_), &[_, value]) => return self.stores(value),
            // An operator in parentheses, as for a fold.
            (Term::Var(name), _) if node.form != Form::Operator => {
                let neighbours = self.neighbours(self.ast.name(name));
                let edit = |other| {
                    Edit::new(self.outer(self.node), format!("( {other} )"), Change::Substitute)
                };
                return neighbours.iter().map(edit).collect();
            }
            _ => return Vec::new(),
        };
        // These have a likelier reading, with the operator as it is meant.
        let mut around = self.ast.ancestors(self.node).take(3);
        let is_in_chain =
            self.text(sign) == "=" && around.any(|node| self.middle_of_chain(node).is_some());
        if is_in_chain || self.power().is_some() {
            return Vec::new();
        }
        let neighbours = self.neighbours(self.text(sign));
        // Dividing ints gives another number, and `::` takes any operands, so it fits by chance.
        let size = |other| match (self.text(sign), other) {
            ("/.", _) | ("/", "`div`") => EditSize::Loss,
            ("+" | "^", "::") | ("::", "+" | "^") => EditSize::Addition,
            _ => EditSize::Slip,
        };
        // In a chain of one operator, it is an operand that is amiss.
        let is_joining = self.text(sign) == self.language().edits.append;
        let is_alone = !(is_joining && self.continues_chain(self.node));
        let edit =
            |&other| self.substitute(sign, other).with_size(size(other)).by_chance_unless(is_alone);
        neighbours.iter().map(edit).collect()
    }

    fn neighbours(&self, operator: &str) -> &'static [&'static str] {
        let table = self.language().edits.operators;
        table.iter().find(|(own, _)| *own == operator).map_or(&[], |(_, others)| others)
    }

    /// `r.cell <- v` where the field holds a reference.
    fn stores(&self, value: NodeId) -> Vec<Edit> {
        let before = self.text(Span { end: self.outer(value).start, ..self.span() });
        let at = before.rfind("<-").map(|at| self.span().start as usize + at);
        at.map(|at| self.substitute(Span::new(at, at + 2), ":=")).into_iter().collect()
    }

    fn substitute(&self, span: Span, text: &str) -> Edit {
        Edit::new(span, text, Change::Substitute)
    }

    /// The same value as an int and as a float, or as a character and as a string.
    pub fn other_literal(&self, node: NodeId) -> Option<Edit> {
        let span = self.ast[node].span;
        let text = self.text(span);
        let inside = || text.get(1..text.len() - 1).filter(|inside| !inside.contains(['"', '\'']));
        let other = match self.ast[node].term {
            Term::Const(Literal::Int) => format!("{text}.0"),
            Term::Const(Literal::Float) => text.trim_end_matches('0').strip_suffix('.')?.into(),
            Term::Const(Literal::Char) => format!("\"{}\"", inside()?),
            Term::Const(Literal::String) => {
                let is_one = |inside: &&str| matches!(inside.as_bytes(), [_] | [b'\\', _]);
                format!("'{}'", inside().filter(is_one)?)
            }
            _ => return None,
        };
        let is_quoted = other.starts_with(['"', '\'']);
        let change = if is_quoted { Change::Requote } else { Change::Substitute };
        Some(Edit::new(span, other, change).by_chance_unless(!is_quoted || !self.is_example(node)))
    }

    /// Whether it is an argument of an earlier definition whose type is only inferred. Such a call shows
    /// what that is meant to take.
    fn is_example(&self, node: NodeId) -> bool {
        let ast = self.ast;
        let call = ast[node].parent.filter(|_| ast[node].role == Role::Argument);
        let Some(binder) = call.and_then(|call| self.binder(ast.spine(call).0)) else {
            return false;
        };
        let is_annotated = |part: NodeId| matches!(ast[part].term, Term::Annotated(_));
        ast.item_of(binder) != ast.item_of(node)
            && !ast.descendants(binder).take(MOST).any(is_annotated)
    }

    /// The "nothing" of one type for that of another, as in the base case of a recursion.
    pub fn other_neutral(&self) -> Option<Edit> {
        let is_neutral = NEUTRALS.iter().any(|&(_, own)| own == self.text(self.span()));
        let (_, other) = NEUTRALS
            .iter()
            .find(|&&(con, _)| is_neutral && self.lead.wanted == Outermost::Known(con))?;
        self.is_result().then(|| self.substitute(self.span(), other))
    }

    /// `a + " " + b`.
    pub fn joined_strings(&self) -> Option<Edit> {
        let sums = std::iter::successors(self.infix(self.node), |&(left, ..)| self.infix(left));
        let signs =
            sums.map(|(_, sign, _)| sign).take(MOST).take_while(|&sign| self.text(sign) == "+");
        let mut tokens: Vec<_> =
            signs.map(|sign| self.substitute(sign, self.language().edits.concatenate)).collect();
        tokens.reverse();
        self.all_of(self.span(), &tokens, Change::Arithmetic(Operands::Strings))
            .filter(|_| tokens.len() > 1)
    }

    /// A whole sum on floats, or on ints, where that takes more than one token.
    pub fn other_arithmetic(&self) -> Vec<Edit> {
        let mut tokens = Vec::new();
        let mut pending = Vec::from_iter(self.allows(Slip::OtherArithmetic).then_some(self.node));
        while let Some(node) = pending.pop().filter(|_| tokens.len() < 4 * MOST) {
            let is_sum = |&(_, sign, _): &_| {
                self.text(sign).trim_end_matches('.').len() == 1
                    && self.text(sign).starts_with(['+', '-', '*', '/'])
            };
            match self.infix(node).filter(is_sum) {
                Some((left, sign, right)) => {
                    tokens.extend(
                        self.neighbours(self.text(sign))
                            .first()
                            .map(|other| self.substitute(sign, other)),
                    );
                    pending.extend([left, right]);
                }
                None if matches!(
                    self.ast[node].term,
                    Term::Const(Literal::Int | Literal::Float)
                ) =>
                {
                    tokens.extend(self.other_literal(node));
                }
                None => {}
            }
        }
        tokens.sort_by_key(|token| token.span.start);
        let (floats, ints): (Vec<_>, Vec<_>) =
            tokens.into_iter().partition(|token| token.text.contains('.'));
        // To compute with ints what was written with floats would change what it means.
        let kinds = [
            (floats, Operands::Floats, EditSize::Slip),
            (ints, Operands::Ints, EditSize::Addition),
        ];
        let edit = |(tokens, kind, size): (Vec<Edit>, _, _)| {
            let edit = self
                .all_of(self.span(), &tokens, Change::Arithmetic(kind))
                .filter(|_| tokens.len() > 1)?;
            Some(edit.with_size(size))
        };
        kinds.into_iter().filter_map(edit).collect()
    }

    /// Commas in a list, in a record or after statements, or semicolons in a tuple.
    pub fn other_separators(&self) -> Option<Edit> {
        let (from, to) = match self.ast[self.node] {
            Node { term: Term::Tuple, role: Role::Element | Role::Label(_), .. } => (",", ";"),
            node if node.term == Term::Tuple && self.starts_with_statements() => (",", ";"),
            node if node.term == Term::Sequence && node.form == Form::Bracketed => (";", ","),
            _ => return None,
        };
        let parts = if self.allows(Slip::OtherSeparator) { self.ast.parts(self.node) } else { &[] };
        let separator = |pair: &[NodeId]| {
            let gap = Span { start: self.outer(pair[0]).end, end: self.outer(pair[1]).start };
            let at = gap.start as usize + self.text(gap).rfind(from)?;
            Some(self.substitute(Span::new(at, at + 1), to))
        };
        let separators: Option<Vec<_>> = parts.windows(2).map(separator).collect();
        self.all_of(self.span(), &separators?, Change::Separate(to))
    }

    /// Whether all parts but the last are calls that give `()`, so that no value is lost with them.
    fn starts_with_statements(&self) -> bool {
        let (run, types) = (self.around.run, self.around.run.types());
        let is_statement = |&part: &NodeId| {
            let head = run.visit(part).ty().and_then(|ty| types.head(ty, types.now()));
            self.ast[part].term == Term::Apply && matches!(head, Some((Con::UNIT, _)))
        };
        self.ast.parts(self.node).iter().rev().skip(1).all(is_statement)
    }

    /// For a name that is known, but has the wrong type.
    pub fn other_names(&self) -> Vec<Edit> {
        let node = &self.ast[self.node];
        let Term::Var(name) = node.term else { return Vec::new() };
        let name = self.ast.name(name);
        if self.text(node.span) != name || node.form == Form::Operator {
            return Vec::new();
        }
        let edit = |other: &str, size| self.substitute(node.span, other).with_size(size);
        let is_local = |&binder: &NodeId| self.ast.item_of(binder) == self.ast.item_of(self.node);
        let Some(own) = self.binder(self.node).filter(is_local) else {
            let relatives = self.around.vocabulary.relatives(name, self.node);
            // With several arguments there are many ways to be wrong, and some relative fits by chance.
            let (_, arguments) = self.ast.spine(self.ast.whole_call(self.node));
            let relative = |other: &&str| {
                let is_likely = arguments.len() < 2 || are_kin(name, other);
                edit(other, EditSize::Addition).by_chance_unless(is_likely)
            };
            return relatives.iter().take(MOST).map(relative).collect();
        };
        let others = self
            .locals()
            .into_iter()
            .filter(|local| local.name != name && node.role != Role::Callee);
        others
            .filter(|local| !local.is_used || strsim::osa_distance(local.name, name) == 1)
            .map(|local| {
                // The part that has just been named is likelier than any older name.
                let is_newer = self.ast[local.binder].span.start > self.ast[own].span.start;
                match local.is_used {
                    true => edit(local.name, EditSize::Loss).with_odds(Odds::Chance),
                    false => edit(local.name, EditSize::Addition)
                        .by_chance_unless(is_newer && !local.is_parameter),
                }
            })
            .collect()
    }
}
