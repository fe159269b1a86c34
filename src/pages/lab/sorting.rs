//! Uses each file for what it holds, and asks where that is in doubt.

use super::pastes::{Boxes, Unsorted};
use crate::pages::site::{Sheet, Site};
use leptos::prelude::*;
use voronoi_experiments::settings::quoted;
use voronoi_marking::Kind;
use voronoi_marking::import::Table;
use voronoi_tables::{Contents, decode, find_in, is_binary};

pub fn take(site: Site, boxes: Boxes, name: &str, bytes: &[u8]) -> Result<(), String> {
    let stored = is_binary(bytes).then(|| Contents::read(bytes)).transpose()?;
    let table = stored.as_ref().map_or_else(|| Table::find(bytes), |stored| find_in(stored).map(Table::from));
    let suits_picture = match stored {
        Some(stored) => boxes.offer(name, stored.arrays),
        None => decode(bytes).is_ok_and(|text| boxes.reader_of(&text).is_some()),
    };
    match Kind::of(table.as_ref().ok(), &boxes.marks.variables(bytes), suits_picture) {
        Ok(Kind::Rates) => boxes.files.add(name, table?),
        Ok(kind) => use_as(kind, site, boxes, name, bytes),
        Err(kinds) if !kinds.is_empty() => {
            let mut unsorted = boxes.unsorted.write();
            unsorted.retain(|other| other.name != name);
            unsorted.push(Unsorted { name: name.into(), bytes: bytes.into(), kinds });
            Ok(())
        }
        // It is refused, for the cause that the user would look for.
        Err(_) if boxes.marks.are_expected() => boxes.marks.add(name, bytes),
        Err(_) => boxes.files.add(name, table?),
    }
}

fn use_as(kind: Kind, site: Site, boxes: Boxes, name: &str, bytes: &[u8]) -> Result<(), String> {
    match kind {
        Kind::Rates => boxes.files.add(name, Table::find(bytes)?),
        Kind::Decisions => boxes.marks.add(name, bytes),
        Kind::Numbers => {
            // The variables of a binary file are on offer already.
            if !is_binary(bytes) {
                boxes.fill(decode(bytes)?)?;
            }
            site.sheet.set(Some(Sheet::Import));
            Ok(())
        }
    }
}

/// A card for each file that is in doubt.
#[component]
pub fn Questions(site: Site, boxes: Boxes) -> impl IntoView {
    let card = move |Unsorted { name, bytes, kinds }| {
        let file = StoredValue::new((name.clone(), bytes));
        let remove = move || boxes.unsorted.write().retain(|other| other.name != file.read_value().0);
        let button = move |kind| {
            let pick = move |_| {
                let (name, bytes) = file.get_value();
                match use_as(kind, site, boxes, &name, &bytes) {
                    Ok(()) => remove(),
                    Err(cause) => site.notices.set(vec![format!("{}: {cause}", quoted(&name))]),
                }
            };
            let label = match kind {
                Kind::Rates => "Error rates",
                Kind::Decisions => "Decisions to mark",
                Kind::Numbers => "Numbers for the picture",
            };
            view! { <button on:click=pick>{label}</button> }
        };
        let is_recording = !kinds.contains(&Kind::Numbers);
        view! {
            <section class="card file unsorted" aria-label=format!("What is in {name}?")>
                <div class="heading">
                    <h2>{name.clone()}</h2>
                    <button aria-label=format!("Remove {name}") on:click=move |_| remove()>
                        "Remove"
                    </button>
                </div>
                <div class="verdict unsettled">
                    <p class="headline">"What is in this file?"</p>
                    <p hidden=!is_recording>
                        "If it holds received samples, the picture cannot take them all. Paste a few under \
                         Import."
                    </p>
                </div>
                <div class="buttons">{kinds.into_iter().map(button).collect_view()}</div>
            </section>
        }
    };
    move || boxes.unsorted.get().into_iter().map(card).collect_view()
}
