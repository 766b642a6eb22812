//! From an input to its filtration.

use std::cell::OnceCell;
use std::f64::consts::PI;
use std::rc::Rc;
use std::sync::Arc;

use super::cloud::{self, EditableCloud, Plane};
use super::edit::{EditableFiltration, Edited};
use super::error::{EditError, SourceError};
use super::normalisation::DrawnPosition;
use super::{read_file, subdivision};
use crate::explorer::address::from_word;
use crate::explorer::protocol::{Edit, FileReading, Input, LIMITS, Refusal, SAMPLE_SIZES, Sample, Source};
use crate::explorer::saved_work::{self, CloudRule, Provenance, SavedWorkError};
use crate::format::{Format, Metric, Threshold};
use crate::{Family, Filtration, Kind, Parameters};

pub(super) struct Document {
    pub filtration: Arc<Filtration>,
    pub provenance: Provenance,
    /// `Some` if the source is a planar cloud, even if edits have since made it a plain filtration.
    pub plane: Option<Plane>,
    pub format: Option<Format>,
    pub notices: Vec<String>,
    pub reading: Option<FileReading>,
    /// Where the vertices are drawn. This is computed on demand, since only the worker that draws needs it.
    places: OnceCell<Vec<DrawnPosition>>,
}

/// An input's filtration before and after its edits.
pub(super) struct Documents {
    pub source: Rc<Document>,
    pub edited: Rc<Document>,
}

pub(super) enum Opened {
    Documents(Documents),
    /// The input was saved work or a link, which holds this input and perhaps a view.
    SavedWork(Box<Input>, Option<String>),
}

impl Document {
    fn new(filtration: Filtration, provenance: Provenance) -> Document {
        Document {
            plane: provenance.cloud.as_ref().and_then(|rule| Plane::of(&filtration, rule)),
            filtration: Arc::new(filtration),
            provenance,
            format: None,
            notices: Vec::new(),
            reading: None,
            places: OnceCell::new(),
        }
    }

    pub(super) fn places(&self) -> &[DrawnPosition] {
        self.places.get_or_init(|| subdivision::places(&self.filtration, &self.provenance.barycentres))
    }

    /// The document after one or more edits. A cloud becomes a plain filtration at the first edit that is not a
    /// point edit.
    pub(super) fn edited(&self, edits: &[Edit]) -> Result<Document, EditError> {
        let point_edit_count = edits.iter().take_while(|edit| cloud::is_point_edit(edit)).count();
        let Some(rule) = self.provenance.cloud.clone().filter(|_| point_edit_count > 0) else {
            let draft = EditableFiltration::new(&self.filtration, self.places());
            return self.with_plain_edits(draft.of_subdivision(&self.provenance.barycentres), edits);
        };
        let (point_edits, plain_edits) = edits.split_at(point_edit_count);
        let mut points = EditableCloud::new(&self.filtration, self.places(), rule, self.plane);
        for edit in point_edits {
            points.apply(edit)?;
        }
        let (filtration, places) = points.finish()?;
        if plain_edits.is_empty() {
            return Ok(self.with_filtration(filtration, places, self.provenance.clone()));
        }
        let draft = EditableFiltration::new(&filtration, &places).drawn_as(&self.filtration);
        self.with_plain_edits(draft, plain_edits)
    }

    fn with_plain_edits(&self, mut draft: EditableFiltration, edits: &[Edit]) -> Result<Document, EditError> {
        for edit in edits {
            draft.apply(edit)?;
        }
        let Edited { filtration, places, barycentres } = draft.finish_with_barycentres()?;
        let is_newly_subdivided = self.provenance.barycentres.is_empty() && !barycentres.is_empty();
        let provenance = Provenance { cloud: None, is_negated: self.provenance.is_negated, barycentres };
        let mut document = self.with_filtration(filtration, places, provenance);
        if is_newly_subdivided {
            let note = "The values are neither flag nor lower-star, so the complex was subdivided: each simplex became a vertex with its value. The diagrams are the same.";
            document.notices.push(note.into());
        }
        Ok(document)
    }

    fn with_filtration(&self, filtration: Filtration, places: Vec<DrawnPosition>, provenance: Provenance) -> Document {
        Document {
            filtration: Arc::new(filtration),
            provenance,
            plane: self.plane,
            format: self.format,
            notices: self.notices.clone(),
            reading: self.reading.clone(),
            places: places.into(),
        }
    }
}

impl Documents {
    /// The input with what was read in the place of its file, so that saving it need not read the file again.
    pub(super) fn as_read(&self, input: &Input) -> Result<Input, SavedWorkError> {
        let Source::File { name, .. } = &input.source else { return Ok(input.clone()) };
        let source = saved_work::source_as_read(name, &self.source.filtration, &self.source.provenance)?;
        Ok(Input { source, edits: input.edits.clone() })
    }

    /// The `data` part of a link to the input, if that is short enough.
    pub(super) fn link_data(&self, input: &Input) -> Option<String> {
        let is_generated = matches!(input.source, Source::Family(_));
        if !is_generated && !saved_work::may_fit_link(&self.source.filtration, &self.source.provenance) {
            return None;
        }
        saved_work::link_data(&self.as_read(input).ok()?)
    }
}

pub(super) fn open(input: &Input) -> Result<Opened, Refusal> {
    let source = Rc::new(match &input.source {
        Source::Link(data) => return Ok(Opened::SavedWork(Box::new(saved_work::from_link(data)?), None)),
        Source::File { name, bytes, reading } => {
            if let Some((input, view)) = saved_work::read(bytes)? {
                return Ok(Opened::SavedWork(Box::new(input), Some(view)));
            }
            let (mut loaded, reading) = read_file::read(name, bytes, reading)?;
            let provenance = Provenance::take_from(&mut loaded);
            Document {
                format: Some(loaded.format),
                notices: [vec![loaded.summary], loaded.notices].concat(),
                reading: Some(reading),
                ..Document::new(loaded.filtration, provenance)
            }
        }
        Source::Points(cloud) => {
            let provenance = Provenance { cloud: Some(CloudRule::of(cloud)), ..Provenance::default() };
            Document::new(cloud::filtration(cloud)?, provenance)
        }
        Source::Filtration { contents, .. } => {
            let (filtration, provenance) = saved_work::filtration(contents)?;
            Document::new(filtration, provenance)
        }
        Source::Family(sample) => generate(sample)?,
        Source::Blank(kind) => Document::new(blank(*kind)?, Provenance::default()),
    });
    let edited = if input.edits.is_empty() { Rc::clone(&source) } else { Rc::new(source.edited(&input.edits)?) };
    Ok(Opened::Documents(Documents { source, edited }))
}

fn blank(kind: Kind) -> Result<Filtration, SourceError> {
    let empty = match kind {
        Kind::Flag => Filtration::flag(0, []),
        Kind::LowerStar => Filtration::lower_star(Vec::new(), [[]; 0]),
    };
    Ok(empty?)
}

/// A family's member, with a notice of the command that makes it.
fn generate(Sample { family, size, seed }: &Sample) -> Result<Document, SourceError> {
    if !SAMPLE_SIZES.contains(size) {
        return Err(SourceError::SampleSize { size: *size });
    }
    let family: Family = from_word(family).ok_or(SourceError::UnknownFamily)?;
    // The threshold gives a point about 24 neighbours: enough to close up the shape, and few enough to draw.
    let share = 24.0 / f64::from(*size);
    let reach = match family {
        Family::Circle => Some((PI * share).min(1.2)),
        Family::Sphere => Some((4.0 * share).sqrt().min(1.2)),
        Family::Torus => Some((8.0 * PI * share).sqrt().min(1.8)),
        _ => None,
    };
    let threshold = reach.map(|reach| (reach * 1000.0).round() / 1000.0);
    let parameters = Parameters { vertices: Some(*size), threshold, ..Parameters::default() };
    let generated = family.generate_within(&parameters, (*seed).into(), LIMITS.edges as usize);
    let cut = threshold.map(|threshold| format!(" --threshold {threshold}")).unwrap_or_default();
    let command =
        format!("On the command line: homtrim generate {} --vertices {size}{cut} --seed {seed}", family.name());
    let filtration = generated?;
    // The families that have a threshold are the Rips filtrations of their points.
    let cloud = threshold.zip(filtration.position(0)).map(|(threshold, point)| CloudRule {
        dimension: point.len(),
        metric: Metric::Euclidean,
        period: Vec::new(),
        threshold: Some(Threshold::Value(threshold)),
        knn: None,
    });
    let provenance = Provenance { cloud, ..Provenance::default() };
    Ok(Document { notices: vec![command], ..Document::new(filtration, provenance) })
}
