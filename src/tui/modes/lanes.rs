//! Choosing the lanes of a race.

use ratatui::layout::Rect;

use crate::infer::Algorithm;
use crate::present::{described, say};
use crate::trace::Lanes;
use crate::tui::keys::{KeyAction, KeyContext};
use crate::tui::mode::{Mode, Outcome};
use crate::tui::model::Model;
use crate::tui::view::canvas::{Canvas, ClickTarget};
use crate::tui::view::scene::Scene;

pub struct LanePicker {
    all: Vec<&'static Algorithm>,
    chosen: Vec<&'static Algorithm>,
    selected: usize,
}

impl LanePicker {
    pub fn new(model: &Model, lanes: &Lanes) -> Self {
        Self { all: model.algorithms(), chosen: lanes.algorithms().to_vec(), selected: 0 }
    }

    fn toggle(&mut self) {
        let algorithm = self.all[self.selected];
        match self.chosen.iter().position(|&lane| lane == algorithm) {
            Some(index) => drop(self.chosen.remove(index)),
            None => self.chosen.push(algorithm),
        }
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let inner = canvas.frame(area, "Choose two to four lanes");
        for (row, algorithm) in self.all.iter().copied().enumerate() {
            let pointer = if row == self.selected { "▶" } else { " " };
            let mark = if self.chosen.contains(&algorithm) { "x" } else { " " };
            canvas.put(inner, row, &say!("{} [{}] {}", pointer, mark, described(algorithm)));
            canvas.mark(inner, row, Some(ClickTarget::Item(row)), row == self.selected);
        }
    }
}

impl Mode for LanePicker {
    fn context(&self) -> Option<KeyContext> {
        Some(KeyContext::Lanes)
    }

    fn act(&mut self, model: &mut Model, action: KeyAction) -> Outcome {
        match action {
            KeyAction::Select(direction) => {
                self.selected = direction.shift(self.selected, 1, self.all.len() - 1)
            }
            KeyAction::Toggle => self.toggle(),
            KeyAction::Choose(row) => {
                self.selected = row;
                self.toggle();
            }
            KeyAction::Enter => {
                match Lanes::new(
                    self.all.iter().copied().filter(|lane| self.chosen.contains(lane)).collect(),
                ) {
                    Some(lanes) => {
                        model.settings.lanes = Some(lanes);
                        model.start_race();
                        return Outcome::Close;
                    }
                    None => model.tell("A race has two to four lanes. Space adds or drops one."),
                }
            }
            _ => return Outcome::Close,
        }
        Outcome::Done
    }

    fn stage<'a>(&'a self, _: &'a Model, scene: &mut Scene<'a>) {
        scene.cover(|canvas, area| self.draw(canvas, area));
    }
}
