//! The editing tools.

/// What a click on the complex does while editing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Tool {
    Select,
    /// Adds a vertex, or on a point cloud a point.
    Vertex,
    /// Scatters points along a stroke.
    Pen,
    Join,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Editing {
    pub tool: Tool,
    /// The value that a new vertex or edge gets.
    pub value: f64,
}

impl Editing {
    pub(super) fn with(tool: Tool) -> Editing {
        Editing { tool, value: 1.0 }
    }
}
