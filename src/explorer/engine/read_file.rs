//! Reading a file with the user's choices, and wording what comes of it for the page.

use crate::explorer::protocol::{FileReading, Offer, Refusal, page_options};
use crate::format::{self, Cut, Loaded, Note, Problem, ReadError, ReadOptions, Setting, Suggestion};
use crate::number::Exact;
use crate::words::counted;

pub(super) fn read(name: &str, bytes: &[u8], chosen: &ReadOptions) -> Result<(Loaded, FileReading), Refusal> {
    let options = page_options(chosen, name);
    let loaded = format::read(bytes, &options).map_err(|error| refusal(&error, &options))?;
    let suggestions = loaded.notes.iter().filter_map(|note| note.suggestion.as_ref());
    let offers = suggestions.map(|suggestion| offer(suggestion, &options)).collect();
    let guesses = loaded.notes.iter().filter(|note| note.is_guess).map(Note::to_string).collect();
    let reading = FileReading { recorded: loaded.options.clone(), preview: loaded.preview.clone(), guesses, offers };
    Ok((loaded, reading))
}

fn offer(suggestion: &Suggestion, options: &ReadOptions) -> Offer {
    let words = |settings: &[Setting]| settings.iter().map(Setting::to_string).collect::<Vec<_>>().join(" and ");
    let text = match &suggestion.settings[..] {
        [Setting::Format(format)] => format!("Read as {}", format.description()),
        [Setting::Format(format), rest @ ..] => format!("Read as {}, with {}", format.description(), words(rest)),
        settings => format!("Read with {}", words(settings)),
    };
    Offer { text, reading: suggestion.applied_to(options) }
}

fn refusal(error: &ReadError, options: &ReadOptions) -> Refusal {
    let mut offers: Vec<Offer> = error.suggestions().iter().map(|suggestion| offer(suggestion, options)).collect();
    if let Problem::TooLarge(cuts) = &error.problem {
        for (offer, cut) in offers.iter_mut().zip(cuts) {
            offer.text = match cut.cut {
                Cut::Threshold(value) => format!("Threshold {}: {}", Exact(value), cut.size()),
                Cut::Knn(count) => format!("{}: {}", counted(count, "nearest neighbour"), cut.size()),
                Cut::Subsample(size) => format!("Subsample of {}: {}", counted(size, "point"), cut.size()),
            };
        }
    }
    let place = error.place.map(|place| format!("{place}: ")).unwrap_or_default();
    Refusal {
        message: format!("{place}{}; {}.", error.cause, error.remedy),
        offers,
        reading: error.reading().map(str::to_owned),
        preview: error.preview().cloned().map(Box::new),
    }
}
