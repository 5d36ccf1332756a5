//! A closed proof tree over nodes, with no step that it does not use.

use super::nodes::{NodeId, Nodes};

/// A step that does not branch.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Move {
    pub node: NodeId,
    /// The resulting instance, if the rule is Exi_R or Uni_L.
    pub instance: Option<NodeId>,
}

impl Move {
    pub fn products<'a>(&'a self, nodes: &'a Nodes) -> &'a [NodeId] {
        if self.instance.is_some() { self.instance.as_slice() } else { &nodes[self.node].children }
    }
}

pub struct Plan {
    /// The steps that do not branch, in an order in which they can be made.
    pub moves: Vec<Move>,
    /// The node to split after them, with a plan for each side. Without one, Basic closes.
    pub split: Option<(NodeId, Box<[Plan; 2]>)>,
    /// The nodes that must be in the sequent after the moves.
    pub needs_at_end: Vec<NodeId>,
    /// The nodes that must be in the sequent before the moves.
    pub needs: Vec<NodeId>,
    /// The number of rules in the tree.
    pub size: usize,
}

impl Plan {
    pub fn closed_by(pair: [NodeId; 2]) -> Plan {
        let needs = Vec::from(pair);
        Plan { moves: Vec::new(), split: None, needs_at_end: needs.clone(), needs, size: 1 }
    }

    pub fn split(nodes: &Nodes, node: NodeId, sides: [Plan; 2]) -> Plan {
        let mut needs = vec![node];
        for needed in sides.iter().flat_map(|side| &side.needs) {
            if !needs.contains(needed) && !nodes[node].children.contains(needed) {
                needs.push(*needed);
            }
        }
        let size = 1 + sides[0].size + sides[1].size;
        let split = Some((node, Box::new(sides)));
        Plan { moves: Vec::new(), split, needs_at_end: needs.clone(), needs, size }
    }

    /// Prepends those of the `earlier` moves that the plan depends on.
    pub fn after(mut self, nodes: &Nodes, earlier: &[Move]) -> Plan {
        let moves = useful(nodes, earlier, &mut self.needs);
        self.size += moves.len();
        self.moves.splice(0..0, moves);
        self
    }

    pub fn uses(&self, instance: NodeId) -> bool {
        self.moves.iter().any(|step| step.instance == Some(instance))
            || self.split.iter().flat_map(|(_, sides)| sides.iter()).any(|side| side.uses(instance))
    }
}

/// Keeps the moves that produce a node in `needs`, and updates `needs` to what those require.
pub fn useful(nodes: &Nodes, moves: &[Move], needs: &mut Vec<NodeId>) -> Vec<Move> {
    let is_useful = |step: &&Move| {
        let before = needs.len();
        needs.retain(|node| !step.products(nodes).contains(node));
        let is_useful = needs.len() < before;
        if is_useful && !needs.contains(&step.node) {
            needs.push(step.node);
        }
        is_useful
    };
    let mut kept: Vec<Move> = moves.iter().rev().filter(is_useful).copied().collect();
    kept.reverse();
    kept
}
