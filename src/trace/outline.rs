//! The AST as rows, with every top-level item but one folded to a single row.

use crate::syntax::{Ast, Form, NodeId};

#[derive(Debug)]
pub struct Outline {
    /// All the nodes that have a row, in the order of inference, with their depths.
    rows: Vec<(NodeId, u32)>,
    /// By node. The `(+) a` of `a + b` shares its parent's row.
    row_of: Vec<u32>,
    /// By item, and one more for the end.
    item_starts: Vec<u32>,
}

impl Outline {
    pub fn new(ast: &Ast) -> Self {
        let mut outline =
            Self { rows: Vec::new(), row_of: vec![0; ast.node_count()], item_starts: vec![0] };
        for &item in ast.items() {
            for node in ast.descendants(item) {
                let parent_row = ast[node].parent.map(|parent| outline.row_of[parent.index()]);
                outline.row_of[node.index()] =
                    parent_row.filter(|_| ast[node].form == Form::Section).unwrap_or_else(|| {
                        outline.rows.push((
                            node,
                            parent_row.map_or(0, |row| outline.rows[row as usize].1 + 1),
                        ));
                        outline.rows.len() as u32 - 1
                    });
            }
            outline.item_starts.push(outline.rows.len() as u32);
        }
        outline
    }

    /// How many rows there are while item `open` is unfolded.
    pub fn len(&self, open: usize) -> usize {
        self.item_starts.len() - 2 + self.size(open)
    }

    /// The node on a row, and its depth.
    pub fn row(&self, open: usize, row: usize) -> Option<(NodeId, usize)> {
        let index = match row.checked_sub(open) {
            None => self.item_starts[row] as usize,
            Some(within) if within < self.size(open) => self.item_starts[open] as usize + within,
            Some(_) => *self.item_starts.get(row + 1 - self.size(open))? as usize,
        };
        self.rows.get(index).map(|&(node, depth)| (node, depth as usize))
    }

    /// The row of `node`, which lies in item `open`.
    pub fn position(&self, open: usize, node: NodeId) -> usize {
        open + (self.row_of[node.index()] - self.item_starts[open]) as usize
    }

    fn size(&self, item: usize) -> usize {
        (self.item_starts[item + 1] - self.item_starts[item]) as usize
    }
}
