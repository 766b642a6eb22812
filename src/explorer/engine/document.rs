//! From an input to its filtration.

use std::cell::OnceCell;
use std::f64::consts::PI;
use std::sync::Arc;

use super::edit::EditableFiltration;
use super::error::SourceError;
use super::normalisation::Place;
use super::{layout, saved_work};
use crate::explorer::protocol::address::from_word;
use crate::explorer::protocol::{Input, LIMITS, Offer, ReadChoices, Refusal, SAMPLE_SIZES, Sample, Source};
use crate::format::{self, Cut, Format, Problem, ReadError, ReadOptions, Threshold};
use crate::number::Exact;
use crate::{Family, Filtration, Kind, Parameters};

pub(super) struct Document {
    pub filtration: Arc<Filtration>,
    pub format: Option<Format>,
    pub notices: Vec<String>,
    /// Only the worker that draws needs a layout.
    places: OnceCell<Vec<Place>>,
}

pub(super) enum Opened {
    Document(Box<Document>),
    /// Another input, perhaps with a view.
    SavedWork(Input, Option<String>),
}

impl Document {
    pub(super) fn places(&self) -> &[Place] {
        self.places.get_or_init(|| layout::places(&self.filtration))
    }
}

pub(super) fn open(input: &Input) -> Result<Opened, Refusal> {
    let (filtration, format, notices) = match &input.source {
        Source::Link(data) => return Ok(Opened::SavedWork(saved_work::from_link(data)?, None)),
        Source::File { name, bytes, reading } => {
            if let Some((input, view)) = saved_work::read(bytes)? {
                return Ok(Opened::SavedWork(input, Some(view)));
            }
            let &ReadChoices { format, threshold, knn, negate, height } = reading;
            let options = ReadOptions {
                name: Some(name.clone()),
                format,
                threshold,
                knn,
                negate,
                height,
                limits: LIMITS,
                ..ReadOptions::default()
            };
            let loaded = format::read(bytes, &options).map_err(|error| refusal(&error, reading))?;
            (loaded.filtration, Some(loaded.format), [vec![loaded.summary], loaded.notices].concat())
        }
        Source::Family(sample) => generate(sample).map(|(filtration, command)| (filtration, None, vec![command]))?,
        Source::Blank(kind) => (blank(*kind)?, None, Vec::new()),
    };
    let mut document = Document { filtration: Arc::new(filtration), format, notices, places: OnceCell::new() };
    if !input.edits.is_empty() {
        let mut draft = EditableFiltration::new(&document.filtration, document.places());
        input.edits.iter().try_for_each(|edit| draft.apply(edit))?;
        let (filtration, places) = draft.finish()?;
        (document.filtration, document.places) = (Arc::new(filtration), places.into());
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

fn refusal(error: &ReadError, reading: &ReadChoices) -> Refusal {
    let place = error.place.map(|place| format!("{place}: ")).unwrap_or_default();
    let read_as = error.format.map(|format| format!(" It was read as {}.", format.description())).unwrap_or_default();
    let offers = match &error.problem {
        Problem::Invalid => Vec::new(),
        Problem::Ambiguous(formats) => (formats.iter())
            .map(|&format| Offer {
                text: format!("Read as {}", format.description()),
                reading: ReadChoices { format: Some(format), ..reading.clone() },
            })
            .collect(),
        Problem::TooLarge(offers) => (offers.iter())
            .map(|offer| {
                let (text, threshold, knn) = match offer.cut {
                    Cut::Threshold(value) => {
                        (format!("Threshold {}", Exact(value)), Some(Threshold::Value(value)), None)
                    }
                    Cut::Knn(count) => (format!("{count} nearest neighbours"), None, Some(count)),
                };
                Offer {
                    text: format!("{text}: {}", offer.size()),
                    reading: ReadChoices { threshold, knn, ..reading.clone() },
                }
            })
            .collect(),
    };
    Refusal { message: format!("{place}{}; {}.{read_as}", error.cause, error.remedy), offers }
}
