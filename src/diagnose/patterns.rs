//! The usual error patterns, told from the types that a term's parts have when the term asks
//! nothing of them.

use crate::syntax::{Form, HASKELL, Literal, NodeId, Role, Term};
use crate::trace::{Run, Trace};
use crate::types::{Con, Ty};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorPattern {
    MissingArguments {
        callee: NodeId,
        takes: usize,
        given: usize,
    },
    /// A function by its name alone, where no function fits.
    Unapplied {
        takes: usize,
    },
    ExtraArguments {
        callee: NodeId,
        takes: usize,
        given: usize,
    },
    /// `f g x` for `f (g x)`.
    MissingParentheses {
        callee: NodeId,
        inner: NodeId,
    },
    TupleForCurried {
        callee: NodeId,
    },
    CurriedForTuple {
        callee: NodeId,
    },
    /// `list :: list`.
    ConsForAppend,
    /// `list :: element`.
    ConsAtEnd,
    /// `element @ list`.
    AppendForCons,
    /// `list @ element`.
    AppendElement,
    IntOperator,
    FloatOperator,
    IntLiteral,
    IntOperand,
    /// Haskell's `/` on `Int`s.
    DividedIntegers,
    MissingElse,
}

/// The pattern at `node`, and the term to change, from a run in which `node` was loosened.
pub fn recognise(run: &Run, node: NodeId) -> Option<(ErrorPattern, NodeId)> {
    let reader = Reader { run };
    match (run.ast()[node].term, run.ast().parts(node)) {
        (Term::If, &[_, _]) => Some((ErrorPattern::MissingElse, node)),
        (Term::Cons, &[head, tail])
            if reader.is(head, Con::LIST) && reader.is_not(tail, Con::LIST) =>
        {
            Some((ErrorPattern::ConsAtEnd, node))
        }
        (Term::Cons, &[head, _]) if reader.is(head, Con::LIST) => {
            Some((ErrorPattern::ConsForAppend, node))
        }
        (Term::Apply, _) => match run.ast().spine(node) {
            (operator, operands) if run.ast()[operator].form == Form::Operator => {
                reader.operation(node, operator, &operands)
            }
            (callee, arguments) => {
                reader.application(node, callee, &arguments).map(|pattern| (pattern, node))
            }
        },
        _ => None,
    }
}

/// The pattern at the variable `node`, from M's run and from one in which it was a hole.
pub fn unapplied(m: &Trace, holed: &Run, node: NodeId) -> Option<ErrorPattern> {
    let is_candidate =
        matches!(m.ast()[node].term, Term::Var(_)) && m.ast()[node].role != Role::Callee;
    let instance = m.visit(node).found.filter(|_| is_candidate)?;
    let takes = Reader { run: m }.parameters_of(instance).0.len();
    (takes > 0 && Reader { run: holed }.is_not(node, Con::ARROW))
        .then_some(ErrorPattern::Unapplied { takes })
}

struct Reader<'r> {
    run: &'r Run,
}

impl Reader<'_> {
    fn head(&self, ty: Ty) -> Option<(Con, &[Ty])> {
        self.run.types().head(ty, self.run.types().now())
    }

    fn con(&self, node: NodeId) -> Option<Con> {
        Some(self.head(self.run.visit(node).ty()?)?.0)
    }

    fn is(&self, node: NodeId, con: Con) -> bool {
        self.con(node) == Some(con)
    }

    /// Known to be something else.
    fn is_not(&self, node: NodeId, con: Con) -> bool {
        self.con(node).is_some_and(|other| other != con)
    }

    /// A function's parameters, and its last result.
    fn parameters_of(&self, function: Ty) -> (Vec<Ty>, Ty) {
        let mut parameters = Vec::new();
        let mut result = function;
        while let Some((Con::ARROW, &[from, to])) = self.head(result) {
            parameters.push(from);
            result = to;
        }
        (parameters, result)
    }

    fn operation(
        &self,
        node: NodeId,
        operator: NodeId,
        operands: &[NodeId],
    ) -> Option<(ErrorPattern, NodeId)> {
        let (ast, &[left, right]) = (self.run.ast(), operands) else { return None };
        let name = self.run.program.library_name(operator)?;
        let any = |con| [left, right, node].into_iter().any(|term| self.is(term, con));
        let literal = [left, right]
            .into_iter()
            .find(|&operand| ast[operand].term == Term::Const(Literal::Int));
        let whole = [left, right].into_iter().find(|&operand| self.is(operand, Con::INT));
        let is_haskell = self.run.program.language() == &HASKELL;
        match (name, literal) {
            ("+" | "-" | "*" | "/" | "**", _) if is_haskell => match whole {
                Some(operand) if any(Con::FLOAT) => Some((ErrorPattern::IntOperand, operand)),
                _ => {
                    (name == "/" && any(Con::INT)).then_some((ErrorPattern::DividedIntegers, node))
                }
            },
            ("+" | "-" | "*" | "/", _) if any(Con::FLOAT) => {
                Some((ErrorPattern::IntOperator, node))
            }
            ("+." | "-." | "*." | "/." | "**", Some(literal)) if !self.is(node, Con::INT) => {
                Some((ErrorPattern::IntLiteral, literal))
            }
            ("+." | "-." | "*." | "/.", _) if any(Con::INT) && !any(Con::FLOAT) => {
                Some((ErrorPattern::FloatOperator, node))
            }
            ("+." | "-." | "*." | "/." | "**", _) => {
                whole.map(|operand| (ErrorPattern::IntOperand, operand))
            }
            ("@" | "++", _)
                if self.is_not(left, Con::LIST)
                    && !self.is(left, Con::ARROW)
                    && !self.is_not(right, Con::LIST) =>
            {
                Some((ErrorPattern::AppendForCons, node))
            }
            ("@" | "++", _)
                if self.is_not(right, Con::LIST)
                    && !self.is(right, Con::ARROW)
                    && !self.is_not(left, Con::LIST) =>
            {
                Some((ErrorPattern::AppendElement, right))
            }
            _ => None,
        }
    }

    fn application(
        &self,
        node: NodeId,
        callee: NodeId,
        arguments: &[NodeId],
    ) -> Option<ErrorPattern> {
        let ast = self.run.ast();
        let (parameters, result) = self.parameters_of(self.run.visit(callee).ty()?);
        let takes = parameters.len();
        let given = arguments.len();
        let width = |ty| {
            self.head(ty)
                .filter(|&(con, _)| con == Con::TUPLE)
                .map(|(_, components)| components.len())
        };
        let tuple = arguments.iter().zip(&parameters).find(|&(&argument, &parameter)| {
            ast[argument].term == Term::Tuple && width(parameter).is_none()
        });
        let is_function = |(index, &argument): (usize, &NodeId)| {
            let wants_function = parameters
                .get(index)
                .and_then(|&ty| self.head(ty))
                .is_some_and(|(con, _)| con == Con::ARROW);
            (self.is(argument, Con::ARROW) && !wants_function).then_some(argument)
        };
        if takes == 1 && given > 1 && width(parameters[0]) == Some(given) {
            Some(ErrorPattern::CurriedForTuple { callee })
        } else if given > takes && self.head(result).is_some() {
            let inner = arguments[..given - 1].iter().take(takes).enumerate().find_map(is_function);
            Some(inner.map_or(ErrorPattern::ExtraArguments { callee, takes, given }, |inner| {
                ErrorPattern::MissingParentheses { callee, inner }
            }))
        } else if tuple.is_some_and(|(&tuple, _)| given - 1 + ast.parts(tuple).len() <= takes) {
            Some(ErrorPattern::TupleForCurried { callee })
        } else {
            (given < takes && self.is_not(node, Con::ARROW))
                .then_some(ErrorPattern::MissingArguments { callee, takes, given })
        }
    }
}
