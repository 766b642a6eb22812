//! The chained bound: the bars that have been paid for, beside the paper's bounds.

use yew::prelude::*;

use crate::Schedule;
use crate::explorer::page::draw::figure::{Point, distance_to_segment, nearest};
use crate::explorer::page::draw::palette::Palette;
use crate::explorer::page::plot::paid_bars::{Role, Row, paid_bars};
use crate::explorer::page::widgets::{Dispatch, fact, picture, pointer, term, text_button, use_palette, use_size};
use crate::explorer::protocol::{DeletionBar, GeneratorReport, Goal, PaidBars, Scene, Snapshot};
use crate::explorer::state::{Shared, WorkAction};
use crate::explorer::words::short_bound;
use crate::words::{counted, grouped};

#[derive(PartialEq, Properties)]
pub(crate) struct BoundProps {
    pub scene: Shared<Scene>,
    pub snapshot: Shared<Snapshot>,
    pub paid: Option<Shared<PaidBars>>,
    /// The selection's report, if the budget refuses it.
    pub refusal: Option<Shared<GeneratorReport>>,
    pub schedule: Schedule,
    pub send: Dispatch,
}

fn go_to(paid: &DeletionBar) -> WorkAction {
    WorkAction::FollowRequested(Goal::Step(paid.step))
}

struct Drawn {
    plot: Html,
    /// The deletion of each row, with its middle line.
    rows: Vec<(DeletionBar, [Point; 2])>,
    /// The highlighted chain: the chain that the selection would make too long, or else the longest chain.
    chain: Vec<DeletionBar>,
}

fn draw(
    BoundProps { scene, snapshot, refusal, .. }: &BoundProps,
    paid: &PaidBars,
    size: Point,
    palette: Palette,
) -> Drawn {
    let chain = match refusal {
        Some(report) => report.chain.clone(),
        None => paid.shown.iter().copied().filter(|bar| bar.is_in_longest_chain).collect(),
    };
    let is_among = |bars: &[DeletionBar], wanted: &DeletionBar| {
        bars.iter().any(|other| other.step == wanted.step && other.bar == wanted.bar)
    };
    let mut bars = paid.shown.clone();
    bars.extend(chain.iter().filter(|bar| !is_among(&paid.shown, bar)));
    bars.sort_by_key(|bar| bar.step);
    let row = |deletion: &DeletionBar| Row {
        name: scene.name(scene.candidate(deletion.candidate)),
        bar: deletion.bar,
        role: if is_among(&chain, deletion) { Role::InChain } else { Role::Other },
    };
    let mut rows: Vec<Row> = bars.iter().map(row).collect();
    let mut caption = format!("longest chain: {}", short_bound(snapshot.bound));
    if let Some(report) = refusal
        && let Some(refused) = report.refused_bar
    {
        let name = scene.name(report.generator);
        caption = format!("with {name}: {}, over budget", report.digits.show(refused.chain_length));
        rows.push(Row { name, bar: refused.bar, role: Role::Refused });
    }
    let plotted = paid_bars(&rows, &caption, size, palette);
    Drawn { plot: picture(plotted.svg), rows: bars.into_iter().zip(plotted.lines).collect(), chain }
}

#[component]
pub(crate) fn Bound(props @ BoundProps { scene, snapshot, paid, refusal, send, .. }: &BoundProps) -> Html {
    let (node, size) = use_size();
    let palette = use_palette();
    let memo = use_memo((paid.clone(), refusal.clone(), size, palette), |(paid, _, size, palette)| {
        let paid = paid.as_ref().filter(|paid| paid.total > 0)?;
        Some(draw(props, paid, (*size)?, *palette))
    });
    let onclick = send.filter_map({
        let node = node.clone();
        let memo = memo.clone();
        move |event: MouseEvent| {
            let at = pointer(&node, &event);
            let drawn = memo.as_ref().as_ref()?;
            let rows = drawn.rows.iter().map(|(paid, line)| (paid, distance_to_segment(at, *line)));
            Some(go_to(nearest(rows, 12.0)?))
        }
    });
    let drawn = memo.as_ref().as_ref();
    let count = paid.as_ref().filter(|paid| paid.total > 0).map(|paid| match paid.shown.len() {
        shown if shown < paid.total as usize => {
            format!("the longest {} of {}", grouped(shown as u64), counted(paid.total, "bar"))
        }
        _ => format!("{}, first deletion on top", counted(paid.total, "bar")),
    });
    let chain = drawn.map_or(&[][..], |drawn| &drawn.chain);
    html! {
        <div class="diagram bound" data-testid="paid-bars">
            <figure>
                <h3>{"Bars paid for"}<span class="status">{count}</span></h3>
                <div class="frame" ref={node}>
                    if let Some(Drawn { plot, .. }) = drawn {
                        <div class="picture pointing" role="img" aria-label="The future bars of the deletions so far" {onclick}>{plot.clone()}</div>
                    } else if paid.as_ref().is_some_and(|paid| paid.total == 0) {
                        <p class="status">{"Nothing has been paid: no deletion so far had a future bar. Set an error budget to allow some."}</p>
                    }
                </div>
            </figure>
            <div class="points" tabindex="0" role="group" aria-label="Bounds">
                <dl class="values" data-testid="bounds">
                    {fact(term("chained bound"), short_bound(snapshot.bound))}
                    if props.schedule != Schedule::Sequential { {fact(term("round bound"), short_bound(snapshot.round_bound))} }
                    {fact(term("sum of costs"), short_bound(snapshot.additive_bound))}
                    if let Some((_, a_priori)) = snapshot.a_priori { {fact(term("a priori"), short_bound(a_priori))} }
                </dl>
                if !chain.is_empty() {
                    <h3>{"The lit chain"}</h3>
                    <p class="chips">for paid in chain { {text_button(scene.name(scene.candidate(paid.candidate)), send.on(go_to(paid)))} }</p>
                    <p class="aside">{"A bar continues a chain if it is paid for later, and covers the chain's end."}</p>
                }
            </div>
        </div>
    }
}
