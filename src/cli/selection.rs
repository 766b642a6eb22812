//! The options that name one edge or vertex.

use clap::Args;

use super::Failure;
use super::terminal::name;
use crate::words::{counted, quoted};
use crate::{Filtration, Generator};

#[derive(Args, Default, PartialEq)]
pub(super) struct Selection {
    /// The edge between the vertices with these labels; a vertex without a label goes by its index
    #[arg(long, num_args = 2, value_names = ["A", "B"], allow_negative_numbers = true, action = clap::ArgAction::Set)]
    edge: Option<Vec<String>>,
    /// The vertex with this label
    #[arg(long, value_name = "A", conflicts_with = "edge", allow_negative_numbers = true)]
    vertex: Option<String>,
    /// A and B are indices from 0, whatever the labels are
    #[arg(long)]
    by_index: bool,
}

impl Selection {
    /// The generator that is named, if any is.
    pub fn generator(&self, filtration: &Filtration) -> Result<Option<Generator>, Failure> {
        let generator = match (self.edge.as_deref(), &self.vertex) {
            (Some([a, b]), _) => Some(Generator::Edge(self.find(filtration, a)?, self.find(filtration, b)?)),
            (_, Some(label)) => Some(Generator::Vertex(self.find(filtration, label)?)),
            _ => None,
        };
        if let Some(missing) = generator.filter(|&generator| filtration.value(generator).is_none()) {
            return Err(Failure::Fault(format!("there is no edge {}", name(filtration, missing.vertices()))));
        }
        Ok(generator)
    }

    fn find(&self, filtration: &Filtration, label: &str) -> Result<u32, Failure> {
        let count = filtration.vertex_count();
        let shown = quoted(label);
        if self.by_index {
            return match label.parse::<u32>() {
                Ok(index) if (index as usize) < count => Ok(index),
                _ => Err(Failure::Fault(format!("{shown} is no index of one of the {}", counted(count, "vertex")))),
            };
        }
        match filtration.vertices_labelled(label)[..] {
            [vertex] => Ok(vertex),
            [] => {
                let labels: Vec<String> =
                    (0..count.min(5) as u32).map(|vertex| quoted(&filtration.label(vertex))).collect();
                let labels = labels.join(", ");
                Err(Failure::Fault(format!("no vertex has the label {shown}; the first labels are {labels}")))
            }
            [first, second, ..] => Err(Failure::Fault(format!(
                "vertices {first} and {second} both have the label {shown}; choose one with --by-index"
            ))),
        }
    }
}
