//! The first rows of a table, with a menu above each column for choosing its role.

use yew::prelude::*;

use crate::explorer::page::widgets::choice;
use crate::format::{Format, Preview, Role};

/// The roles after one column is given a new role. Points, edges and grids do not mix, so other columns may change too.
fn with_role(roles: &[Role], column: usize, role: Role) -> Vec<Role> {
    let has_ends = roles.iter().any(|role| matches!(role, Role::Source | Role::Target));
    let follow = |other: Role| match (role, other) {
        (Role::Coordinate, Role::Source | Role::Target | Role::Value) => Role::Coordinate,
        (Role::Source | Role::Target | Role::Value, Role::Coordinate) => Role::Unused,
        // Giving a column the role of another swaps the two.
        (Role::Source | Role::Target | Role::Value, _) if other == role && has_ends => roles[column],
        (Role::Source | Role::Target, Role::Value) if !has_ends => Role::Unused,
        _ => other,
    };
    roles.iter().enumerate().map(|(at, &other)| if at == column { role } else { follow(other) }).collect()
}

/// The format and the columns (numbered from 1) that the roles stand for, or a message that says which role is missing.
pub(super) fn reading_of(roles: &[Role]) -> Result<(Format, Vec<usize>), &'static str> {
    let columns_with = |role: Role| Vec::from_iter((1..=roles.len()).filter(|column| roles[column - 1] == role));
    let sources = columns_with(Role::Source);
    let targets = columns_with(Role::Target);
    let values = columns_with(Role::Value);
    let coordinates = columns_with(Role::Coordinate);
    match (sources.len(), targets.len()) {
        (1, 1) => Ok((Format::Edges, [sources, targets, values].concat())),
        (0, 0) if !coordinates.is_empty() => Ok((Format::PointCloud, coordinates)),
        (0, 0) if !values.is_empty() => Ok((Format::Grid, values)),
        (0, 0) => Err("Give some column a role."),
        _ => Err("An edge needs one source and one target."),
    }
}

/// Without `change` the roles are only shown.
pub(super) fn table(preview: &Preview, roles: &[Role], change: Option<Callback<Vec<Role>>>) -> Html {
    let widest = preview.rows.iter().chain([&preview.header]).map(Vec::len).max().unwrap_or(0);
    let shown = widest.min(roles.len());
    let menu = |column: usize| {
        let Some(change) = &change else { return html! { {roles[column].to_string()} } };
        let all = roles.to_vec();
        let options =
            [Role::Source, Role::Target, Role::Value, Role::Coordinate, Role::Label, Role::Unused].into_iter();
        // The label column is detected and cannot be chosen, so only that column's menu lists the role.
        let options = options
            .filter(|&role| role != Role::Label || roles[column] == role)
            .map(|role| (role, role.to_string(), role.to_string()));
        choice("Role of the column", options, &roles[column], change.reform(move |role| with_role(&all, column, role)))
    };
    let name = |column: usize| match preview.header.get(column) {
        Some(name) if !name.is_empty() => name.clone(),
        _ => (column + 1).to_string(),
    };
    html! {
        <div class="preview" tabindex="0" role="group" aria-label="The first rows" data-testid="preview">
            <table>
                <thead>
                    <tr>for column in 0..shown { <td>{menu(column)}</td> }</tr>
                    <tr>for column in 0..shown { <th scope="col">{name(column)}</th> }</tr>
                </thead>
                <tbody>
                    for row in &preview.rows {
                        <tr>for (cell, role) in row.iter().zip(roles) { <td class={classes!((*role == Role::Unused).then_some("unused"))}>{cell}</td> }</tr>
                    }
                </tbody>
            </table>
            if shown < roles.len() { <p class="aside">{format!("The first {shown} of {} columns.", roles.len())}</p> }
        </div>
    }
}
