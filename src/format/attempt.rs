//! The state that readers share while one file is read, and the checks of the options against it.

use super::file_name::inner_extension;
use super::{
    Column, Fault, Format, Limits, Metric, Note, Preview, ReadError, ReadOptions, Role, Setting, Suggestion, Threshold,
};
use crate::filtration::{Edge, Rips};
use crate::words::counted;

/// Gives the edges of a subcomplex that serves the caller as well as the whole, or says why they do not fit. It takes
/// the place of listing every pair, and of the limit on edges.
pub(crate) type Trimmer<'a> = &'a dyn Fn(&Rips<'_>) -> Result<Vec<Edge>, String>;

/// One attempt to read a file: the user's choices, and what there is to tell them so far.
pub(super) struct ReadAttempt<'a> {
    pub options: &'a ReadOptions,
    /// The options with what was detected filled in.
    pub resolved: ReadOptions,
    /// The format, once it is chosen or detected.
    pub format: Option<Format>,
    /// Whether the format is not in question, as when the user has chosen it.
    pub is_format_settled: bool,
    /// The ending of the file's name, in lower case.
    pub extension: String,
    pub conventions: Conventions,
    /// What follows the format's description in the summary, such as " in 3 dimensions".
    pub detail: String,
    pub notes: Vec<Note>,
    pub preview: Option<Preview>,
    pub used: UsedOptions,
    /// The simplex of each vertex, if the result is a subdivision.
    pub barycentres: Vec<Vec<u32>>,
    /// The dimension of the points, if the result is a point cloud.
    pub cloud_dimension: Option<usize>,
    /// The row of the source that each vertex came from, if points were left out or put in another order.
    pub rows: Option<Vec<u32>>,
    /// Whether this attempt only checks the file for faults, so that the filtration need not be built.
    pub is_trial: bool,
    /// Chooses the edges of points or of a matrix, if the caller does not need them all.
    pub trimmer: Option<Trimmer<'a>>,
    /// Whether the trimmer has chosen the edges.
    pub is_trimmed: bool,
}

/// The conventions of files that reading knows. Earlier rules knew fewer.
#[derive(Clone, Copy)]
pub(super) struct Conventions {
    /// Labels that differ only in how their accents are encoded are one label.
    pub composed_accents: bool,
    /// D3 names the ends of a link by their positions in the list of nodes.
    pub links_by_position: bool,
    /// A header can mark a column of row numbers, and can match the columns of a matrix to its rows.
    pub names_in_tables: bool,
    /// GML writes letters as in HTML, such as `&ouml;`.
    pub html_entities: bool,
    /// Gephi's JSON keeps the attributes of nodes and links in an object of their own.
    pub nested_attributes: bool,
    /// A short row that is unlike the others is not one with missing cells.
    pub rows_of_another_shape: bool,
    /// In GEXF, the default of an attribute called `Weight` is the default of the edges' own `weight`.
    pub default_weight_in_any_case: bool,
}

impl Conventions {
    pub const CURRENT: Conventions = Conventions {
        composed_accents: true,
        links_by_position: true,
        names_in_tables: true,
        html_entities: true,
        nested_attributes: true,
        rows_of_another_shape: true,
        default_weight_in_any_case: true,
    };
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
    pub no_values: bool,
}

impl<'a> ReadAttempt<'a> {
    pub fn new(options: &'a ReadOptions) -> Self {
        ReadAttempt {
            options,
            resolved: options.clone(),
            format: options.format,
            is_format_settled: options.format.is_some(),
            extension: inner_extension(options.name.as_deref().unwrap_or_default()),
            conventions: Conventions::CURRENT,
            detail: String::new(),
            notes: Vec::new(),
            preview: None,
            used: UsedOptions::default(),
            barycentres: Vec::new(),
            cloud_dimension: None,
            rows: None,
            is_trial: false,
            trimmer: None,
            is_trimmed: false,
        }
    }

    /// How the user chose to read an array or a table. A format that only contains one, such as `npy`, is no choice.
    pub fn chosen_reading(&self) -> Option<Format> {
        self.format.filter(|format| !matches!(format, Format::Npy | Format::Npz | Format::MatrixMarket | Format::Json))
    }

    /// Checks that the chosen format, if there is one, can stand for a sparse matrix in the format `found`.
    pub fn check_sparse_choice(&self, found: Format) -> Result<(), ReadError> {
        match self.format {
            Some(chosen) if chosen != found && chosen != Format::Distance => {
                Err(ReadError::wrong_format(found, chosen))
            }
            _ => Ok(()),
        }
    }

    /// Records what an array or a table was found to hold.
    pub fn read_as(&mut self, format: Format) {
        if self.format.is_some() {
            self.detail += &format!(" that holds {}", format.description());
        }
        self.format.get_or_insert(format);
        self.resolved.format = Some(format);
    }

    /// Reports something that is certain.
    pub fn note(&mut self, text: impl Into<String>) {
        self.notes.push(Note { text: text.into(), suggestion: None, is_guess: false });
    }

    /// Reports something that is certain, or very likely right, and names another reading.
    pub fn suggest(&mut self, text: impl Into<String>, settings: impl IntoIterator<Item = Setting>, purpose: &str) {
        let suggestion = Some(Suggestion::new(settings, purpose));
        self.notes.push(Note { text: text.into(), suggestion, is_guess: false });
    }

    /// Reports a choice that changes the numbers and that a careful user might have made otherwise.
    pub fn guess(&mut self, text: impl Into<String>, settings: impl IntoIterator<Item = Setting>, purpose: &str) {
        let suggestion = Some(Suggestion::new(settings, purpose)).filter(|suggestion| !suggestion.settings.is_empty());
        self.notes.push(Note { text: text.into(), suggestion, is_guess: true });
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
        let ReadAttempt { options, used, .. } = &*self;
        let unused = [
            (!options.columns.is_empty() && !used.columns, "The choice of columns", "this format has none"),
            (options.merge.is_some() && !used.merge, "Merging", "only edges and simplices have several values"),
            (options.absent.is_some() && !used.absent, "The absent value", "only edges and pixels can be absent"),
            (options.diagonal && !used.diagonal, "The diagonal", "only a triangle may have one or not"),
            (options.faces.is_some() && !used.faces, "The kind of faces", "only a mesh has them"),
            (options.height.is_some() && !used.height, "The height", "only a mesh has one"),
            (options.transpose && !used.transpose, "Transposing", "only a table or array of points is transposed"),
            (options.no_values && !used.no_values, "Leaving out the values", "only a list of edges can do without"),
        ];
        for (_, option, reason) in unused.into_iter().filter(|option| option.0) {
            self.note(format!("{option} was not used: {reason}."));
        }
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

    /// `count` as a size, if a source may have that many vertices. It may have more if only a subsample is kept.
    pub fn vertex_count(&self, count: u64) -> Result<usize, ReadError> {
        let before_subsampling = self.options.subsample.map_or(0, |_| Limits::default().vertices);
        let limit = self.options.limits.vertices.max(before_subsampling).min(1 << 30);
        if count <= limit {
            return Ok(count as usize);
        }
        let error = ReadError::too_large(count, limit, "vertex", "use a part or a sample of the data");
        let could_subsample = count <= Limits::default().vertices;
        Err(if could_subsample { error.or([Setting::Subsample(Some(500))], "if they are points") } else { error })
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
        let separator = self.layout.and_then(|layout| layout.separator);
        let (cause, remedy) = if matches!(self.threshold, Some(Threshold::Value(value)) if value.is_nan()) {
            ("the threshold is NaN", "give a number")
        } else if self.knn == Some(0) {
            ("the neighbour count is 0", "give 1 or more")
        } else if self.subsample == Some(0) {
            ("the size of the subsample is 0", "give 1 or more")
        } else if !self.period.iter().all(|&period| period > 0.0) {
            ("a period is not positive", "give the length of the box, or inf for a coordinate that does not wrap")
        } else if !self.period.is_empty() && self.metric.is_some_and(Metric::is_angular) {
            ("a period applies only to the metrics euclidean, manhattan and chebyshev", "leave it out")
        } else if self.absent.is_some_and(|value| !value.is_finite()) {
            ("the absent value is not finite", "give a finite number")
        } else if separator.is_some_and(|mark| !matches!(mark, '\t' | ' '..='~')) {
            ("the layout's separator is not printable ASCII", "give a tab or a printable character")
        } else {
            return Ok(());
        };
        Err(ReadError::new(cause, remedy).because(Fault::UnsuitableOption))
    }
}
