//! An edit as an instruction.

use crate::diagnose::{Change, Edit, Operands};
use crate::present::text::writer::Writer;
use crate::present::text::{Text, counted, say};
use crate::source::Span;

/// The most characters of the program that advice quotes at once.
const QUOTED: usize = 30;

impl Writer<'_> {
    pub fn advice(&self, edit: &Edit) -> Text {
        let old = self.quote(edit.span);
        let words: Vec<_> = edit.text.split_whitespace().collect();
        let new = Some(words.join(" ")).filter(|text| text.chars().count() <= 2 * QUOTED);
        let new = new.map(|text| Text::code(&text));
        let with_result = |advice: Text| match new.clone() {
            Some(new) => say!("{}: {}", advice, new),
            None => advice,
        };
        match &edit.change {
            Change::Substitute
            | Change::Select
            | Change::Assign
            | Change::Subscript
            | Change::Unchain
            | Change::Requote => {
                // A name between its arguments has backquotes of its own.
                let new = words.join(" ");
                let name = new.strip_prefix('`').and_then(|rest| rest.strip_suffix('`'));
                say!("write {} in place of {}", Text::code(name.unwrap_or(&new)), old)
            }
            Change::Group(_) => say!("put parentheses around {}", old),
            Change::Regroup => with_result("move the parentheses".into()),
            Change::Ungroup => say!("take the parentheses off {}", old),
            Change::Swap(first, second) => {
                say!("swap {} and {}", self.quote(*first), self.quote(*second))
            }
            Change::Curry => with_result(say!("replace {} by one thing after another", old)),
            Change::Uncurry => with_result(say!("make one tuple of {}", old)),
            Change::Pass(callee, name) => {
                say!("give {} the argument {}", self.quote(*callee), Text::code(name))
            }
            Change::Drop(span) => say!("leave out {}", self.quote(*span)),
            Change::Convert(function) => say!("apply {} to {}", Text::code(function), old),
            Change::Infix => say!("put backquotes around {}, to use it between its arguments", old),
            Change::Dereference => say!("write `!` before {}, to get its contents", old),
            Change::Pad => with_result(say!("give {} a `_` for what it leaves out", old)),
            Change::Enlist => say!("make a list of {} with `[ ]`", old),
            Change::Unlist => say!("take the brackets off {}", old),
            Change::Arithmetic(operands) => {
                let kind = match operands {
                    Operands::Ints => "ints",
                    Operands::Floats => "floats",
                    Operands::Strings => "strings",
                };
                with_result(say!("work on {} throughout", kind))
            }
            Change::Separate(sign) => say!("separate the parts with {}", Text::code(sign)),
            Change::End(span, sign) => say!("put {} after {}", Text::code(sign), self.quote(*span)),
            Change::Join(span, sign) => {
                say!("put {} before {}", Text::code(sign), self.quote(*span))
            }
            Change::Continue(rest) => say!("put the unused {} after {}", Text::code(rest), old),
            Change::Unannotate => say!("leave out this {}", self.wording().annotation),
            Change::Assume(predicate) => say!("add {} to the context", Text::code(predicate)),
            Change::Rec => "write `let rec`, so that the definition can use its own name".into(),
            Change::Else => "add an `else` branch, and put the value that you want there".into(),
            Change::Series(first, more) => {
                let more = counted(*more, "more change");
                say!("{}, and make {} like it", self.advice(first), more)
            }
        }
    }

    pub fn quote(&self, span: Span) -> Text {
        Text::code(&self.excerpt(span, QUOTED))
    }
}
