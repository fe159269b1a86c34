//! The small table in which the user sees, and changes, the role of each of a file's columns.

use super::files::{Files, Reading};
use leptos::prelude::*;
use voronoi_experiments::settings::Setting;
use voronoi_marking::import::{Role, Table};
use voronoi_scenes::words;

/// The rows of a file that it shows.
const ROWS_SHOWN: usize = 3;

pub fn roles_table(files: Files, id: usize, table: &Table, reading: Memo<Reading>) -> impl IntoView + use<> {
    let row = |(place, column): (usize, &voronoi_tables::Column)| {
        let pick = move |event| {
            if let Some(role) = Role::read(&event_target_value(&event)) {
                files.change(id, |file| {
                    // A first pick of the SNR replaces the guess, and the other columns are guessed again.
                    file.chosen.retain(|pair| pair.0 != place);
                    if role != Role::Snr {
                        let kept = reading
                            .get_untracked()
                            .roles
                            .into_iter()
                            .enumerate()
                            .filter(|&(other, now)| now == role && other != place);
                        file.chosen.extend(kept);
                    }
                    file.chosen.push((place, role));
                });
            }
        };
        let option = move |&(value, label): &(&'static str, &'static str)| {
            view! {
                <option
                    value=value
                    prop:selected=move || {
                        reading.read().roles.get(place).is_some_and(|role| role.name() == value)
                    }
                >
                    {label}
                </option>
            }
        };
        let cells = words::list(
            column.cells.iter().take(ROWS_SHOWN + 1).map(|cell| cell.text.chars().take(12).collect()),
            6 * ROWS_SHOWN,
        );
        let name: String =
            if column.name.is_empty() { table.title(place) } else { column.name.chars().take(40).collect() };
        view! {
            <tr>
                <th scope="row">{name}</th>
                <td>
                    <select aria-label=format!("Role of {}", table.title(place)) on:change=pick>
                        {Role::CHOICES.iter().map(option).collect_view()}
                    </select>
                </td>
                <td>{cells}</td>
            </tr>
        }
    };
    view! {
        <table class="roles">
            <tbody>{table.columns.iter().enumerate().map(row).collect_view()}</tbody>
        </table>
    }
}
