//! From an input to its filtration.

use std::cell::OnceCell;
use std::f64::consts::PI;
use std::sync::Arc;

use super::edit::{EditableFiltration, Edited};
use super::error::SourceError;
use super::normalisation::Place;
use super::{read_file, subdivision};
use crate::explorer::address::from_word;
use crate::explorer::protocol::{FileReading, Input, LIMITS, Refusal, SAMPLE_SIZES, Sample, Source};
use crate::explorer::saved_work;
use crate::format::Format;
use crate::{Family, Filtration, Kind, Parameters};

pub(super) struct Document {
    pub filtration: Arc<Filtration>,
    pub format: Option<Format>,
    pub notices: Vec<String>,
    pub reading: Option<FileReading>,
    /// The simplex of each vertex if the filtration is a subdivision, and otherwise empty.
    pub barycentres: Vec<Vec<u32>>,
    /// Only the worker that draws needs a layout.
    places: OnceCell<Vec<Place>>,
}

pub(super) enum Opened {
    Document(Box<Document>),
    /// Another input, perhaps with a view.
    SavedWork(Box<Input>, Option<String>),
}

impl Document {
    fn new(filtration: Filtration, notices: Vec<String>) -> Document {
        let (format, reading, barycentres, places) = Default::default();
        Document { filtration: Arc::new(filtration), format, notices, reading, barycentres, places }
    }

    pub(super) fn places(&self) -> &[Place] {
        self.places.get_or_init(|| subdivision::places(&self.filtration, &self.barycentres))
    }
}

pub(super) fn open(input: &Input) -> Result<Opened, Refusal> {
    let mut document = match &input.source {
        Source::Link(data) => return Ok(Opened::SavedWork(Box::new(saved_work::from_link(data)?), None)),
        Source::File { name, bytes, reading } => {
            if let Some((input, view)) = saved_work::read(bytes)? {
                return Ok(Opened::SavedWork(Box::new(input), Some(view)));
            }
            let (loaded, reading) = read_file::read(name, bytes, reading)?;
            let document = Document::new(loaded.filtration, [vec![loaded.summary], loaded.notices].concat());
            Document {
                format: Some(loaded.format),
                reading: Some(reading),
                barycentres: loaded.barycentres,
                ..document
            }
        }
        Source::Family(sample) => {
            generate(sample).map(|(filtration, command)| Document::new(filtration, vec![command]))?
        }
        Source::Blank(kind) => Document::new(blank(*kind)?, Vec::new()),
    };
    if !input.edits.is_empty() {
        let mut draft =
            EditableFiltration::new(&document.filtration, document.places()).of_subdivision(&document.barycentres);
        input.edits.iter().try_for_each(|edit| draft.apply(edit))?;
        let Edited { filtration, places, barycentres } = draft.finish_with_barycentres()?;
        if document.barycentres.is_empty() && !barycentres.is_empty() {
            let note = "The values are neither flag nor lower-star, so the complex was subdivided: each simplex became a vertex with its value. The diagrams are the same.";
            document.notices.push(note.into());
        }
        (document.filtration, document.places, document.barycentres) =
            (Arc::new(filtration), places.into(), barycentres);
    }
    Ok(Opened::Document(Box::new(document)))
}

fn blank(kind: Kind) -> Result<Filtration, SourceError> {
    let empty = match kind {
        Kind::Flag => Filtration::flag(0, []),
        Kind::LowerStar => Filtration::lower_star(Vec::new(), [[]; 0]),
    };
    Ok(empty?)
}

/// A family's member, and the command that makes it.
fn generate(Sample { family, size, seed }: &Sample) -> Result<(Filtration, String), SourceError> {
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
    Ok((generated?, command))
}
