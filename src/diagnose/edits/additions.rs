//! What has been left out around a term, or put there in excess: a conversion, brackets, `!`, `else`.

use super::edit::{Boldness, Change, Edit};
use super::site::{MOST, Site};
use crate::diagnose::probing::Head::{self, Known, Unknown};
use crate::resolve::Referent;
use crate::source::Span;
use crate::syntax::{Form, Namespace, NodeId, Role, Symbol, Term};
use crate::types::Con;

/// From what, by which function, to what. `Unknown` is any type.
const ML_CONVERSIONS: [(Head, &str, Head); 11] = [
    (Known(Con::INT), "float_of_int", Known(Con::FLOAT)),
    (Known(Con::INT), "string_of_int", Known(Con::STRING)),
    (Known(Con::FLOAT), "int_of_float", Known(Con::INT)),
    (Known(Con::FLOAT), "string_of_float", Known(Con::STRING)),
    (Known(Con::BOOL), "string_of_bool", Known(Con::STRING)),
    (Known(Con::CHAR), "String.make 1", Known(Con::STRING)),
    (Known(Con::CHAR), "Char.code", Known(Con::INT)),
    (Known(Con::ARRAY), "Array.to_list", Known(Con::LIST)),
    (Known(Con::LIST), "Array.of_list", Known(Con::ARRAY)),
    (Unknown, "Some", Head::Option),
    (Unknown, "ref", Head::Ref),
];
const HASKELL_CONVERSIONS: [(Head, &str, Head); 7] = [
    (Known(Con::INT), "fromIntegral", Unknown),
    (Known(Con::INTEGER), "fromIntegral", Unknown),
    (Known(Con::FLOAT), "round", Known(Con::INT)),
    (Known(Con::INT), "show", Known(Con::LIST)),
    (Known(Con::INTEGER), "show", Known(Con::LIST)),
    (Known(Con::FLOAT), "show", Known(Con::LIST)),
    (Unknown, "Just", Head::Option),
];

impl Site<'_> {
    /// Whether the term can be wrapped in something, and still mean what it did.
    fn is_operand(&self) -> bool {
        let node = &self.ast[self.node];
        let is_compound = matches!(
            node.term,
            Term::Let(_) | Term::Group(_) | Term::Sequence | Term::Match | Term::If
        );
        node.role != Role::Callee && node.form != Form::Operator && !is_compound && !node.in_pattern
    }

    /// The application of which the term is the argument.
    fn taking_call(&self) -> Option<NodeId> {
        self.ast[self.node].parent.filter(|_| self.ast[self.node].role == Role::Argument)
    }

    /// The name of the library's function that takes the term.
    fn library_taker(&self) -> Option<&str> {
        let (callee, _) = self.ast.spine(self.taking_call()?);
        let is_own = matches!(self.around.run.program.referent(callee), Referent::Binder(_));
        (!is_own).then(|| self.text(self.ast[callee].span))
    }

    fn may_want(&self, head: Head) -> bool {
        [head, Unknown].contains(&self.lead.wanted) || head == Unknown
    }

    pub fn conversions(&self) -> Vec<Edit> {
        let table = self.either(&ML_CONVERSIONS[..], &HASKELL_CONVERSIONS).iter();
        let fits = |&&(from, _, to): &&(Head, &str, Head)| {
            // `ref n := 1` writes to a cell that nothing else can see.
            let is_idle = to == Head::Ref && self.library_taker().is_some();
            [self.lead.has, Unknown].contains(&from) && self.may_want(to) && !is_idle
        };
        let is_literal = matches!(self.ast[self.node].term, Term::Const(_));
        let converting = |&(from, function, to): &(Head, &str, Head)| {
            // Whoever means `"0"` writes that, and not `string_of_int 0`. Rounding loses digits.
            let is_loss =
                is_literal && to != Head::Ref || (from, to) == (Known(Con::FLOAT), Known(Con::INT));
            let boldness = if is_loss { Boldness::Loss } else { Boldness::Addition };
            self.converted_by(function).with_boldness(boldness)
        };
        table.filter(|_| self.is_operand()).filter(fits).map(converting).collect()
    }

    /// The program's own constructors of the type that is wanted.
    pub fn constructors(&self) -> Vec<Edit> {
        let declared = &self.around.run.state.declared;
        let is_wrapper = |name: &&str| {
            let newest = declared.variants(name, self.span()).ok().and_then(<[_]>::last);
            newest.is_some_and(|own| own.arity == 1 && self.lead.wanted == Known(own.owner.con))
        };
        let names = declared.names(None, Namespace::Constructor).into_iter().rev();
        let wrappers = names.filter(|_| self.is_operand()).filter(is_wrapper).take(MOST);
        wrappers.map(|name| self.converted_by(name)).collect()
    }

    /// `h + t` for `h + sum t`. The call has the function's other parameters as they are.
    pub fn recursive_call(&self) -> Option<Edit> {
        let ast = self.ast;
        let Referent::Binder(binder) = self.around.run.program.referent(self.node) else {
            return None;
        };
        let is_part = ast[binder].in_pattern && self.is_operand();
        let mut around = ast.ancestors(self.node).take(4 * MOST).filter(|_| is_part);
        let (name, mut rest) = around.find_map(|node| self.function_of_definition(node))?;
        let mut words = vec![ast.name(name)];
        while let (Term::Lambda(parameter), &[body]) = (ast[rest].term, ast.parts(rest)) {
            words.push(ast.name(parameter));
            rest = body;
        }
        // The part takes the place of the last parameter, which has no name if cases follow at once.
        if !matches!(ast[rest].term, Term::Function | Term::Clauses) {
            words.pop();
        }
        (!words.is_empty()).then(|| self.converted_by(&words.join(" ")))
    }

    /// The name and the function, if `node` is the right side of a `let` that defines one.
    fn function_of_definition(&self, node: NodeId) -> Option<(Symbol, NodeId)> {
        let ast = self.ast;
        let owner = ast[node].parent.filter(|_| ast[node].role == Role::Definition)?;
        let Term::Let(name) = ast[owner].term else { return None };
        let inside = |&node: &NodeId| match (ast[node].term, ast.parts(node)) {
            (Term::Fix(_) | Term::Annotated(_), &[inner]) => Some(inner),
            _ => None,
        };
        let function = std::iter::successors(Some(node), inside).last()?;
        matches!(ast[function].term, Term::Lambda(_) | Term::Function | Term::Clauses)
            .then_some((name, function))
    }

    fn converted_by(&self, function: &str) -> Edit {
        let application = format!("{function} {}", self.as_argument(self.node));
        self.applying(application, Change::Convert(function.into()))
            .with_boldness(Boldness::Addition)
    }

    /// A constructor's pattern needs something for each of its arguments.
    pub fn wildcards(&self) -> Option<Vec<Edit>> {
        let Term::Construct(name) = self.ast[self.node].term else { return None };
        let name = self.ast.name(name);
        let declared = &self.around.run.state.declared;
        let arity = declared.variants(name, self.span()).ok()?.last()?.arity;
        let given = match *self.ast.parts(self.node) {
            [tuple] if self.ast[tuple].term == Term::Tuple => self.ast.parts(tuple),
            _ => self.ast.parts(self.node),
        };
        let missing =
            arity.checked_sub(given.len()).filter(|missing| (1..=MOST).contains(missing))?;
        let given: Vec<_> = given.iter().map(|&part| self.text(self.outer(part))).collect();
        let padded_at = |at: usize| {
            let parts = [&given[..at], &["_"].repeat(missing), &given[at..]].concat();
            let text = match (self.either(true, false), &given[..]) {
                (true, []) => format!("{name} _"),
                (true, _) => format!("{name} ({})", parts.join(", ")),
                (false, _) => format!("{name} {}", parts.join(" ")),
            };
            Edit::new(self.span(), text, Change::Pad)
        };
        Some((0..=given.len()).rev().take(MOST).map(padded_at).collect())
    }

    /// One `!` more, or one fewer.
    pub fn dereference(&self) -> Option<Edit> {
        let span = self.span();
        if let (true, &[sign, _]) = (self.is_prefixed(self.node), self.ast.parts(self.node)) {
            let sign = Some(self.ast[sign].span).filter(|&sign| self.text(sign) == "!")?;
            let rest = self.text(Span { start: sign.end, ..span });
            return Some(Edit::new(span, self.set_off(span, rest), Change::Drop(sign)));
        }
        let may_be_cell = [Head::Ref, Unknown].contains(&self.lead.has) && self.either(true, false);
        let is_name = matches!(self.ast[self.node].term, Term::Var(_))
            && self.ast[self.node].form != Form::Operator;
        let is_new_cell =
            self.call(self.node).is_some_and(|(callee, _)| self.text(callee) == "ref");
        if !may_be_cell
            || is_new_cell
            || !(is_name || self.lead.has == Head::Ref && self.is_operand())
        {
            return None;
        }
        let cell =
            if is_name { self.as_argument(self.node) } else { format!("({})", self.text(span)) };
        let outer = self.outer(self.node);
        // `+!` would be one operator.
        let follows_sign =
            self.source()[..outer.start as usize].ends_with(|c: char| "+-*/=<>@^|&:".contains(c));
        Some(Edit::new(
            outer,
            format!("{}!{cell}", if follows_sign { " " } else { "" }),
            Change::Dereference,
        ))
    }

    /// One pair of a list's brackets more, or one fewer.
    pub fn brackets(&self) -> Vec<Edit> {
        let mut edits = Vec::new();
        if let (Term::List, &[element]) = (self.ast[self.node].term, self.ast.parts(self.node)) {
            let text = self.set_off(self.span(), &self.as_argument(element));
            edits.push(Edit::new(self.span(), text, Change::Unlist));
        }
        // `List.length [x]` and `[x] = l` would type-check whatever `x` is, and mean nothing.
        let is_for_library =
            self.library_taker().is_some_and(|name| !["@", "++", "List.append"].contains(&name));
        if self.is_operand() && self.may_want(Known(Con::LIST)) && !is_for_library {
            let text = format!("[{}]", self.text(self.span()));
            let edit = Edit::new(self.outer(self.node), text, Change::Enlist);
            let is_appended = self
                .taking_call()
                .and_then(|call| self.infix(call))
                .is_some_and(|(.., right)| right == self.node);
            let is_slip = is_appended && self.is_element(self.node);
            edits.push(edit.with_boldness(if is_slip {
                Boldness::Slip
            } else {
                Boldness::Addition
            }));
        }
        edits
    }

    /// `list :: x` for `list @ [x]`.
    pub fn append_at_end(&self) -> Option<Edit> {
        let (_, sign, last) =
            self.infix(self.node).filter(|_| self.ast[self.node].term == Term::Cons)?;
        let text = format!("{} [{}]", self.either("@", "++"), self.text(self.ast[last].span));
        Some(Edit::new(sign.to(self.outer(last)), text, Change::Substitute))
    }

    /// Whether it is `list :: h`, where `h` is the head of a list.
    pub fn ends_in_element(&self) -> bool {
        self.ast.part_with(self.node, Role::Tail).is_some_and(|tail| self.is_element(tail))
    }

    fn is_element(&self, node: NodeId) -> bool {
        let referent = self.around.run.program.referent(node);
        matches!(referent, Referent::Binder(binder) if self.ast[binder].role == Role::Head)
    }

    /// Only the student knows the value, so the new branch says that it is still to be written.
    pub fn missing_else(&self) -> Option<Edit> {
        let branch = self.outer(self.ast.part_with(self.node, Role::ThenAlone)?);
        let text = format!("{} else failwith \"to do\"", self.text(branch));
        Some(Edit::new(branch, text, Change::Else))
    }
}
