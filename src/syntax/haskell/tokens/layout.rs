//! Haskell's layout: the braces and semicolons that indentation stands for.
//!
//! The Report also closes a block wherever the parser would otherwise fail. Here the tokens that
//! can do so are known by kind, so that one pass suffices and each context is dropped once.

use super::marking::{mark_own_booleans, mark_prefixes};
use crate::source::{Span, next_tab_stop};
use crate::syntax::parse::token::{Token, TokenKind};

struct Layout {
    /// The innermost is last. The first is the module's block.
    contexts: Vec<LayoutContext>,
    /// The indices of those that are blocks or braces, for which indentation counts or does not.
    blocks: Vec<usize>,
    out: Vec<Token>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum LayoutContext {
    Block {
        column: usize,
        stage: LayoutStage,
        items: BlockItems,
    },
    /// A block in braces, or a record.
    Braces {
        is_block: bool,
    },
    /// A bracket or a keyword that waits for this one.
    Awaits(TokenKind),
}

/// What a block is made of.
#[derive(Clone, Copy, PartialEq, Eq)]
enum BlockItems {
    Equations,
    Statements,
}

impl BlockItems {
    /// A statement has no left side, so whatever ends an equation's right side ends it.
    fn first_stage(self) -> LayoutStage {
        match self {
            Self::Equations => LayoutStage::Left,
            Self::Statements => LayoutStage::Right,
        }
    }
}

/// How far the current item of a block has come.
#[derive(Clone, Copy, PartialEq, Eq)]
enum LayoutStage {
    Left,
    Guard,
    Right,
    /// The result of a guard, which another guard may follow.
    Guarded,
}

impl LayoutStage {
    fn in_result(self) -> Self {
        match self {
            Self::Left | Self::Right => Self::Right,
            Self::Guard | Self::Guarded => Self::Guarded,
        }
    }
}

pub fn haskell_layout(mut tokens: Vec<Token>, text: &str) -> Vec<Token> {
    mark_prefixes(&mut tokens);
    let mut layout = Layout { contexts: Vec::new(), blocks: Vec::new(), out: Vec::new() };
    let mut opens_block = tokens.first().is_some_and(|first| first.kind != TokenKind::Module);
    let mut column = 0;
    let mut measured = 0;
    for mut token in tokens {
        let start = token.span.start as usize;
        let gap = layout.out.last().map_or(0, |last| last.span.end as usize)..start;
        column = text[measured..start].chars().fold(column, advance);
        measured = start;
        let is_explicit = opens_block && token.kind == TokenKind::OpenBrace;
        let has_opened = opens_block && !is_explicit && layout.open(column);
        if !has_opened && !is_explicit && text[gap].contains('\n') {
            layout.start_line(column, token.kind);
        }
        token.kind = layout.take(token.kind, is_explicit);
        opens_block =
            matches!(token.kind, TokenKind::Let | TokenKind::Of | TokenKind::Where | TokenKind::Do);
        layout.out.push(token);
    }
    if opens_block {
        layout.imply(TokenKind::BlockStart);
        layout.imply(TokenKind::BlockEnd);
    }
    layout.close_to(0);
    mark_own_booleans(&mut layout.out, text);
    layout.out
}

fn advance(column: usize, c: char) -> usize {
    match c {
        '\n' => 0,
        '\t' => next_tab_stop(column),
        _ => column + 1,
    }
}

impl Layout {
    /// Adds a token that takes up no text.
    fn imply(&mut self, kind: TokenKind) {
        let end = self.out.last().map_or(0, |last| last.span.end);
        self.out.push(Token { kind, span: Span { start: end, end } });
    }

    fn push(&mut self, context: LayoutContext) {
        if !matches!(context, LayoutContext::Awaits(_)) {
            self.blocks.push(self.contexts.len());
        }
        self.contexts.push(context);
    }

    fn pop(&mut self) -> Option<LayoutContext> {
        let context = self.contexts.pop()?;
        self.blocks.pop_if(|index| *index == self.contexts.len());
        if let LayoutContext::Block { .. } = context {
            self.imply(TokenKind::BlockEnd);
        }
        Some(context)
    }

    /// Leaves only so many contexts.
    fn close_to(&mut self, count: usize) {
        while self.contexts.len() > count {
            self.pop();
        }
    }

    /// The innermost block's index, column and stage, unless braces are in the way.
    fn block(&self) -> Option<(usize, usize, LayoutStage)> {
        let &index = self.blocks.last()?;
        let LayoutContext::Block { column, stage, .. } = self.contexts[index] else { return None };
        Some((index, column, stage))
    }

    /// Returns false if the block is empty, because its first token is not indented.
    fn open(&mut self, column: usize) -> bool {
        let items = match self.out.last().map(|keyword| keyword.kind) {
            Some(TokenKind::Do) => BlockItems::Statements,
            _ => BlockItems::Equations,
        };
        self.imply(TokenKind::BlockStart);
        // GHC lets an inner `do` go on in the column of the block around it.
        let is_indented = self.block().is_none_or(|(index, outer, _)| {
            column > outer || column == outer && index > 0 && items == BlockItems::Statements
        });
        match is_indented {
            true => self.push(LayoutContext::Block { column, stage: items.first_stage(), items }),
            false => self.imply(TokenKind::BlockEnd),
        }
        is_indented
    }

    fn start_line(&mut self, column: usize, kind: TokenKind) {
        while let Some((index, own, stage)) = self.block().filter(|&(_, own, _)| column <= own) {
            let continues = !starts_item(kind);
            match (index, column == own) {
                // A bare expression is no Haskell module, so its lines may stand as on a slide.
                (0, _) if continues && stage == LayoutStage::Left && kind != TokenKind::Bar => {
                    return;
                }
                (1.., true) if self.awaits_branch(index, kind) => return,
                (1.., false) => self.close_to(index),
                (1.., true) if continues => self.close_to(index),
                (_, false) => return self.close_to(0),
                (_, true) => {
                    self.close_to(index + 1);
                    self.start_item();
                    return self.imply(TokenKind::Break);
                }
            }
        }
    }

    /// In a `do`, `then` and `else` may stand in the column of their `if`.
    fn awaits_branch(&self, block: usize, kind: TokenKind) -> bool {
        matches!(kind, TokenKind::Then | TokenKind::Else)
            && matches!(
                self.contexts[block],
                LayoutContext::Block { items: BlockItems::Statements, .. }
            )
            && self.contexts[block..].iter().rev().any(|&it| it == LayoutContext::Awaits(kind))
    }

    fn start_item(&mut self) {
        if let Some(LayoutContext::Block { stage, items, .. }) = self.contexts.last_mut() {
            *stage = items.first_stage();
        }
    }

    /// Returns the kind under which the grammar gets the token.
    fn take(&mut self, kind: TokenKind, opens_block: bool) -> TokenKind {
        use TokenKind::*;
        match kind {
            OpenBrace => {
                self.push(LayoutContext::Braces { is_block: opens_block });
                return if opens_block { BlockStart } else { kind };
            }
            CloseBrace => {
                let braces =
                    self.close_until(|context| matches!(context, LayoutContext::Braces { .. }));
                return if braces == Some(LayoutContext::Braces { is_block: true }) {
                    BlockEnd
                } else {
                    kind
                };
            }
            Semicolon => {
                self.start_item();
                return Break;
            }
            OpenParen => self.push(LayoutContext::Awaits(CloseParen)),
            OpenBracket => self.push(LayoutContext::Awaits(CloseBracket)),
            If => self.push(LayoutContext::Awaits(Then)),
            Case => self.push(LayoutContext::Awaits(Of)),
            Let => self.push(LayoutContext::Awaits(In)),
            CloseParen | CloseBracket | Then | Else | Of | In => {
                self.close_until(|context| context == LayoutContext::Awaits(kind));
                if kind == Then {
                    self.push(LayoutContext::Awaits(Else));
                }
            }
            // No statement has a `where`.
            Where => {
                while matches!(
                    self.contexts.last(),
                    Some(
                        LayoutContext::Block { items: BlockItems::Statements, .. }
                            | LayoutContext::Awaits(In)
                    )
                ) {
                    self.pop();
                }
            }
            Comma => self.close_finished(),
            Equals => {
                self.close_finished();
                self.set_stage(LayoutStage::in_result);
            }
            Arrow => self.set_stage(LayoutStage::in_result),
            Colon => {
                self.set_stage(
                    |stage| {
                        if stage == LayoutStage::Left { LayoutStage::Right } else { stage }
                    },
                )
            }
            Bar => {
                // An item that has begun without a guard cannot go on with one.
                self.close_while(|stage| stage == LayoutStage::Right);
                self.set_stage(|_| LayoutStage::Guard);
            }
            _ => {}
        }
        kind
    }

    /// Drops contexts up to the `wanted` one, but never the module's block.
    fn close_until(&mut self, wanted: impl Fn(LayoutContext) -> bool) -> Option<LayoutContext> {
        let kept = usize::from(matches!(self.contexts.first(), Some(LayoutContext::Block { .. })));
        std::iter::from_fn(|| (self.contexts.len() > kept).then(|| self.pop())?)
            .find(|&context| wanted(context))
    }

    /// A comma or a second `=` ends the blocks whose item is whole, and a `let` with no `in`.
    fn close_finished(&mut self) {
        self.close_while(|stage| matches!(stage, LayoutStage::Right | LayoutStage::Guarded));
    }

    fn close_while(&mut self, is_whole: impl Fn(LayoutStage) -> bool) {
        let is_finished = |context: &LayoutContext| match *context {
            LayoutContext::Block { stage, .. } => is_whole(stage),
            other => other == LayoutContext::Awaits(TokenKind::In),
        };
        while self.contexts.len() > 1 && self.contexts.last().is_some_and(is_finished) {
            self.pop();
        }
    }

    /// Only for a token that stands in the item itself, and not in a bracket.
    fn set_stage(&mut self, next: impl Fn(LayoutStage) -> LayoutStage) {
        if let Some(LayoutContext::Block { stage, .. }) = self.contexts.last_mut() {
            *stage = next(*stage);
        }
    }
}

fn starts_item(kind: TokenKind) -> bool {
    use TokenKind::*;
    kind.starts_expression()
        || matches!(
            kind,
            Case | Do
                | Class
                | InstanceOf
                | Data
                | Type
                | Import
                | Infix
                | Wildcard
                | Tilde
                | Strict
                | Sign
                | Stray
                | Unclosed
        )
}
