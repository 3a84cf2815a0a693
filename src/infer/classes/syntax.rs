//! The predicates that Haskell's own constructs want: numbers, ranges and `do`.

use crate::infer::decls::records::ConstructType;
use crate::infer::machine::checker::Checker;
use crate::resolve::WHOLE_CLASSES;
use crate::syntax::{Literal, NodeId, Term, TypeExpr, TypeOp};
use crate::types::{Con, Ty};

impl Checker<'_> {
    /// A pattern must also compare it.
    pub fn overloaded_number(&mut self, e: NodeId, literal: Literal) -> Ty {
        let number = self.fresh();
        self.want_class(e, if literal == Literal::Float { "Fractional" } else { "Num" }, number);
        if self.ast[e].in_pattern {
            self.want_class(e, "Eq", number);
        }
        number
    }

    /// The type of a list or an array. The elements of a range must be countable.
    pub fn collection(&mut self, e: NodeId, con: Con, element: Ty) -> Ty {
        if self.ast[e].term == Term::Range {
            self.want_class(e, "Enum", element);
        }
        self.state.types.app(con, &[element])
    }

    /// For a statement and the rest of its `do`.
    pub fn statement(&mut self, e: NodeId) -> ConstructType {
        let [monad, drawn, result] = [(); 3].map(|()| self.fresh());
        let [first, rest] = [drawn, result].map(|value| self.state.types.extended(monad, &[value]));
        self.want_class(e, "Monad", monad);
        let &[_, pattern, _] = self.ast.parts(e) else { return vec![first, rest, rest] };
        if self.may_fail(pattern) {
            self.want_class(pattern, "MonadFail", monad);
        }
        vec![first, drawn, rest, rest]
    }

    fn may_fail(&self, pattern: NodeId) -> bool {
        let (ast, declarations) = (self.ast, &self.state.declarations);
        let mut pending = vec![pattern];
        while let Some(next) = pending.pop() {
            let has_siblings = |name| {
                let variant = declarations.variants(ast.name(name), ast[next].span).ok()?.last()?;
                let definition = declarations.catalogue.definitions.get(&variant.owner.con);
                Some(definition.is_none_or(|definition| definition.variants.len() > 1))
            };
            match ast[next].term {
                _ if ast.header.lazy_patterns.contains(&ast[next].span) => {}
                Term::Const(Literal::Unit) => {}
                Term::Const(_) | Term::List | Term::Cons => return true,
                Term::Construct(name) if has_siblings(name) == Some(true) => return true,
                _ => pending.extend(ast.parts(next)),
            }
        }
        false
    }
}

/// With `Int` for each variable that must be a number.
pub fn on_ints(type_expr: &TypeExpr) -> TypeExpr {
    let numeric = type_expr
        .context
        .iter()
        .filter(|own| own.names().any(|class| WHOLE_CLASSES.contains(&class)));
    let numbers: Vec<_> = numeric.flat_map(TypeExpr::variable_names).collect();
    let mut plain = type_expr.clone();
    plain.context.retain(|predicate| !numbers.iter().any(|number| predicate.mentions(number)));
    for (op, _) in &mut plain.ops {
        if matches!(op, TypeOp::Var(name) if numbers.contains(&&*name)) {
            *op = TypeOp::Named("Int".into(), 0);
        }
    }
    plain
}
