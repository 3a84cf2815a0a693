//! Clicks, drags and the wheel, read against what the last drawing put where.

use crossterm::event::{KeyCode, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};

use super::desk::{Desk, PaneId};
use super::keys::{Action, Context};
use super::view::canvas::Target;
use crate::present::{Destination, node_at};
use crate::trace::Direction;

/// What the mouse did that is for a mode.
pub enum Gesture {
    Action(Action),
    Key(KeyCode),
}

pub fn point(
    desk: &mut Desk,
    targets: &[(Rect, Target)],
    is_dragging: &mut bool,
    context: Context,
    mouse: MouseEvent,
) -> Option<Gesture> {
    let here = Position::new(mouse.column, mouse.row);
    let is_hit = |&(area, target): &(Rect, Target)| {
        if *is_dragging { target == Target::Timeline } else { area.contains(here) }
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
        (MouseEventKind::Down(MouseButton::Left), Some((_, Target::Item(index))))
            if is_list(context) =>
        {
            return Some(Gesture::Action(Action::Choose(index)));
        }
        _ if context != Context::Run => {}
        (
            MouseEventKind::Down(MouseButton::Left) | MouseEventKind::Drag(MouseButton::Left),
            Some((area, Target::Timeline)),
        ) => {
            let steps = desk.session.as_ref()?.length() - 1;
            let width = usize::from(area.width.max(2)) - 1;
            let column = usize::from(mouse.column.saturating_sub(area.x));
            *is_dragging = true;
            desk.go(1 + (column * steps + width / 2) / width);
        }
        (MouseEventKind::Down(MouseButton::Left), Some((area, target))) => {
            click(desk, target, usize::from(mouse.column.saturating_sub(area.x)));
        }
        _ => {}
    }
    None
}

fn is_list(context: Context) -> bool {
    matches!(context, Context::Menu | Context::Lanes)
}

fn wheel(context: Context, direction: Direction, arrow: KeyCode) -> Gesture {
    match context {
        Context::Run => Gesture::Action(Action::Step(direction)),
        _ if is_list(context) => Gesture::Action(Action::Select(direction)),
        _ => Gesture::Key(arrow),
    }
}

fn click(desk: &mut Desk, target: Target, column: usize) {
    let Some(session) = &desk.session else { return };
    match target {
        Target::Destination(Destination::Node(node)) => desk.go_to_node(node),
        Target::Destination(Destination::Step(step)) if !desk.is_racing() => desk.go(step),
        Target::Destination(Destination::SourceRow(row)) => {
            if let Some(node) = node_at(&session.program, row, column) {
                desk.go_to_node(node);
            }
        }
        Target::Pane(pane) if !desk.is_racing() => {
            desk.view.focus = Some(pane).filter(|&pane| pane != PaneId::Source);
            desk.view.selection = None;
        }
        _ => {}
    }
}
