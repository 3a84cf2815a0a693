//! The strongly connected components of a graph, in linear time and with no recursion.

pub struct Component {
    /// In increasing order.
    pub members: Vec<usize>,
    /// The vertex whose edge led here first, if it did not come up by itself.
    pub reached_from: Option<usize>,
}

#[derive(Clone, Copy)]
enum Mark {
    New,
    /// Its place on the path.
    Open(usize),
    Done,
}

/// Each component comes after all that it has an edge to, and otherwise as early as its first
/// vertex. This is the path-based algorithm.
pub fn components(edges: &[Vec<usize>]) -> Vec<Component> {
    let mut marks = vec![Mark::New; edges.len()];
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
            Some((target, Mark::New)) => {
                marks[target] = Mark::Open(path.len());
                starts.push(path.len());
                path.push(target);
                calls.push((Some(target), edges[target].iter()));
            }
            Some((_, Mark::Open(place))) => {
                starts.truncate(starts.partition_point(|&start| start <= place))
            }
            Some((_, Mark::Done)) => {}
            None => {
                calls.pop();
                if let Some(start) = starts.pop_if(|start| Some(path[*start]) == vertex) {
                    let mut members = path.split_off(start);
                    members.iter().for_each(|&member| marks[member] = Mark::Done);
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
