//! The parts of a derivation's judgements.

use crate::infer::{EntryId, construct};
use crate::present::text::writer::Writer;
use crate::present::text::{Text, Tone};
use crate::syntax::{Form, NodeId, Term};
use crate::trace::{Inference, Judgement};

impl Writer<'_> {
    pub fn inference(&self, judgement: &Judgement) -> String {
        let own = self.spelling.conventions.inst_and_gen;
        match judgement.rule {
            Inference::Inst => own.map_or("INST", |[name, _]| name).into(),
            Inference::Gen => own.map_or("GEN", |[_, name]| name).into(),
            Inference::Syntax => judgement.name.map_or_else(
                || construct(self.ast(), judgement.node).name.to_uppercase(),
                String::from,
            ),
        }
    }

    /// The entries of the judgement's Γ that its own top-level item made, and those of a given
    /// context, the newest first.
    pub fn local_entries(&self, judgement: &Judgement) -> impl Iterator<Item = EntryId> {
        let run = self.moment.run;
        let ast = self.ast();
        let outer = run.visit(ast.items()[ast.item_of(judgement.node)]).scope;
        let environment = &run.state.environment;
        let is_given =
            |id: EntryId| environment[id].binder.is_some_and(|binder| ast.is_in_context(binder));
        environment.walk(judgement.scope).take_while(move |&id| Some(id) > outer || is_given(id))
    }

    /// The term, with the λ or `fix` that its sugar stands for.
    pub fn term(&self, mut node: NodeId, most: usize) -> String {
        let ast = self.ast();
        let mut prefix = String::new();
        while ast[node].form == Form::Implied && prefix.chars().count() < most {
            let parts = ast.parts(node);
            match ast[node].term {
                Term::Fix(f) => prefix += &format!("fix {} ", ast.name(f)),
                Term::Lambda(x) => prefix += &format!("λ{}. ", ast.name(x)),
                Term::Function => {
                    prefix += &format!("λ{}. ", self.excerpt(ast[parts[0]].span, most))
                }
                _ => break,
            }
            node = parts[parts.len() - 1];
        }
        let room = most.saturating_sub(prefix.chars().count()).max(4);
        let text = |node: NodeId| self.excerpt(ast[node].span, room);
        prefix
            + &match (ast[node].form, ast.parts(node)) {
                (Form::Operator, _) => format!("({})", text(node)),
                (Form::Section, &[operator, left]) if ast.parts(left).is_empty() => {
                    format!("({}) {}", text(operator), text(left))
                }
                (Form::Section, &[operator, left]) => {
                    format!("({}) ({})", text(operator), text(left))
                }
                _ => text(node),
            }
    }

    pub fn conclusion(&self, judgement: &Judgement) -> Text {
        judgement.conclusion.map_or(Text::new("?", Tone::Faint), |scheme| self.scheme(scheme))
    }
}
