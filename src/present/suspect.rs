//! Why a term is a suspect, and what would mend it.

use super::explanation::Finding;
use super::text::{Text, counted, say};
use super::writer::Writer;
use crate::diagnose::{ErrorPattern, Signal, Suspect};
use crate::syntax::NodeId;
use crate::trace::Progress;

impl Writer<'_> {
    pub fn suspect(&self, suspect: &Suspect) -> Finding {
        let node = suspect.node;
        let has = |signal| suspect.signals.contains(&signal);
        let pattern = suspect.signals.iter().find_map(|signal| {
            if let Signal::ErrorPattern(pattern) = signal {
                Some(self.pattern(*pattern, node))
            } else {
                None
            }
        });
        let needed = suspect.mended.as_ref().and_then(|run| {
            let writer = self.afresh(run.last()?);
            let ty = run.visit(node).ty()?;
            let now = run.types().now();
            Some(run.types().head(ty, now).map(|_| writer.quoted(writer.ty_at(ty, now))))
        });
        // Until M is done with a term, it only has what is asked of it.
        let present =
            self.moment.type_of(node).filter(|_| self.moment.progress(node) == Progress::Done);
        // Then the trouble is not the type that it has, but what it takes to have that type.
        let has_needed_type =
            needed.as_ref().and_then(Option::as_ref).zip(present).is_some_and(|(needed, ty)| {
                let writer = self.afresh(self.moment);
                writer.quoted(writer.old(ty)).to_string() == needed.to_string()
            });
        let outlook = match needed {
            Some(Some(ty)) => say!(
                "; {} term of type {} here would mend the definition",
                if has_needed_type { "another" } else { "a" },
                ty
            ),
            Some(None) => "; replacing it alone would mend the definition".into(),
            None if pattern.is_some() => "; the definition has other errors too".into(),
            None if has(Signal::Helps) => "; changing it alone is not enough".into(),
            None => Text::default(),
        };
        let span = self.ast()[node].span;
        let reason = pattern.unwrap_or_else(|| match present {
            _ if has(Signal::Outvoted) => "is outvoted by the other uses".into(),
            _ if has(Signal::BlamedByM) || span == self.blame() => {
                "is where the conflict first shows".into()
            }
            _ if has(Signal::Helps) && has(Signal::Brackets) => {
                "makes a list, which may be the wrong shape here".into()
            }
            _ if has(Signal::Origin) => "brings in one side of the conflict".into(),
            _ if has(Signal::BlamedByW) => "is where the two sides meet".into(),
            _ if span.contains(self.blame()) => "contains the conflict".into(),
            _ if has_needed_type => {
                say!("is {}, and what that implies leads to the conflict", self.place(node))
            }
            Some(ty) => {
                say!(
                    "is {}, and its type {} leads to the conflict",
                    self.place(node),
                    self.quoted(self.old(ty))
                )
            }
            None => say!("is {}, and takes part in the conflict", self.place(node)),
        });
        Finding { span, text: say!("{} {}{}", self.code(node), reason, outlook) }
    }

    fn pattern(&self, pattern: ErrorPattern, node: NodeId) -> Text {
        let (cons, append) = self.either(("`::`", "`@`"), ("`:`", "`++`"));
        match pattern {
            ErrorPattern::MissingArguments { callee, takes, given } => {
                say!("lacks an argument: {} takes {} and gets {}", self.code(callee), takes, given)
            }
            ErrorPattern::Unapplied { takes } => {
                say!("is a function, and gets no argument: it takes {}", takes)
            }
            ErrorPattern::ExtraArguments { callee, takes: 0, .. } => {
                say!(
                    "applies {}, which is no function: {} may be missing",
                    self.code(callee),
                    self.either("an operator, a `,` or a `;`", "an operator or a `,`")
                )
            }
            ErrorPattern::ExtraArguments { callee, takes, given } => {
                say!(
                    "gives {} {}, but it takes {}",
                    self.code(callee),
                    counted(given, "argument"),
                    takes
                )
            }
            ErrorPattern::MissingParentheses { callee, inner } => {
                say!(
                    "passes {} itself to {}: put parentheses around {} and its arguments",
                    self.code(inner),
                    self.code(callee),
                    self.code(inner)
                )
            }
            ErrorPattern::TupleForCurried { callee } => say!(
                "passes a tuple, but {} takes its arguments one by one: write `f a b`, not \
                 `f (a, b)`",
                self.code(callee)
            ),
            ErrorPattern::CurriedForTuple { callee } => say!(
                "passes arguments one by one, but {} takes a tuple: write `f (a, b)`, not `f a b`",
                self.code(callee)
            ),
            ErrorPattern::ConsForAppend => {
                say!(
                    "has a list before {}, which takes one element: {} joins two lists",
                    cons,
                    append
                )
            }
            ErrorPattern::ConsAtEnd => say!(
                "has the list before {} and the element after it: to add at the end, write {}",
                cons,
                self.either("`list @ [x]`", "`list ++ [x]`")
            ),
            ErrorPattern::AppendForCons => {
                say!(
                    "has an element before {}, which joins lists: {} puts one element in front",
                    append,
                    cons
                )
            }
            ErrorPattern::AppendElement => {
                say!("is one element, but {} joins lists: put it in `[ ]`", append)
            }
            ErrorPattern::DividedIntegers => {
                "divides whole numbers with `/`: write `div`, or convert with `fromIntegral`".into()
            }
            ErrorPattern::IntOperator => {
                say!("uses an operator for ints on floats: write `{}.`", self.operator_of(node))
            }
            ErrorPattern::FloatOperator => say!(
                "uses an operator for floats on ints: write `{}`, or convert with `float_of_int`",
                self.operator_of(node).trim_end_matches('.')
            ),
            ErrorPattern::IntLiteral => {
                say!(
                    "is an int among floats: write `{}.0`",
                    self.excerpt(self.ast()[node].span, 20)
                )
            }
            ErrorPattern::IntOperand => {
                let ml = "is an int among floats: convert it with `float_of_int`";
                self.either(ml, "is a whole number among fractions: convert it with `fromIntegral`")
                    .into()
            }
            ErrorPattern::MissingElse => {
                "has no `else`, so it can only give `()`: add an `else` branch".into()
            }
        }
    }

    fn operator_of(&self, node: NodeId) -> String {
        self.ast()
            .infix_operator(node)
            .map_or(String::new(), |operator| self.excerpt(self.ast()[operator].span, 4))
    }
}
