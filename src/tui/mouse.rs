//! Clicks, drags and the wheel, read against what the last drawing put where.

use crossterm::event::{KeyCode, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};

use super::keys::{KeyAction, KeyContext};
use super::model::{Model, PaneId};
use super::view::canvas::ClickTarget;
use crate::present::{Destination, node_at};
use crate::trace::Direction;

/// What the mouse did that is for a mode.
pub enum Gesture {
    Action(KeyAction),
    Key(KeyCode),
}

pub fn point(
    model: &mut Model,
    targets: &[(Rect, ClickTarget)],
    is_dragging: &mut bool,
    context: KeyContext,
    mouse: MouseEvent,
) -> Option<Gesture> {
    let here = Position::new(mouse.column, mouse.row);
    let is_hit = |&(area, target): &(Rect, ClickTarget)| {
        if *is_dragging { target == ClickTarget::Timeline } else { area.contains(here) }
    };
    let hit = targets.iter().copied().rfind(is_hit);
    match (mouse.kind, hit) {
        (MouseEventKind::Up(_), _) => *is_dragging = false,
        (MouseEventKind::ScrollDown, _) => {
            return Some(wheel(context, Direction::Forwards, KeyCode::Down));
        }
        (MouseEventKind::ScrollUp, _) => {
            return Some(wheel(context, Direction::Backwards, KeyCode::Up));
        }
        (MouseEventKind::Down(MouseButton::Left), Some((_, ClickTarget::Item(index))))
            if is_list(context) =>
        {
            return Some(Gesture::Action(KeyAction::Choose(index)));
        }
        _ if context != KeyContext::Run => {}
        (
            MouseEventKind::Down(MouseButton::Left) | MouseEventKind::Drag(MouseButton::Left),
            Some((area, ClickTarget::Timeline)),
        ) => {
            let steps = model.session.as_ref()?.length() - 1;
            let width = usize::from(area.width.max(2)) - 1;
            let column = usize::from(mouse.column.saturating_sub(area.x));
            *is_dragging = true;
            model.go(1 + (column * steps + width / 2) / width);
        }
        (MouseEventKind::Down(MouseButton::Left), Some((area, target))) => {
            click(model, target, usize::from(mouse.column.saturating_sub(area.x)));
        }
        _ => {}
    }
    None
}

fn is_list(context: KeyContext) -> bool {
    matches!(context, KeyContext::Menu | KeyContext::Lanes)
}

fn wheel(context: KeyContext, direction: Direction, arrow: KeyCode) -> Gesture {
    match context {
        KeyContext::Run => Gesture::Action(KeyAction::Step(direction)),
        _ if is_list(context) => Gesture::Action(KeyAction::Select(direction)),
        _ => Gesture::Key(arrow),
    }
}

fn click(model: &mut Model, target: ClickTarget, column: usize) {
    let Some(session) = &model.session else { return };
    match target {
        ClickTarget::Destination(Destination::Node(node)) => model.go_to_node(node),
        ClickTarget::Destination(Destination::Selection(node)) => model.select(node),
        ClickTarget::Destination(Destination::Step(step)) if !model.is_racing() => model.go(step),
        ClickTarget::Destination(Destination::SourceRow(row)) => {
            if let Some(node) = node_at(&session.program, row, column) {
                model.go_to_node(node);
            }
        }
        ClickTarget::Pane(pane) if !model.is_racing() => {
            model.view.focus = Some(pane).filter(|&pane| pane != PaneId::Source);
            model.view.selection = None;
        }
        _ => {}
    }
}
