//! Cutting a course's rule into lines, so that each can be one step.

use crate::infer::{Action, CoreForm, Line, LineText, Operation, Solving, Template};

pub struct Lines {
    form: CoreForm,
    solving: Solving,
    done: Vec<LineDraft>,
    last: LineDraft,
}

#[derive(Default)]
struct LineDraft {
    /// The one that the file gives it.
    title: Option<&'static str>,
    operations: Vec<Operation>,
    texts: Vec<String>,
}

impl Lines {
    pub fn new(form: CoreForm, solving: Solving) -> Self {
        Self { form, solving, done: Vec::new(), last: LineDraft::default() }
    }

    pub fn start(&mut self, title: Option<&'static str>) {
        if !self.last.operations.is_empty() {
            self.done.push(std::mem::take(&mut self.last));
        }
        self.last.title = title;
    }

    /// The operations of one statement. They start a line if the last can take no more.
    pub fn add(&mut self, operations: impl IntoIterator<Item = Operation>, text: &str) {
        let mut operations = operations.into_iter().peekable();
        if operations.peek().is_some_and(|&next| self.is_full(next)) {
            self.start(self.last.title);
        }
        self.last.operations.extend(operations);
        self.add_text(text);
    }

    /// For a statement that needs no operation.
    pub fn add_text(&mut self, text: &str) {
        self.last.texts.push(text.split_whitespace().collect::<Vec<_>>().join(" "));
    }

    /// A step ends with a call, and calls U only once. A return needs no step of its own after U, nor
    /// if it only passes on what the call has returned.
    fn is_full(&self, next: Operation) -> bool {
        self.last.operations.iter().any(|&earlier| match (earlier, next) {
            (Operation::Call(part, _), _) => {
                !matches!(next, Operation::Return(Template::Tau(own)) if own == part)
            }
            (Operation::EquateAt(..), Operation::Return(_)) => false,
            (Operation::EquateAt(..), _) => self.solving == Solving::AtOnce,
            _ => false,
        })
    }

    pub fn mentions_own_type(&self) -> bool {
        self.done.iter().chain([&self.last]).any(LineDraft::mentions_own_type)
    }

    /// They have neither names nor numbers yet.
    pub fn finish(mut self) -> Vec<Line> {
        self.start(None);
        let line = |draft: LineDraft| {
            let action = draft.action(self.form);
            let title = draft.title.unwrap_or_else(|| draft.usual_title(self.form, action));
            let text = LineText::Written(draft.texts.join("; ").leak());
            Line { text, ..Line::new(0, title, action, draft.operations.leak()) }
        };
        self.done.into_iter().map(line).collect()
    }
}

impl LineDraft {
    fn mentions_own_type(&self) -> bool {
        let is_own = |template: Template| template.has(|it| it == Template::Own);
        self.operations.iter().any(|&operation| match operation {
            Operation::EquateAt(_, _, left, right) => is_own(left) || is_own(right),
            Operation::Return(ty) => is_own(ty),
            _ => false,
        })
    }

    /// The most telling thing that it does.
    fn action(&self, form: CoreForm) -> Action {
        let ranked = self.operations.iter().filter_map(|operation| match *operation {
            Operation::Generalise => Some((0, Action::Generalise)),
            Operation::Assume(_) => Some((1, Action::Assume)),
            Operation::Call(..) => Some((2, Action::Call)),
            Operation::EquateAt(_, action, ..) => Some((3, action)),
            _ => None,
        });
        match form {
            CoreForm::Variable if self.mentions_own_type() => Action::Instantiate,
            _ if self.mentions_own_type() => Action::Constant,
            _ => ranked.min_by_key(|&(rank, _)| rank).map_or(Action::Return, |(_, action)| action),
        }
    }

    fn usual_title(&self, form: CoreForm, action: Action) -> &'static str {
        let part = self.operations.iter().find_map(|operation| match operation {
            Operation::Call(part, _) => Some(usize::from(part.0)),
            _ => None,
        });
        let parts: &[_] = match form {
            CoreForm::Application => &["function", "argument"],
            CoreForm::Operator(_) => &["left operand", "right operand"],
            CoreForm::Function(_) => &["argument"],
            CoreForm::If => &["condition", "then branch", "else branch"],
            CoreForm::Let => &["definition", "generalise"],
            CoreForm::Fix => &["recursion"],
            CoreForm::Pair => &["first component", "second component"],
            CoreForm::Cons => &["head", "tail"],
            _ => &["parameter"],
        };
        match action {
            _ if let Some(&title) = part.and_then(|part| parts.get(part)) => title,
            Action::Instantiate => "variable",
            Action::Constant => "constant",
            Action::Equate(_) => "equation",
            _ => "result",
        }
    }
}
