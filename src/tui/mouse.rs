//! Clicks, drags and the wheel, read against what the last drawing put where.

use crossterm::event::{KeyCode, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::app::{App, Overlay, Pane};
use super::canvas::Target;
use super::keys::{Action, Context, Direction};
use crate::tui::panes::source;

use Direction::{Backwards, Forwards};

impl App {
    pub fn point(&mut self, mouse: MouseEvent) {
        let here = Position::new(mouse.column, mouse.row);
        let is_timeline = |target: &Target| *target == Target::Timeline;
        let hit = self
            .targets
            .iter()
            .rfind(|(area, target)| if self.is_dragging { is_timeline(target) } else { area.contains(here) })
            .copied();
        let context = self.context();
        match (mouse.kind, hit) {
            (MouseEventKind::Up(_), _) => self.is_dragging = false,
            (MouseEventKind::ScrollDown | MouseEventKind::ScrollUp, _) => {
                let direction = if mouse.kind == MouseEventKind::ScrollDown { Forwards } else { Backwards };
                match context {
                    Context::Run => self.act(Action::Step(direction), None),
                    Context::Menu => self.act(Action::Select(direction), None),
                    _ => self.type_key(if direction == Forwards { KeyCode::Down } else { KeyCode::Up }.into()),
                }
            }
            (MouseEventKind::Down(MouseButton::Left), Some((_, Target::MenuItem(index))))
                if context == Context::Menu =>
            {
                if let Some(Overlay::Menu(menu)) = &mut self.overlay {
                    menu.select(index);
                }
                self.act(Action::Enter, None);
            }
            _ if context != Context::Run => {}
            (
                MouseEventKind::Down(MouseButton::Left) | MouseEventKind::Drag(MouseButton::Left),
                Some((area, Target::Timeline)),
            ) => {
                let (length, width) =
                    (self.session.as_ref().map_or(1, |session| session.length()), usize::from(area.width.max(2)) - 1);
                self.is_dragging = true;
                self.go(1 + (usize::from(mouse.column.saturating_sub(area.x)) * (length - 1) + width / 2) / width);
            }
            (MouseEventKind::Down(MouseButton::Left), Some((area, target))) => {
                self.click(target, usize::from(mouse.column.saturating_sub(area.x)))
            }
            _ => {}
        }
    }

    fn click(&mut self, target: Target, column: usize) {
        let Some(session) = &self.session else { return };
        match target {
            Target::Node(node) => self.go_to_node(node),
            Target::Step(step) if !session.is_racing => self.go(step),
            Target::Pane(pane) if !session.is_racing => {
                (self.view.focus, self.view.selection) = (Some(pane).filter(|&pane| pane != Pane::Source), None)
            }
            Target::SourceRow(row) => {
                if let Some(node) = source::node_at(&session.program, row, column) {
                    self.go_to_node(node);
                }
            }
            _ => {}
        }
    }
}
