//! What each value is made of, with a bound on its degree in each: enough to choose a parameter
//! without expanding anything.

use std::cmp::Reverse;
use std::rc::Rc;

use crate::program::{Id, Program, Shape};

/// With more than this in it, a definition or a bracket is a symbol of its own.
const MOST_LEAVES: usize = 100;
const MOST_CANDIDATES: usize = 5;

/// A symbol or a definition within a value.
#[derive(Clone, Copy, Debug)]
pub struct Leaf {
    pub id: Id,
    pub degree: u8,
    /// How many others it multiplies, counted at each mention.
    pub reach: u8,
}

pub struct Leaves<'p> {
    program: &'p Program<'p>,
    /// Of definitions and brackets, in the order of their ids.
    known: Vec<Option<Rc<[Leaf]>>>,
}

impl<'p> Leaves<'p> {
    pub fn new(program: &'p Program<'p>) -> Self {
        Self {
            program,
            known: vec![None; program.nodes.len()],
        }
    }

    pub fn of(&mut self, id: Id) -> Rc<[Leaf]> {
        if let Some(known) = &self.known[id] {
            return known.clone();
        }
        let node = &self.program.nodes[id];
        let own = Leaf {
            id,
            degree: 1,
            reach: 0,
        };
        let mut leaves = match node.shape {
            Shape::Symbol | Shape::List(_) => vec![own],
            Shape::Use(inner) | Shape::Negated(inner) => return self.of(inner),
            _ => self.merged(id),
        };
        match node.shape {
            Shape::Definition { .. } | Shape::Group(_) if leaves.len() > MOST_LEAVES => {
                leaves = vec![own]
            }
            Shape::Definition { .. } => leaves.push(own),
            Shape::Symbol | Shape::Group(_) => {}
            _ => return leaves.into(),
        }
        self.known[id].insert(leaves.into()).clone()
    }

    fn merged(&mut self, id: Id) -> Vec<Leaf> {
        let nodes = &self.program.nodes;
        let (shape, children) = (&nodes[id].shape, nodes[id].children());
        let is_product = matches!(shape, Shape::Product(_));
        let is_variable = |leaf: &&Leaf| nodes[leaf.id].constant.is_none();
        let parts: Vec<_> = children.iter().map(|&child| self.of(child)).collect();
        let count = |part: &[Leaf]| {
            if is_product {
                part.iter().filter(is_variable).count()
            } else {
                0
            }
        };
        let all: usize = parts.iter().map(|part| count(part)).sum();
        let mut leaves = Vec::new();
        for part in &parts {
            let others = (all - count(part)).min(255) as u8;
            leaves.extend(part.iter().map(|&leaf| Leaf {
                reach: leaf.reach.saturating_add(others),
                degree: match shape {
                    Shape::Power(_, exponent) => leaf.degree.saturating_mul(*exponent as u8),
                    _ => leaf.degree,
                },
                ..leaf
            }));
        }
        leaves.sort_by_key(|leaf| leaf.id);
        leaves.dedup_by(|next, leaf| {
            if next.id == leaf.id {
                leaf.reach = leaf.reach.saturating_add(next.reach);
                leaf.degree = match is_product {
                    true => leaf.degree.saturating_add(next.degree),
                    false => leaf.degree.max(next.degree),
                };
            }
            next.id == leaf.id
        });
        leaves
    }

    /// Whether a definition or a bracket has too much in it to be opened.
    pub fn is_opaque(&mut self, id: Id) -> bool {
        let is_constant = self.program.nodes[id].constant.is_some();
        !is_constant && matches!(self.of(id)[..], [leaf] if leaf.id == id)
    }

    pub fn degree(&mut self, id: Id, leaf: Id) -> u8 {
        let leaves = self.of(id);
        leaves
            .binary_search_by_key(&leaf, |leaf| leaf.id)
            .map_or(0, |at| leaves[at].degree)
    }

    /// What may be the parameter of `id`, likeliest first. A linear one counts only if asked for.
    pub fn candidates(&mut self, id: Id, linear: bool) -> Vec<Leaf> {
        let (program, leaves) = (self.program, self.of(id));
        let mut candidates: Vec<_> = leaves
            .iter()
            .copied()
            .filter(|leaf| leaf.degree >= 2)
            .collect();
        // In `t = (x - a) / h` it is t, and not x, a or h.
        let mut next = candidates.len();
        for _ in 0..2 * MOST_CANDIDATES {
            let Some(index) = next.checked_sub(1) else {
                break;
            };
            let (outer, inner) = (candidates[index], self.of(candidates[index].id));
            let symbols = inner.iter().filter(|leaf| !program.is_definition(leaf.id));
            if symbols.count() > 1 {
                candidates.retain(|leaf| {
                    leaf.id == outer.id
                        || leaf.degree > self.degree(outer.id, leaf.id).saturating_mul(outer.degree)
                });
            }
            next = candidates.partition_point(|leaf| leaf.id < outer.id);
        }
        candidates.sort_by_key(|leaf| Reverse((leaf.degree, leaf.id)));
        candidates.truncate(MOST_CANDIDATES);
        if linear && candidates.iter().all(|leaf| leaf.reach < 3) {
            let is_variable = |leaf: &Leaf| {
                leaf.id != id && leaf.degree == 1 && program.nodes[leaf.id].constant.is_none()
            };
            let mut others: Vec<_> = leaves.iter().copied().filter(is_variable).collect();
            others.sort_by_key(|leaf| Reverse((leaf.reach, leaf.id)));
            candidates.extend(others.into_iter().take(3));
        }
        candidates
    }
}
