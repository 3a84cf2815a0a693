//! A lesson's footnotes. Each is shown at the foot of the page that first refers to it.

use indexmap::IndexMap;

use super::prose::Block;

#[derive(Default)]
pub struct Footnotes {
    /// By label, in the order of their numbers.
    notes: IndexMap<String, Footnote>,
    /// The number of the one that is being defined.
    defining: Option<usize>,
}

#[derive(Default)]
struct Footnote {
    blocks: Vec<Block>,
    /// How many parts of the lesson come before the first reference, and the folds around that.
    reference: Option<(usize, usize)>,
}

impl Footnotes {
    fn number(&mut self, label: &str) -> usize {
        let entry = self.notes.entry(label.to_lowercase());
        let index = entry.index();
        entry.or_default();
        index + 1
    }

    /// Returns its mark.
    pub fn refer(&mut self, label: &str, parts: usize, folds: usize) -> String {
        let number = self.number(label);
        let through = self.defining.and_then(|outer| self.notes[outer - 1].reference);
        self.notes[number - 1].reference.get_or_insert(through.unwrap_or((parts, folds)));
        format!("[{number}]")
    }

    /// Returns its mark.
    pub fn begin(&mut self, label: &str) -> String {
        let number = self.number(label);
        self.defining = Some(number);
        format!("[{number}] ")
    }

    pub fn end(&mut self) {
        self.defining = None;
    }

    /// The blocks of the one that is being defined.
    pub fn open(&mut self) -> Option<&mut Vec<Block>> {
        Some(&mut self.notes[self.defining? - 1].blocks)
    }

    /// Each block after the index of the part that refers to it, in that order. If none does, it is last.
    pub fn placed(self) -> Vec<(usize, Block)> {
        let place = |Footnote { blocks, reference }| {
            let (part, folds) = reference.unwrap_or((usize::MAX, 0));
            blocks.into_iter().map(move |block| (part, Block { folds, ..block }))
        };
        let mut blocks: Vec<_> = self.notes.into_values().flat_map(place).collect();
        blocks.sort_by_key(|&(part, _)| part);
        blocks
    }
}
