//! Reads any bytes with the options that the last four choose. What is read must be written and read back the same,
//! its recorded options must read it again, and each remedy of an error must work.
#![no_main]

use homtrim::format::write::{self, Output};
use homtrim::format::{Column, Faces, Fault, Format, Merge, Metric, ReadOptions, Rules, Threshold, read};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [bytes @ .., format, flags, more, geometry] = data else { return };
    let mut options = ReadOptions::default();
    options.limits.vertices = 2000;
    options.limits.edges = 5000;
    // Only bytes from 128 set options, so a plain text file is read with the defaults and makes a good seed.
    options.format = Format::ALL.get(usize::from(format.wrapping_sub(128))).copied();
    if let Some(flags) = flags.checked_sub(128) {
        options.negate = flags & 1 != 0;
        options.knn = (flags & 2 != 0).then_some(u32::from(flags >> 5));
        options.threshold =
            [None, Some(Threshold::Enclosing), Some(Threshold::Value(1.0)), None][usize::from(flags >> 2 & 3)];
        options.limits.edges = if flags & 16 != 0 { 4 } else { 5000 };
    }
    if let Some(more) = more.checked_sub(128) {
        let has = |bit: u8| more >> bit & 1 != 0;
        options.columns = [2, 3, 1].map(Column::Number)[..usize::from(more & 3)].to_vec();
        options.merge = has(2).then_some(Merge::Sum);
        options.absent = has(3).then_some(0.0);
        options.diagonal = has(4);
        options.faces = has(4).then_some(Faces::Simplices);
        options.transpose = has(5) && has(4);
        options.skip_incomplete = has(5);
        options.no_values = has(6);
    }
    if let Some(geometry) = geometry.checked_sub(128).map(usize::from) {
        options.metric =
            [None, Some(Metric::Chebyshev), Some(Metric::Correlation), Some(Metric::GreatCircle)][geometry & 3];
        options.period = if geometry & 4 != 0 { vec![2.0] } else { Vec::new() };
        options.subsample = (geometry & 8 != 0).then_some(3);
        options.rules = [Rules::V3, Rules::V3, Rules::V2, Rules::V1][geometry >> 4 & 3];
        options.name = (geometry & 64 != 0).then(|| "atoms.xyz".into());
    }
    let loaded = match read(bytes, &options) {
        Ok(loaded) => loaded,
        Err(error) => {
            for suggestion in error.suggestions() {
                let next = read(bytes, &suggestion.applied_to(&options)).err();
                assert!(next.as_ref().is_none_or(|next| next.fault == Fault::TooLarge), "{error}\n{next:?}");
            }
            return;
        }
    };
    assert_eq!(read(bytes, &loaded.options).map(|again| again.filtration).as_ref(), Ok(&loaded.filtration));
    for output in [Output::Json, Output::Sparse, Output::Edges, Output::MatrixMarket] {
        let mut written = Vec::new();
        let before = &loaded.filtration;
        if write::filtration(&mut written, before, output).is_err() || written.is_empty() {
            continue;
        }
        let after =
            read(&written, &ReadOptions::default()).unwrap_or_else(|error| panic!("{output:?}: {error}")).filtration;
        match output {
            Output::Json => assert_eq!(&after, before),
            Output::Edges => {
                assert_eq!((after.vertex_count(), after.edges().len()), (before.vertex_count(), before.edges().len()))
            }
            _ => assert_eq!((after.vertex_values(), after.edges()), (before.vertex_values(), before.edges())),
        }
    }
});
