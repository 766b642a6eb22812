//! The properties of the panels that draw the complex.

use yew::prelude::*;

use crate::explorer::page::draw::camera::SharedCamera;
use crate::explorer::page::state::Store;

#[derive(Clone, PartialEq, Properties)]
pub(super) struct ComplexProps {
    pub store: Store,
    pub camera: SharedCamera,
}
