//! How much a finished run has saved, and how much more any could save.

use yew::prelude::*;

use crate::explorer::protocol::Findings;
use crate::explorer::state::Shared;
use crate::words::{counted, grouped};

#[derive(PartialEq, Properties)]
pub(crate) struct SavingsProps {
    pub survivors: usize,
    /// The word for a candidate: "edge" or "vertex".
    pub noun: &'static str,
    /// After an exact run, the lower bound on the number of survivors.
    pub fewest: Option<u32>,
    pub findings: Option<Shared<Findings>>,
    pub dim: u32,
}

#[component]
pub(crate) fn Savings(SavingsProps { survivors, noun, fewest, findings, dim }: &SavingsProps) -> Html {
    let simplices = findings.as_ref().and_then(|findings| findings.simplices);
    html! {
        <p class="savings">
            if let Some([before, now]) = simplices {
                <span data-testid="simplices" data-before={before.to_string()} data-now={now.to_string()}>
                    {format!("Of {} up to dimension {}, trimming has left {}. ", counted(before, "simplex"), dim + 1, grouped(now))}
                </span>
            }
            if let Some(fewest) = *fewest {
                <span data-testid="fewest" data-value={fewest.to_string()}>
                    {format!("At least {} {} needed for the same diagram", counted(fewest, noun), if fewest == 1 { "is" } else { "are" })}
                    {if fewest as usize == *survivors { ", so no exact run keeps fewer." } else { ", though so few may not be attainable." }}
                </span>
            }
        </p>
    }
}
