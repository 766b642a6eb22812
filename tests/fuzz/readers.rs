//! Reads any bytes with the options that the last two choose. What is read must be written and read back the same.
#![no_main]

use homtrim::format::write::{self, Output};
use homtrim::format::{Format, ReadOptions, Threshold, read};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [bytes @ .., format, flags] = data else { return };
    let mut options = ReadOptions::default();
    (options.limits.vertices, options.limits.edges) = (2000, 5000);
    let again = options.clone();
    // Text leaves every option alone, so that plain files make good seeds.
    options.format = Format::ALL.get(usize::from(format.wrapping_sub(128))).copied();
    if let Some(flags) = flags.checked_sub(128) {
        options.negate = flags & 1 != 0;
        options.knn = (flags & 2 != 0).then_some(u32::from(flags >> 5));
        options.threshold =
            [None, Some(Threshold::Enclosing), Some(Threshold::Value(1.0)), None][usize::from(flags >> 2 & 3)];
        options.limits.edges = if flags & 16 != 0 { 4 } else { 5000 };
    }
    let Ok(loaded) = read(bytes, &options) else { return };
    for output in [Output::Json, Output::Sparse, Output::Edges, Output::MatrixMarket] {
        let (mut written, before) = (Vec::new(), &loaded.filtration);
        if write::filtration(&mut written, before, output).is_err() || written.is_empty() {
            continue;
        }
        let after = read(&written, &again).unwrap_or_else(|error| panic!("{output:?}: {error}")).filtration;
        match output {
            Output::Json => assert_eq!(&after, before),
            Output::Edges => {
                assert_eq!((after.vertex_count(), after.edges().len()), (before.vertex_count(), before.edges().len()))
            }
            _ => assert_eq!((after.vertex_values(), after.edges()), (before.vertex_values(), before.edges())),
        }
    }
});
