//! The speeds at which a run can be played.

pub(crate) struct Speed {
    pub label: &'static str,
    /// The number of steps in each tick.
    pub stride: i32,
    /// The milliseconds between ticks.
    pub pause: u32,
}

pub(crate) const SPEEDS: [Speed; 5] = [
    Speed { label: "1/s", stride: 1, pause: 1000 },
    Speed { label: "3/s", stride: 1, pause: 320 },
    Speed { label: "10/s", stride: 1, pause: 90 },
    Speed { label: "100/s", stride: 10, pause: 90 },
    Speed { label: "1000/s", stride: 100, pause: 90 },
];
