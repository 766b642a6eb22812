//! The state that readers share while one file is read, and the checks of the options against it.

use super::file_name::{extension, inner_extension};
use super::{
    Column, Fault, Format, Limits, Note, Preview, ReadError, ReadOptions, Role, Rules, Setting, Suggestion, Threshold,
};
use crate::words::counted;

/// One attempt to read a file: the user's choices, and what there is to tell them so far.
pub(super) struct ReadAttempt<'a> {
    pub options: &'a ReadOptions,
    /// The options with what was detected filled in.
    pub resolved: ReadOptions,
    /// The format, once it is chosen or detected.
    pub format: Option<Format>,
    /// What follows the format's description in the summary, such as " in 3 dimensions".
    pub detail: String,
    pub notes: Vec<Note>,
    pub preview: Option<Preview>,
    pub used: UsedOptions,
    /// The simplex of each vertex, if the result is a subdivision.
    pub barycentres: Vec<Vec<u32>>,
    /// The dimension of the points, if the result is a point cloud.
    pub cloud_dimension: Option<usize>,
    /// Only asks whether the file has a fault, so the filtration need not be built.
    pub is_trial: bool,
}

/// Which of the options that only some readers take were taken.
#[derive(Default)]
pub(super) struct UsedOptions {
    pub columns: bool,
    pub merge: bool,
    pub absent: bool,
    pub diagonal: bool,
    pub faces: bool,
    pub height: bool,
    pub transpose: bool,
}

impl<'a> ReadAttempt<'a> {
    pub fn new(options: &'a ReadOptions) -> Self {
        ReadAttempt {
            options,
            resolved: options.clone(),
            format: options.format,
            detail: String::new(),
            notes: Vec::new(),
            preview: None,
            used: UsedOptions::default(),
            barycentres: Vec::new(),
            cloud_dimension: None,
            is_trial: false,
        }
    }

    /// Whether the rules of this version apply. Any change to how an accepted file is read must ask this.
    pub fn since(&self, rules: Rules) -> bool {
        self.options.rules >= rules
    }

    /// The extension of the file's name, in lower case.
    pub fn extension(&self) -> String {
        let name = self.options.name.as_deref().unwrap_or_default();
        if self.since(Rules::V2) { inner_extension(name) } else { extension(name) }
    }

    pub fn note(&mut self, text: impl Into<String>) {
        self.notes.push(Note { text: text.into(), suggestion: None });
    }

    /// A note that names another reading.
    pub fn suggest(&mut self, text: impl Into<String>, settings: impl IntoIterator<Item = Setting>, purpose: &str) {
        self.notes.push(Note { text: text.into(), suggestion: Some(Suggestion::new(settings, purpose)) });
    }

    /// Counts what was left out for a missing value. `first` names the first few.
    pub fn note_skipped(&mut self, count: usize, noun: &str, first: impl IntoIterator<Item = impl ToString>) {
        if count > 0 {
            let names: Vec<String> = first.into_iter().take(5).map(|name| name.to_string()).collect();
            let more = if names.len() < count { ", …" } else { "" };
            self.note(format!("Left out {} with a missing value: {}{more}.", counted(count, noun), names.join("; ")));
        }
    }

    pub fn note_unused_options(&mut self) {
        let (options, used) = (self.options, &self.used);
        let unused = [
            (
                !options.columns.is_empty() && !used.columns,
                "The choice of columns was not used: only edge lists, networks, points and grids have one.",
            ),
            (
                options.merge.is_some() && !used.merge,
                "Merging was not used: only edges and simplices have several values.",
            ),
            (
                options.absent.is_some() && !used.absent,
                "The absent value was not used: only edges and pixels can be absent.",
            ),
            (options.diagonal && !used.diagonal, "The diagonal was not used: only a triangle may have one or not."),
            (options.faces.is_some() && !used.faces, "The kind of faces was not used: only a mesh has them."),
            (options.height.is_some() && !used.height, "The height was not used: only a mesh has one."),
            (
                options.transpose && !used.transpose,
                "Transposing was not used: only a table or array of points is transposed.",
            ),
        ];
        unused.into_iter().filter(|option| option.0).for_each(|option| self.note(option.1));
    }

    /// Shows the roles of columns, by their indices from 0, in the preview.
    pub fn show_roles(&mut self, roles: impl IntoIterator<Item = (usize, Role)>) {
        for (column, role) in roles {
            if let Some(shown) = self.preview.as_mut().and_then(|preview| preview.roles.get_mut(column)) {
                *shown = role;
            }
        }
    }

    /// Records the columns that are read, in the order in which the option lists them.
    pub fn use_columns(&mut self, roles: impl IntoIterator<Item = (usize, Role)> + Clone) {
        self.used.columns = true;
        let width = self.preview.as_ref().map_or(0, |preview| preview.roles.len());
        // A list of isolated vertices has fewer columns than an edge has ends.
        if roles.clone().into_iter().all(|(column, _)| column < width) {
            self.resolved.columns = roles.clone().into_iter().map(|(column, _)| Column::Number(column + 1)).collect();
        }
        self.show_roles(roles);
    }

    /// What follows "read as" in a sentence, as far as it is known.
    pub fn reading(&self) -> Option<String> {
        match (self.format, &self.preview) {
            (Some(format), _) => Some(format!("{}{}", format.description(), self.detail)),
            (None, Some(preview)) => Some(format!("a table of {}", counted(preview.roles.len(), "column"))),
            (None, None) => None,
        }
    }

    /// `count` as a size, if that many vertices are allowed.
    pub fn vertex_count(&self, count: u64) -> Result<usize, ReadError> {
        let limit = self.options.limits.vertices.min(1 << 30);
        if count > limit {
            return Err(ReadError::too_large(count, limit, "vertex", "use a part or a sample of the data"));
        }
        Ok(count as usize)
    }
}

impl Limits {
    pub(crate) fn check_bytes(&self, size: u64) -> Result<(), ReadError> {
        if size > self.bytes {
            let remedy = "cut it by a threshold or a neighbour count where it was made";
            return Err(ReadError::too_large(size, self.bytes, "byte", remedy));
        }
        Ok(())
    }
}

impl ReadOptions {
    pub(super) fn check(&self) -> Result<(), ReadError> {
        let (cause, remedy) = match (self.threshold, self.knn) {
            (Some(Threshold::Value(value)), _) if value.is_nan() => ("the threshold is NaN", "give a number"),
            (_, Some(0)) => ("the neighbour count is 0", "give 1 or more"),
            _ if self.absent.is_some_and(|value| !value.is_finite()) => {
                ("the absent value is not finite", "give a finite number")
            }
            _ if self
                .layout
                .and_then(|layout| layout.separator)
                .is_some_and(|mark| !matches!(mark, '\t' | ' '..='~')) =>
            {
                ("the layout's separator is not printable ASCII", "give a tab or a printable character")
            }
            _ => return Ok(()),
        };
        Err(ReadError::new(cause, remedy).because(Fault::UnsuitableOption))
    }
}
