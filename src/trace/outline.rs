//! The AST as rows, in which the way past a folded term is one jump.

use crate::syntax::{Ast, Form, NodeId};

#[derive(Debug)]
pub struct Outline {
    /// All the nodes that have a row, in the order of inference.
    rows: Vec<OutlineRow>,
    /// By node. The `(+) a` of `a + b` shares its parent's row.
    row_of: Vec<u32>,
    /// By node, how many ancestors it has, with or without a row.
    nesting: Vec<u32>,
    /// By item, and one more for the end.
    item_starts: Vec<u32>,
}

#[derive(Clone, Copy, Debug)]
struct OutlineRow {
    node: NodeId,
    depth: u32,
    /// The first row that is not below it.
    end: u32,
    /// Its sibling before it, or else its parent.
    previous: Option<NodeId>,
}

impl Outline {
    pub fn new(ast: &Ast) -> Self {
        let mut rows = Vec::<OutlineRow>::new();
        let mut row_of = vec![0; ast.node_count()];
        let mut nesting = vec![0; ast.node_count()];
        let mut item_starts = Vec::new();
        // The rows that have not ended yet, by depth.
        let mut open = Vec::<usize>::new();
        for node in ast.items().iter().flat_map(|&item| ast.descendants(item)) {
            let parent = ast[node].parent;
            let above = parent.map(|parent| row_of[parent.index()]);
            nesting[node.index()] = parent.map_or(0, |parent| nesting[parent.index()] + 1);
            if let Some(shared) = above.filter(|_| ast[node].form == Form::Section) {
                row_of[node.index()] = shared;
                continue;
            }
            let here = rows.len() as u32;
            let depth = above.map_or(0, |row| rows[row as usize].depth + 1);
            let previous = open.get(depth as usize).or(open.last()).map(|&row| rows[row].node);
            open.drain(depth as usize..).for_each(|row| rows[row].end = here);
            open.push(rows.len());
            item_starts.extend(parent.is_none().then_some(here));
            row_of[node.index()] = here;
            rows.push(OutlineRow { node, depth, end: here, previous });
        }
        let end = rows.len() as u32;
        open.into_iter().for_each(|row| rows[row].end = end);
        item_starts.push(end);
        Self { rows, row_of, nesting, item_starts }
    }

    /// The node on a row, where item `open` has all its rows and every other item has one.
    pub fn row(&self, open: usize, row: usize) -> Option<NodeId> {
        let size = (self.item_starts[open + 1] - self.item_starts[open]) as usize;
        let index = match row.checked_sub(open) {
            None => self.item_starts[row],
            Some(within) if within < size => self.item_starts[open] + within as u32,
            Some(_) => *self.item_starts.get(row + 1 - size)?,
        };
        self.at(index)
    }

    /// The row of `node`, which lies in item `open`.
    pub fn position(&self, open: usize, node: NodeId) -> usize {
        open + (self.row_of[node.index()] - self.item_starts[open]) as usize
    }

    /// The node whose row `node` is on.
    pub fn owner(&self, node: NodeId) -> NodeId {
        self.of(node).node
    }

    pub fn depth(&self, node: NodeId) -> usize {
        self.of(node).depth as usize
    }

    pub fn nesting(&self, node: NodeId) -> usize {
        self.nesting[node.index()] as usize
    }

    /// How many rows `node` has when it is all unfolded.
    pub fn size(&self, node: NodeId) -> usize {
        (self.of(node).end - self.row_of[node.index()]) as usize
    }

    /// Whether the row of `inner` is that of `outer`, or below it.
    pub fn holds(&self, outer: NodeId, inner: NodeId) -> bool {
        (self.row_of[outer.index()]..self.of(outer).end).contains(&self.row_of[inner.index()])
    }

    /// The row after `node` when that is unfolded.
    pub fn next(&self, node: NodeId) -> Option<NodeId> {
        self.at(self.row_of[node.index()] + 1)
    }

    /// The row after `node` when that is folded.
    pub fn past(&self, node: NodeId) -> Option<NodeId> {
        self.at(self.of(node).end)
    }

    /// The row before `node` when only its ancestors are unfolded.
    pub fn previous(&self, node: NodeId) -> Option<NodeId> {
        self.of(node).previous
    }

    pub fn children(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(self.next(node), |&child| self.past(child))
            .take_while(move |&child| self.holds(node, child))
    }

    fn of(&self, node: NodeId) -> OutlineRow {
        self.rows[self.row_of[node.index()] as usize]
    }

    fn at(&self, index: u32) -> Option<NodeId> {
        self.rows.get(index as usize).map(|row| row.node)
    }
}
