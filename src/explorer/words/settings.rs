//! What the settings of a run are called.

use super::numbers::{short, subscript};
use crate::explorer::protocol::Settings;
use crate::{Field, Method, Order, Schedule};

pub(crate) fn field_name(field: Field) -> String {
    format!("F{}", subscript(field.modulus() as i32))
}

pub(crate) fn schedule_name(schedule: Schedule) -> &'static str {
    match schedule {
        Schedule::Sequential => "one at a time",
        Schedule::Colouring => "one colouring pass",
        Schedule::Rounds => "in rounds",
    }
}

pub(crate) fn order_name(order: Order) -> &'static str {
    match order {
        Order::Reverse => "latest first",
        Order::Forward => "earliest first",
        Order::Random => "random order",
    }
}

pub(crate) fn method_name(method: Method) -> &'static str {
    match method {
        Method::Homology => "homology",
        Method::Domination => "domination",
    }
}

/// The error that is allowed, the degrees, the field, the method, the schedule and the order.
pub(crate) fn settings_parts(settings: &Settings) -> [String; 6] {
    let error = match (settings.budget.map(short), settings.epsilon > 0.0) {
        (None, false) => "exact".into(),
        (None, true) => format!("ε = {}", short(settings.epsilon)),
        (Some(budget), false) => format!("budget {budget}"),
        (Some(budget), true) => format!("budget {budget}, ε = {}", short(settings.epsilon)),
    };
    let degrees = if settings.dim == 0 { "degree 0".into() } else { format!("degrees 0–{}", settings.dim) };
    let order = match settings.order {
        Order::Random => format!("random order {}", settings.seed),
        order => order_name(order).into(),
    };
    [
        error,
        degrees,
        field_name(settings.field),
        method_name(settings.method).into(),
        schedule_name(settings.schedule).into(),
        order,
    ]
}

/// What sets a run apart from another, such as "earliest first, domination".
pub(crate) fn distinction(settings: &Settings, other: &Settings) -> String {
    let pairs = settings_parts(settings).into_iter().zip(settings_parts(other));
    let parts: Vec<String> = pairs.filter(|(own, other)| own != other).map(|(own, _)| own).collect();
    if parts.is_empty() { "the same settings".into() } else { parts.join(", ") }
}
