//! Rows of slots, and the few vector operations on them.
//!
//! Time here is a *slot*: an edge's rank in the filtration order. One `u32` then says both which edge and when, and
//! sixteen compare at once. Slots split ties, so only the last slot of a tie is a real time.
//!
//! Every caller of these functions is `#[inline(always)]`: code only uses the wider instructions found at run
//! time if it is inlined into the dispatch.

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use super::set::Set;

pub(crate) const LANES: usize = 16;

/// The slot of an edge that does not exist, and the entry of a vertex that is not in the link.
pub(crate) const NEVER: u32 = u32::MAX;

/// The most vertices that a row may cover. Larger links go through the plain reduction.
pub(crate) const WIDTH_LIMIT: usize = 8192;

/// Runs `$body` with the best instruction set at hand. Each set compiles the whole test again, so on x86-64 SSE4.2,
/// which gains little, is left out.
macro_rules! dispatch {
    ($level:expr, $simd:ident => $body:expr) => {{
        #[cfg(target_arch = "x86_64")]
        if let Some($simd) = $level.as_avx512() {
            $simd.vectorize(#[inline(always)] || $body)
        } else if let Some($simd) = $level.as_avx2() {
            $simd.vectorize(#[inline(always)] || $body)
        } else {
            let $simd = $level.as_sse2().expect("SSE2 is part of x86-64");
            $crate::certificate::vector::lanes::out_of_line(#[inline(always)] || $body)
        }
        #[cfg(not(target_arch = "x86_64"))]
        {
            fearless_simd::dispatch!($level, $simd => $body)
        }
    }};
}
pub(crate) use dispatch;

/// If the SSE2 code were inlined, it would make the dispatch save registers and take a large frame, whichever
/// instruction set was chosen.
#[cfg(target_arch = "x86_64")]
#[inline(never)]
pub(crate) fn out_of_line<T>(body: impl FnOnce() -> T) -> T {
    body()
}

/// One cache line of a row.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Block(pub [u32; LANES]);

impl Block {
    pub(crate) const NEVER: Block = Block([NEVER; LANES]);

    #[inline(always)]
    pub(crate) fn load<S: Simd>(&self, simd: S) -> u32x16<S> {
        u32x16::load_array_ref(simd, &self.0)
    }
}

#[inline(always)]
pub(crate) fn get(row: &[Block], index: usize) -> u32 {
    row[index / LANES].0[index % LANES]
}

#[inline(always)]
pub(crate) fn set(row: &mut [Block], index: usize, slot: u32) {
    row[index / LANES].0[index % LANES] = slot;
}

/// Gathers one bit a lane from each of `count` blocks.
#[inline(always)]
fn collect<const W: usize>(count: usize, bits: impl Fn(usize) -> u64) -> Set<W> {
    let mut found = Set::EMPTY;
    for block in 0..count.min(4 * W) {
        found.0[block / 4] |= bits(block) << (block % 4 * LANES);
    }
    found
}

/// The indices whose slot is at most `time`.
#[inline(always)]
pub(crate) fn at_most<S: Simd, const W: usize>(simd: S, row: &[Block], time: u32) -> Set<W> {
    collect(
        row.len(),
        #[inline(always)]
        |block| row[block].load(simd).simd_le(time).to_bitmask(),
    )
}

/// The indices whose entries, and whose slots in all the rows, come before `time`.
#[inline(always)]
pub(crate) fn all_before<S: Simd, const W: usize, const N: usize>(
    simd: S,
    entries: &[Block],
    rows: [&[Block]; N],
    time: u32,
) -> Set<W> {
    collect(
        entries.len(),
        #[inline(always)]
        |block| {
            let mut latest = entries[block].load(simd);
            for row in rows {
                latest = latest.max(row[block].load(simd));
            }
            latest.simd_lt(time).to_bitmask()
        },
    )
}

/// The indices whose edge in `row` exists but comes after both their own entry and `time`.
#[inline(always)]
pub(crate) fn late_edges<S: Simd, const W: usize>(simd: S, row: &[Block], entries: &[Block], time: u32) -> Set<W> {
    collect(
        row.len(),
        #[inline(always)]
        |block| {
            let edges = row[block].load(simd);
            (edges.simd_gt(entries[block].load(simd).max(time)) & edges.simd_ne(NEVER)).to_bitmask()
        },
    )
}

/// The least entry of a vertex whose edge in `row` comes after both that entry and `time`: when the row's vertex
/// stops being an apex.
#[inline(always)]
pub(crate) fn first_non_neighbour<S: Simd>(simd: S, row: &[Block], entries: &[Block], time: u32) -> u32 {
    let mut least = u32x16::splat(simd, NEVER);
    for (edges, entries) in row.iter().zip(entries) {
        let entries = entries.load(simd);
        least = edges.load(simd).simd_gt(entries.max(time)).select(least.min(entries), least);
    }
    least.reduce_min()
}

/// The first slot at which the row's vertex has an edge to another vertex that has entered. The row's own vertex is
/// recognised by `own_entry`.
#[inline(always)]
pub(crate) fn first_edge<S: Simd>(simd: S, row: &[Block], entries: &[Block], own_entry: u32) -> u32 {
    let mut least = u32x16::splat(simd, NEVER);
    for (edges, entries) in row.iter().zip(entries) {
        let entries = entries.load(simd);
        least = entries.simd_eq(own_entry).select(least, least.min(entries.max(edges.load(simd))));
    }
    least.reduce_min()
}

/// Writes the later of the two rows' slots at each index, with `NEVER` in place of the slot `own`.
#[inline(always)]
pub(crate) fn later<S: Simd>(simd: S, [first, second]: [&[Block]; 2], own: u32, out: &mut [Block]) {
    for ((first, second), out) in first.iter().zip(second).zip(out) {
        let later = first.load(simd).max(second.load(simd));
        later.simd_eq(own).select(u32x16::splat(simd, NEVER), later).store_array(&mut out.0);
    }
}

/// The least slot of a row and its index, unless all are `NEVER`.
#[inline(always)]
pub(crate) fn earliest<S: Simd>(simd: S, row: &[Block]) -> Option<(u32, usize)> {
    let mut least = u32x16::splat(simd, NEVER);
    for block in row {
        least = least.min(block.load(simd));
    }
    let least = least.reduce_min();
    if least == NEVER {
        return None;
    }
    for (index, block) in row.iter().enumerate() {
        let found = block.load(simd).simd_eq(least).to_bitmask();
        if found != 0 {
            return Some((least, index * LANES + found.trailing_zeros() as usize));
        }
    }
    None
}

/// Calls `visit` with each index whose slot is not `NEVER`, and that slot.
#[inline(always)]
pub(crate) fn for_each<S: Simd>(simd: S, row: &[Block], mut visit: impl FnMut(usize, u32)) {
    for (index, block) in row.iter().enumerate() {
        for lane in Set([block.load(simd).simd_ne(NEVER).to_bitmask()]) {
            visit(index * LANES + lane, block.0[lane % LANES]);
        }
    }
}
