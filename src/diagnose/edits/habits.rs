//! What is right in mathematics or in other languages, and means something else here.

use super::edit::{Change, Edit};
use super::site::Site;
use crate::source::Span;
use crate::syntax::{Form, Indexing, NodeId, Slip, Term};

const COMPARISONS: [&str; 7] = ["<", "<=", ">", ">=", "=", "==", "<>"];

impl Site<'_> {
    pub fn habits(&self) -> Vec<Edit> {
        let mut edits = Vec::from_iter(self.negation());
        edits.extend(self.power());
        edits.extend(self.square());
        edits.extend(self.selection());
        edits.extend(self.missing_operators());
        edits.extend(self.chained_comparison());
        edits.extend(self.subscripts());
        edits.extend(self.infix_names());
        edits
    }

    /// `!` for "not".
    fn negation(&self) -> Option<Edit> {
        let &[sign, operand] = self.ast.parts(self.node) else { return None };
        let is_bang = self.is_prefixed(self.node) && self.text(self.ast[sign].span) == "!";
        is_bang.then(|| {
            self.applying(format!("not {}", self.as_argument(operand)), Change::Substitute)
        })
    }

    /// `x ^ 2`, which nobody means as a sum. `^` binds loosely, so the number may only start its operand.
    pub fn power(&self) -> Option<Edit> {
        let ast = self.ast;
        let (_, sign, right) =
            self.infix(self.node).filter(|_| self.allows(Slip::CaretForPower))?;
        let leftmost = |&node: &NodeId| {
            self.infix(node).filter(|_| ast[node].form != Form::Bracketed).map(|(left, ..)| left)
        };
        let exponent = self.outer(std::iter::successors(Some(right), leftmost).last()?);
        let value = self.text(exponent).parse::<f64>().ok()?;
        let is_number = self.text(exponent).starts_with(|c: char| c.is_ascii_digit());
        let is_power = self.text(sign) == "^" && is_number && value > 1.0;
        is_power.then(|| Edit::new(sign.to(exponent), format!("** {value:?}"), Change::Substitute))
    }

    /// `p.age`, where a dot composes functions.
    fn selection(&self) -> Option<Edit> {
        let (record, sign, field) = self.infix(self.node)?;
        let [record, field] = [record, field].map(|part| self.outer(part));
        let is_tight = self.text(Span { start: record.end, end: field.start }) == "."
            && sign.start == record.end;
        is_tight.then(|| {
            self.applying(format!("{} {}", self.text(field), self.text(record)), Change::Select)
        })
    }

    /// `x ** 2` or `x ^ 2` on ints, which have no operator for a power.
    fn square(&self) -> Option<Edit> {
        let (base, sign, exponent) =
            self.infix(self.node).filter(|_| self.allows(Slip::CaretForPower))?;
        let is_two = self.text(self.ast[exponent].span).parse() == Ok(2.0);
        let is_square = ["**", "^"].contains(&self.text(sign)) && is_two && self.is_atom(base);
        let base = self.text(self.outer(base));
        is_square.then(|| Edit::new(self.span(), format!("{base} * {base}"), Change::Substitute))
    }

    /// Juxtaposition that is meant to join strings, or to multiply as in `2 x`.
    fn missing_operators(&self) -> Vec<Edit> {
        let Some((callee, arguments)) = self.call(self.node) else { return Vec::new() };
        let is_string = |word: Span| self.text(word).starts_with('"');
        let is_number = |word: Span| self.text(word).starts_with(|c: char| c.is_ascii_digit());
        let joining = |pair: &[Span]| {
            let sign = match () {
                () if is_string(pair[0]) || is_string(pair[1]) => self.language().edits.concatenate,
                () if pair[0] == callee && is_number(callee) && !is_number(pair[1]) => "*",
                () => return None,
            };
            let text = format!("{} {sign} {}", self.text(pair[0]), self.text(pair[1]));
            Some(Edit::new(pair[0].to(pair[1]), text, Change::Join(pair[1], sign.into())))
        };
        self.words(callee, &arguments).windows(2).filter_map(joining).collect()
    }

    /// The `n` of `0 <= n <= 9`, if `node` is that chain.
    pub fn middle_of_chain(&self, node: NodeId) -> Option<NodeId> {
        let comparison =
            |node| self.infix(node).filter(|&(_, sign, _)| COMPARISONS.contains(&self.text(sign)));
        let (first, ..) = comparison(node)?;
        let (.., middle) = comparison(first).filter(|_| self.ast[first].form != Form::Bracketed)?;
        Some(middle).filter(|&middle| !matches!(self.ast[middle].term, Term::Const(_)))
    }

    fn chained_comparison(&self) -> Option<Edit> {
        let middle = self.middle_of_chain(self.node)?;
        let (first, ..) = self.infix(self.node)?;
        let rest = self.text(Span { start: self.outer(middle).start, ..self.span() });
        let text = format!("{} && {rest}", self.text(self.ast[first].span));
        Some(Edit::new(self.span(), text, Change::Unchain))
    }

    /// `a[i]`.
    fn subscripts(&self) -> Vec<Edit> {
        let Some((callee, arguments)) = self.call(self.node) else { return Vec::new() };
        let before = self.words(callee, &arguments).into_iter();
        let mut edits = Vec::new();
        for (target, &list) in before.zip(&arguments) {
            let (Term::List, &[index]) = (self.ast[list].term, self.ast.parts(list)) else {
                continue;
            };
            if target.end != self.ast[list].span.start {
                continue;
            }
            let span = target.to(self.ast[list].span);
            let (name, atom) = (self.text(target), self.as_argument(index));
            let index = self.text(self.ast[index].span);
            let enclosed = |text| if span == self.span() { text } else { format!("({text})") };
            let reading = |way: &Indexing| match way {
                Indexing::Brackets(open, close) => format!("{name}{open}{index}{close}"),
                Indexing::Function(function) => enclosed(format!("{function} {name} {atom}")),
                Indexing::Operator(sign) => enclosed(format!("{name} {sign} {atom}")),
            };
            let readings: Vec<_> = self.language().edits.indexing.iter().map(reading).collect();
            edits.extend(readings.into_iter().map(|text| Edit::new(span, text, Change::Subscript)));
        }
        edits
    }

    /// `n mod 2` in Haskell.
    fn infix_names(&self) -> Vec<Edit> {
        let call = self.call(self.node).filter(|_| self.allows(Slip::BareInfixName));
        let arguments = call.map(|(_, arguments)| arguments).unwrap_or_default();
        let inner = arguments.iter().rev().skip(1).map(|&argument| &self.ast[argument]);
        let names =
            inner.filter(|node| matches!(node.term, Term::Var(_)) && node.form == Form::Plain);
        let quoting = |span| Edit::new(span, format!("`{}`", self.text(span)), Change::Infix);
        names.map(|name| quoting(name.span)).collect()
    }
}
