//! A footprint for each node of a tree, in little memory.

use std::ops::Index;

use super::Footprint;

/// How many of the latest footprints a node is compared with.
const LOOK_BACK: usize = 6;

/// Most nodes of a large tree have the same few footprints, so neighbours in preorder share them.
pub struct FootprintTable {
    kept: Vec<Footprint>,
    /// Where in `kept` each node has its own.
    places: Vec<u32>,
}

impl FootprintTable {
    pub fn iter(&self) -> impl Iterator<Item = &Footprint> {
        self.places.iter().map(|&place| &self.kept[place as usize])
    }
}

impl FromIterator<Footprint> for FootprintTable {
    fn from_iter<I: IntoIterator<Item = Footprint>>(footprints: I) -> Self {
        let mut kept = Vec::with_capacity(LOOK_BACK);
        let place = |footprint: Footprint| {
            let latest = kept.len().saturating_sub(LOOK_BACK)..kept.len();
            let shared = latest.rev().find(|&place| kept[place] == footprint);
            shared.unwrap_or_else(|| {
                kept.push(footprint);
                kept.len() - 1
            }) as u32
        };
        Self { places: footprints.into_iter().map(place).collect(), kept }
    }
}

impl Index<usize> for FootprintTable {
    type Output = Footprint;

    fn index(&self, node: usize) -> &Footprint {
        &self.kept[self.places[node] as usize]
    }
}
