//! Tries an error's suggestions, so that only those that work are offered.

use std::mem::discriminant;

use super::{Fault, Problem, ReadAttempt, ReadError, ReadOptions, Suggestion, dispatch};

/// Each trial reads the file again. For a larger file that takes too long, and suggestions are offered untried.
const LARGEST_TRIED_FILE: usize = 20_000_000;
/// How many further faults one suggestion may be extended to get past.
const MOST_EXTENSIONS: usize = 2;

pub(super) fn with_working_suggestions(error: ReadError, bytes: &[u8], options: &ReadOptions) -> ReadError {
    let has_offers = matches!(&error.problem, Problem::TooLarge(offers) if !offers.is_empty());
    if has_offers || bytes.len() > LARGEST_TRIED_FILE {
        return error;
    }
    let mut working = Vec::<Suggestion>::new();
    let mut next_fault = None;
    for suggestion in error.suggestions() {
        match completed(suggestion.clone(), bytes, options, MOST_EXTENSIONS) {
            Ok(suggestion) if working.iter().any(|other| other.settings == suggestion.settings) => {}
            Ok(suggestion) => working.push(suggestion),
            Err(fault) => next_fault = next_fault.or(Some(fault)),
        }
    }
    let needs_a_choice = error.advice().is_empty() || error.fault == Fault::Ambiguous;
    match next_fault {
        // No suggestion works, so the useful error is the fault that the first suggestion runs into.
        Some(fault) if working.is_empty() && needs_a_choice => {
            let has_no_advice = fault.advice().is_empty() || fault.fault == Fault::Ambiguous;
            let fault = if has_no_advice { fault.advising("check the file and the options") } else { fault };
            let problem = if fault.fault == Fault::Ambiguous { Problem::Invalid } else { fault.problem.clone() };
            ReadError { problem, ..fault }.with_suggestions(Vec::new())
        }
        _ => error.with_suggestions(working),
    }
}

/// The suggestion, with any further settings that it needs to work; or else the fault that it runs into.
fn completed(
    suggestion: Suggestion,
    bytes: &[u8],
    options: &ReadOptions,
    extensions: usize,
) -> Result<Suggestion, ReadError> {
    let changed = suggestion.applied_to(options);
    let mut trial = ReadAttempt { is_trial: true, ..ReadAttempt::new(&changed) };
    let Err(fault) = dispatch::read(bytes, &mut trial) else { return Ok(suggestion) };
    let is_compatible = |further: &&Suggestion| {
        further.settings.iter().all(|new| suggestion.settings.iter().all(|old| discriminant(old) != discriminant(new)))
    };
    let extended = |further: &Suggestion| {
        let settings = [&suggestion.settings[..], &further.settings].concat();
        completed(Suggestion::new(settings, &suggestion.purpose), bytes, options, extensions.checked_sub(1)?).ok()
    };
    fault.suggestions().iter().filter(is_compatible).take(2).find_map(extended).ok_or(fault)
}
