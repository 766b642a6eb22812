//! A graph stored as sorted lists of neighbours, from which a link's matrix is gathered.

use super::NEVER;
use super::lanes::{self, Block, LANES};

/// Searching a list beats reading it through once it is this many times longer than what is looked for.
const SEARCH_RATIO: usize = 24;

#[derive(Clone, Copy, Default)]
struct Extent {
    start: u32,
    len: u32,
    /// Deleted entries that are still in the list, with slot `NEVER`.
    dead: u32,
}

#[derive(Clone, Copy, Default)]
struct Entry {
    neighbour: u32,
    slot: u32,
}

pub(super) struct Lists {
    extents: Vec<Extent>,
    entries: Vec<Entry>,
}

/// The vertices of one link, and a way to find them again.
#[derive(Default)]
pub(super) struct Gathered {
    /// The common neighbours in increasing order, each with its slots to the two ends.
    pub spokes: Vec<(u32, [u32; 2])>,
    /// By vertex: one more than its place in `spokes`, or 0.
    places: Vec<u32>,
    /// A row of slots, shifted by one so that vertices outside the link can be written to the front without a branch.
    row: Vec<u32>,
}

impl Gathered {
    #[inline(always)]
    pub(super) fn contains(&self, vertex: u32) -> bool {
        self.places[vertex as usize] != 0
    }
}

impl Lists {
    /// The lists of a graph whose edges come as (smaller end, larger end, slot), sorted by their ends.
    pub(super) fn new(vertex_count: usize, edges: impl Iterator<Item = (u32, u32, u32)> + Clone) -> Lists {
        let mut extents = vec![Extent::default(); vertex_count];
        edges.clone().for_each(|(a, b, _)| [a, b].into_iter().for_each(|end| extents[end as usize].len += 1));
        let mut total = 0;
        for extent in &mut extents {
            extent.start = total;
            total += std::mem::take(&mut extent.len);
        }
        let mut entries = vec![Entry::default(); total as usize];
        for (a, b, slot) in edges {
            for (end, neighbour) in [(a, b), (b, a)] {
                let extent = &mut extents[end as usize];
                entries[(extent.start + extent.len) as usize] = Entry { neighbour, slot };
                extent.len += 1;
            }
        }
        Lists { extents, entries }
    }

    #[inline(always)]
    fn list(&self, vertex: u32) -> &[Entry] {
        let extent = self.extents[vertex as usize];
        &self.entries[extent.start as usize..][..extent.len as usize]
    }

    /// Marks the edge dead at both ends, and closes the gaps in a list once there are enough to pay for it.
    pub(super) fn delete(&mut self, [a, b]: [u32; 2]) {
        for (end, neighbour) in [(a, b), (b, a)] {
            let extent = &mut self.extents[end as usize];
            let list = &mut self.entries[extent.start as usize..][..extent.len as usize];
            list[list.partition_point(|entry| entry.neighbour < neighbour)].slot = NEVER;
            extent.dead += 1;
            if extent.dead * 8 > extent.len {
                let mut len = 0;
                for index in 0..list.len() {
                    list[len] = list[index];
                    len += usize::from(list[index].slot != NEVER);
                }
                (extent.len, extent.dead) = (len as u32, 0);
            }
        }
    }

    /// Finds the common neighbours of an edge's ends.
    #[inline(always)]
    pub(super) fn gather(&self, [a, b]: [u32; 2], link: &mut Gathered) {
        let Gathered { spokes, places, .. } = link;
        places.resize(self.extents.len(), 0);
        spokes.drain(..).for_each(|(vertex, _)| places[vertex as usize] = 0);
        let (a, b) = (self.list(a), self.list(b));
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if long.len() > SEARCH_RATIO * short.len() {
            let both = short.iter().map(|entry| (entry.neighbour, [entry.slot, search(long, entry.neighbour)]));
            spokes.extend(both.filter(|(_, slots)| !slots.contains(&NEVER)));
        } else {
            // `NEVER` wraps to 0, so a dead entry marks nothing.
            short.iter().for_each(|entry| places[entry.neighbour as usize] = entry.slot.wrapping_add(1));
            spokes.resize(short.len() + 1, (0, [0; 2]));
            let mut count = 0;
            for entry in long {
                let other = places[entry.neighbour as usize].wrapping_sub(1);
                spokes[count] = (entry.neighbour, [entry.slot, other]);
                count += usize::from(entry.slot.max(other) != NEVER);
            }
            spokes.truncate(count);
            short.iter().for_each(|entry| places[entry.neighbour as usize] = 0);
        }
        spokes.iter().zip(1..).for_each(|(&(vertex, _), place)| places[vertex as usize] = place);
    }

    /// Writes the slots from the link vertex at `place` to every link vertex.
    #[inline(always)]
    pub(super) fn write_row(&self, link: &mut Gathered, place: usize, row: &mut [Block]) {
        let list = self.list(link.spokes[place].0);
        link.row.clear();
        link.row.resize(1 + row.len() * LANES, NEVER);
        if list.len() > SEARCH_RATIO * link.spokes.len() {
            link.spokes.iter().zip(&mut link.row[1..]).for_each(|(spoke, slot)| *slot = search(list, spoke.0));
        } else {
            list.iter().for_each(|entry| link.row[link.places[entry.neighbour as usize] as usize] = entry.slot);
        }
        row.iter_mut().zip(link.row[1..].as_chunks().0).for_each(|(block, slots)| block.0 = *slots);
        lanes::set(row, place, 0);
    }

    /// Calls `visit` with the places of the ends of each edge of the link, in order, and its slot.
    pub(super) fn link_edges(&self, link: &Gathered, mut visit: impl FnMut(u32, u32, u32)) {
        for (&(vertex, _), a) in link.spokes.iter().zip(0..) {
            let (list, later) = (self.list(vertex), &link.spokes[a as usize + 1..]);
            if list.len() > SEARCH_RATIO * later.len() {
                let slots = later.iter().map(|spoke| search(list, spoke.0)).zip(a + 1..);
                slots.filter(|&(slot, _)| slot != NEVER).for_each(|(slot, b)| visit(a, b, slot));
            } else {
                for entry in &list[list.partition_point(|entry| entry.neighbour < vertex)..] {
                    if entry.slot != NEVER && link.contains(entry.neighbour) {
                        visit(a, link.places[entry.neighbour as usize] - 1, entry.slot);
                    }
                }
            }
        }
    }
}

fn search(list: &[Entry], neighbour: u32) -> u32 {
    list.binary_search_by_key(&neighbour, |entry| entry.neighbour).map_or(NEVER, |at| list[at].slot)
}
