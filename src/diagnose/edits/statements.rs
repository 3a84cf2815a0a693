//! Statements: the signs between them, and comparisons that are meant as assignments.

use super::edit::{Change, Edit};
use super::site::{MOST, Site};
use crate::diagnose::blame::probing::Outermost;
use crate::source::Span;
use crate::syntax::{NodeId, Role, Slip, Term};

impl Site<'_> {
    /// What looks like an argument is the next statement, the next phrase or the next element.
    pub fn missing_separators(&self) -> Vec<Edit> {
        let Some((callee, arguments)) = self.call(self.node) else { return Vec::new() };
        let spans = self.words(callee, &arguments);
        let separating = |pair: &[Span]| {
            let gap = self.text(Span { start: pair[0].end, end: pair[1].start });
            let sign = match self.ast[self.node].role {
                Role::Element => self.language().edits.separator,
                _ if gap.ends_with('\n') => self.allows(Slip::UnendedStatement).then_some(";;")?,
                _ if gap.contains('\n') => self.allows(Slip::UnendedStatement).then_some(";")?,
                _ if pair[0] != callee && self.text(pair[1]).starts_with("print_") => ";",
                _ => return None,
            };
            let change = Change::End(callee.to(pair[0]), sign);
            Some(Edit::new(pair[0], format!("{}{sign}", self.text(pair[0])), change))
        };
        let mut edits: Vec<_> = spans.windows(2).filter_map(separating).collect();
        // Several statements in a row make one call, and so one error.
        edits.extend(self.together(&edits).filter(|_| edits.len() > 1));
        edits
    }

    /// `=` for assignment, here and in the item's other statements. Those type-check, and do nothing.
    pub fn assignments(&self) -> Option<Edit> {
        let ast = self.ast;
        let is_statement = ast[self.node].role == Role::Last || self.is_dropped(self.node);
        self.assignment(self.node).filter(|_| is_statement)?;
        let nodes = ast.descendants(ast.items()[ast.item_of(self.node)]).take(1000 * MOST);
        let others = nodes.filter(|&node| node != self.node && self.is_dropped(node));
        let mut edits: Vec<_> =
            others.chain([self.node]).filter_map(|node| self.assignment(node)).collect();
        edits.sort_by_key(|edit| edit.span.start);
        self.together(&edits)
    }

    /// In a `do`: `let` for `<-`, the reverse, or a last statement with no `return`.
    pub fn other_statement(&self) -> Option<Edit> {
        let (ast, own) = (self.ast, self.outer(self.node));
        let owner = ast[self.node].parent.filter(|_| self.around.run.program.has_classes())?;
        let line_start =
            self.source()[..own.start as usize].rfind(['\n', ';', '{']).map_or(0, |at| at + 1);
        let before = self.source()[line_start..own.start as usize].trim_start();
        let before = before.rsplit_once("do ").map_or(before, |(_, rest)| rest.trim_start());
        let head = Span::new(own.start as usize - before.len(), own.start as usize);
        let text = match (ast[owner].term, ast[self.node].role) {
            (Term::Draw, Role::Source) => {
                format!("let {} = ", before.trim_end().strip_suffix("<-")?.trim_end())
            }
            (Term::Let(_), Role::Definition) => {
                format!("{} <- ", before.strip_prefix("let ")?.trim_end().strip_suffix('=')?.trim())
            }
            (Term::Draw | Term::Statement | Term::Let(_), _)
                if before.is_empty() && self.is_operand() =>
            {
                let is_last = ast.parts(owner).last() == Some(&self.node);
                return is_last.then(|| self.converted_by("return"));
            }
            _ => return None,
        };
        Some(Edit::new(head, text, Change::Substitute))
    }

    /// Whether it is a side of a statement `x = e`. To make those agree would leave it doing nothing.
    pub fn is_in_idle_comparison(&self) -> bool {
        let mut around = self.ast.ancestors(self.node).skip(1).take(2);
        around.any(|node| {
            // The last statement may be a comparison that is meant, but seldom of a bare cell.
            let is_cell = self.lead.has == Outermost::Ref
                && self.infix(node).is_some_and(|(left, ..)| left == self.node);
            let is_idle = self.is_dropped(node) || is_cell && self.ast[node].role == Role::Last;
            is_idle && self.assignment(node).is_some()
        })
    }

    /// `x := e` for `x = e` or `!x = e`, and `<-` for an element or a field.
    fn assignment(&self, node: NodeId) -> Option<Edit> {
        let (target, sign, _) = self.infix(node).filter(|&(_, sign, _)| self.text(sign) == "=")?;
        let (span, text) = match self.ast[target].term {
            Term::Index(_) | Term::Field(_) => (sign, "<-".into()),
            Term::Apply if self.is_prefixed(target) => {
                let cell = self.text(self.outer(target)).strip_prefix('!')?;
                (self.outer(target).to(sign), format!("{cell} :="))
            }
            _ => (sign, ":=".into()),
        };
        Some(Edit::new(span, text, Change::Assign))
    }

    /// Whether nothing is done with its value.
    fn is_dropped(&self, node: NodeId) -> bool {
        let ast = self.ast;
        let passes_on = |node: NodeId| {
            let is_in_let = ast[node]
                .parent
                .is_some_and(|parent| matches!(ast[parent].term, Term::Let(_) | Term::Group(_)));
            ast[node].role == Role::Last || ast[node].role == Role::Body && is_in_let
        };
        let statement = ast.ancestors(node).take(4 * MOST).find(|&node| !passes_on(node));
        statement.is_some_and(|statement| {
            matches!(ast[statement].role, Role::Discarded | Role::LoopBody | Role::ThenAlone)
        })
    }

    /// One edit for all of `edits`, which are in the order of the text.
    fn together(&self, edits: &[Edit]) -> Option<Edit> {
        let (first, rest) = edits.split_first()?;
        let Some(last) = rest.last() else { return Some(first.clone()) };
        let change = Change::Series(Box::new(first.clone()), rest.len());
        self.all_of(first.span.to(last.span), edits, change)
    }
}
