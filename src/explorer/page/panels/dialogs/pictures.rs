//! Saving each picture as SVG or PNG.

use yew::prelude::*;

use super::export::save_button;
use crate::explorer::page::browser::files;
use crate::explorer::page::draw::camera::SharedCamera;
use crate::explorer::page::draw::complex::ComplexView;
use crate::explorer::page::draw::figure::Point;
use crate::explorer::page::draw::link;
use crate::explorer::page::draw::svg::svg;
use crate::explorer::page::plot::regularity::SlackPlot;
use crate::explorer::page::plot::{obstruction, persistence, whole_barcode};
use crate::explorer::page::widgets::Dispatch;
use crate::explorer::protocol::{CostTable, Diagrams, Settings};
use crate::explorer::state::{Action, OpenDocument, Shared, TaskStatus};

const PLOT_SIZE: Point = [380.0, 360.0];

#[derive(Clone, Copy)]
enum Picture {
    Complex,
    Link,
    Obstruction,
    /// The diagram of one side, before or now.
    Diagram(usize),
    Barcode(usize),
    Slack(SlackPlot),
}

/// Each picture with its title and the end of its file's name.
const PICTURES: [(Picture, &str, &str); 9] = [
    (Picture::Complex, "Complex", "complex"),
    (Picture::Link, "Filtered link", "link"),
    (Picture::Obstruction, "Obstruction barcode", "obstruction"),
    (Picture::Diagram(0), "Diagram before", "diagram-before"),
    (Picture::Diagram(1), "Diagram now", "diagram-now"),
    (Picture::Barcode(0), "Barcode before", "barcode-before"),
    (Picture::Barcode(1), "Barcode now", "barcode-now"),
    (Picture::Slack(SlackPlot::Slacks), SlackPlot::Slacks.name(), "rsd"),
    (Picture::Slack(SlackPlot::Windows), SlackPlot::Windows.name(), "rpd"),
];

#[derive(Clone, PartialEq, Properties)]
pub(crate) struct PicturesProps {
    pub document: Shared<OpenDocument>,
    pub view: ComplexView,
    pub camera: SharedCamera,
    pub settings: Settings,
    pub diagrams: Option<Shared<Diagrams>>,
    pub diagrams_status: TaskStatus,
    pub cost_table: Option<Shared<CostTable>>,
    pub cost_table_status: TaskStatus,
    pub send: Dispatch,
}

impl PicturesProps {
    /// Why a picture cannot be saved yet.
    fn obstacle(&self, picture: Picture) -> Option<&str> {
        let status = match picture {
            Picture::Complex => return None,
            Picture::Link | Picture::Obstruction => {
                return self.view.report.is_none().then_some("select something first");
            }
            Picture::Diagram(_) | Picture::Barcode(_) => &self.diagrams_status,
            Picture::Slack(_) => &self.cost_table_status,
        };
        match status {
            TaskStatus::Working(_) => Some("working…"),
            TaskStatus::Halted(_, reason) => Some(reason),
            TaskStatus::Idle if matches!(picture, Picture::Slack(_)) && self.cost_table.is_none() => {
                Some("open the Slack tab first")
            }
            TaskStatus::Idle => None,
        }
    }

    fn svg(&self, picture: Picture) -> Option<String> {
        let ComplexView { scene, report, t, palette, .. } = &self.view;
        Some(match picture {
            Picture::Complex => {
                let view = ComplexView { camera: self.camera.get(), size: [800.0, 560.0], ..self.view.clone() };
                svg(&view.figure())
            }
            Picture::Link => svg(&link::figure(scene, report.as_ref()?, *t, true, [400.0, 340.0], *palette)),
            Picture::Obstruction => obstruction::with_slack(report.as_ref()?, *t, self.settings.limit(), *palette),
            Picture::Diagram(side) => persistence::side(self.diagrams.as_ref()?, side, PLOT_SIZE, *palette)?,
            Picture::Barcode(side) => whole_barcode::side(self.diagrams.as_ref()?, side, PLOT_SIZE, *palette),
            Picture::Slack(plot) => plot.plot(self.cost_table.as_ref()?, None, PLOT_SIZE, *palette).svg,
        })
    }

    async fn save(self, picture: Picture, ending: &'static str, as_png: bool) {
        let Some(svg) = self.svg(picture) else { return };
        let name = self.document.file_name(&format!("-{ending}.{}", if as_png { "png" } else { "svg" }));
        let saved = if as_png { files::save_as_png(&name, &svg).await } else { files::save(&name, svg.into()) };
        if let Err(cause) = saved {
            self.send.emit(Action::ErrorOccurred(format!("The picture was not saved: {cause}.")));
        }
    }
}

#[component]
pub(crate) fn PictureFiles(props: &PicturesProps) -> Html {
    let row = |(picture, title, ending): (Picture, &'static str, &'static str)| {
        let obstacle = props.obstacle(picture);
        let offer = |label, as_png| {
            let props = props.clone();
            let save = move |_| wasm_bindgen_futures::spawn_local(props.clone().save(picture, ending, as_png));
            save_button(title, label, obstacle.is_some(), Callback::from(save))
        };
        html! {
            <>
                <span>{title}</span>
                <span class="offers">{offer("SVG", false)}{offer("PNG", true)}<span class="status">{obstacle}</span></span>
            </>
        }
    };
    html! { <div><h3>{"Pictures"}</h3><div class="form">{for PICTURES.map(row)}</div></div> }
}
