//! Which definitions of each block use which others, and the groups that use one another.

use rustc_hash::FxHashMap;

use crate::syntax::ast::term::{NodeId, Role, Symbol, Term};
use crate::syntax::builder::state::Builder;

/// By block, and in it by definition, the definitions of the same block that it mentions.
pub type Uses = FxHashMap<NodeId, Vec<Vec<usize>>>;

/// A block, and the index of one of its definitions.
type DefinitionId = (NodeId, usize);

enum WalkTask {
    Visit(NodeId),
    /// A parameter is no definition, but hides one.
    Bind(Symbol, Option<DefinitionId>),
    /// The names that are bound between these two go out of scope.
    Open,
    Close,
    /// What follows is part of this definition, or of the block's body.
    Enter(NodeId, Option<usize>),
}

pub fn uses(builder: &Builder, roots: &[NodeId]) -> Uses {
    let ast = &builder.ast;
    let mut uses = Uses::default();
    let mut within = FxHashMap::<NodeId, Option<usize>>::default();
    let mut meanings = vec![None::<DefinitionId>; ast.symbol_count()];
    let mut hidden = Vec::new();
    let mut scopes = Vec::new();
    let mut tasks: Vec<_> = roots.iter().map(|&root| WalkTask::Visit(root)).collect();
    while let Some(task) = tasks.pop() {
        match task {
            WalkTask::Visit(node) if let Term::Var(name) = ast[node].term => {
                if let Some((block, used)) = meanings[name.index()]
                    && let (Some(&Some(user)), Some(edges)) =
                        (within.get(&block), uses.get_mut(&block))
                {
                    edges[user].push(used);
                }
            }
            WalkTask::Visit(node) => {
                if let Term::Group(_) = ast[node].term {
                    uses.insert(node, vec![Vec::new(); ast.parts(node).len() / 2]);
                }
                tasks.extend(inside(builder, node).into_iter().rev());
            }
            WalkTask::Bind(name, meaning) => {
                hidden.push((name, std::mem::replace(&mut meanings[name.index()], meaning)))
            }
            WalkTask::Open => scopes.push(hidden.len()),
            WalkTask::Close => {
                let start = scopes.pop().unwrap_or(0);
                hidden.drain(start..).rev().for_each(|(name, old)| meanings[name.index()] = old);
            }
            WalkTask::Enter(block, definition) => drop(within.insert(block, definition)),
        }
    }
    uses
}

/// The parts of `node` in order, with the changes of scope between them.
fn inside(builder: &Builder, node: NodeId) -> Vec<WalkTask> {
    let ast = &builder.ast;
    let bind = |pattern, meaning| {
        builder.binders(pattern).map(move |(name, _)| WalkTask::Bind(name, meaning))
    };
    let parts = ast.parts(node).iter().copied().enumerate();
    let mut tasks = vec![WalkTask::Open];
    tasks.extend(ast[node].term.bound_name().map(|name| WalkTask::Bind(name, None)));
    for (index, pattern) in parts.clone().filter(|&(_, part)| ast[part].role == Role::Defined) {
        tasks.extend(bind(pattern, Some((node, index / 2))));
    }
    for (index, part) in parts {
        match ast[part].role {
            Role::Defined => tasks.push(WalkTask::Enter(node, Some(index / 2))),
            Role::Pattern => {
                tasks.extend([WalkTask::Close, WalkTask::Open].into_iter().chain(bind(part, None)))
            }
            Role::Parameter => tasks.extend(bind(part, None)),
            Role::Body if let Term::Group(_) = ast[node].term => {
                tasks.extend([WalkTask::Enter(node, None), WalkTask::Visit(part)])
            }
            _ => tasks.push(WalkTask::Visit(part)),
        }
    }
    tasks.push(WalkTask::Close);
    tasks
}

pub struct Component {
    /// In increasing order.
    pub members: Vec<usize>,
    /// The vertex whose edge led here first, if it did not come up by itself.
    pub reached_from: Option<usize>,
}

#[derive(Clone, Copy)]
enum SearchMark {
    New,
    /// Its place on the path.
    Open(usize),
    Done,
}

/// Each component comes after all that it has an edge to, and otherwise as early as its first
/// vertex. This is the path-based algorithm.
pub fn components(edges: &[Vec<usize>]) -> Vec<Component> {
    let mut marks = vec![SearchMark::New; edges.len()];
    let mut path = Vec::new();
    // The places on the path at which a component may start.
    let mut starts = Vec::new();
    let mut calls: Vec<(Option<usize>, std::slice::Iter<usize>)> = Vec::new();
    let all: Vec<_> = (0..edges.len()).collect();
    calls.push((None, all.iter()));
    let mut found = Vec::new();
    while let Some((vertex, targets)) = calls.last_mut() {
        let vertex = *vertex;
        match targets.next().map(|&target| (target, marks[target])) {
            Some((target, SearchMark::New)) => {
                marks[target] = SearchMark::Open(path.len());
                starts.push(path.len());
                path.push(target);
                calls.push((Some(target), edges[target].iter()));
            }
            Some((_, SearchMark::Open(place))) => {
                starts.truncate(starts.partition_point(|&start| start <= place))
            }
            Some((_, SearchMark::Done)) => {}
            None => {
                calls.pop();
                if let Some(start) = starts.pop_if(|start| Some(path[*start]) == vertex) {
                    let mut members = path.split_off(start);
                    members.iter().for_each(|&member| marks[member] = SearchMark::Done);
                    members.sort_unstable();
                    found.push(Component {
                        members,
                        reached_from: calls.last().and_then(|call| call.0),
                    });
                }
            }
        }
    }
    found
}
