//! The panels. One with state of its own is a component, and the others are functions.

mod barcode;
mod bound;
mod candidates;
mod column_roles;
mod complex;
mod consequence;
mod diagrams;
mod dialogs;
mod editor;
mod export;
mod find;
mod gallery;
mod header;
mod history;
mod inspector;
mod layout;
mod lesson;
mod link;
mod log;
mod measure;
mod notices;
mod options;
mod overview;
mod props;
mod read_choices;
mod regularity;
mod run_controls;
mod slack;
mod table;
mod terms;
mod virtual_table;
mod widgets;

pub(crate) use layout::Page;
