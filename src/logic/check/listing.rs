//! The sequents of one step as a set: order and repeats do not matter.

use rustc_hash::FxHashMap;

use crate::logic::formula::Formula;
use crate::logic::proof::Listed;

/// Up to this many sequents, comparing them is cheaper than hashing them.
const FEW: usize = 8;

pub struct Listing<'a> {
    written: &'a [Listed],
    /// The position in `written` of the first copy of each sequent that is not empty.
    distinct: Vec<usize>,
    index: FxHashMap<&'a [Formula], usize>,
}

impl<'a> Listing<'a> {
    pub fn new(written: &'a [Listed]) -> Self {
        let mut listing = Listing { written, distinct: Vec::new(), index: FxHashMap::default() };
        for (position, sequent) in written.iter().enumerate() {
            if !sequent.formulas.is_empty() && listing.find(&sequent.formulas).is_none() {
                if written.len() > FEW {
                    listing.index.insert(&sequent.formulas, listing.distinct.len());
                }
                listing.distinct.push(position);
            }
        }
        listing
    }

    pub fn find(&self, sequent: &[Formula]) -> Option<usize> {
        if self.written.len() > FEW {
            self.index.get(sequent).copied()
        } else {
            self.iter().position(|listed| listed.formulas == sequent)
        }
    }

    pub fn len(&self) -> usize {
        self.distinct.len()
    }

    pub fn is_empty(&self) -> bool {
        self.distinct.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = &'a Listed> {
        self.distinct.iter().map(|position| &self.written[*position])
    }

    pub fn formulas(&self) -> Vec<&'a [Formula]> {
        self.iter().map(|listed| &listed.formulas[..]).collect()
    }

    pub fn written_position(&self, position: usize) -> usize {
        self.distinct[position]
    }
}

impl std::ops::Index<usize> for Listing<'_> {
    type Output = Listed;

    fn index(&self, position: usize) -> &Listed {
        &self.written[self.distinct[position]]
    }
}
