//! A lab's code: the user's own, and any that its link brings.

use crate::bench::{Bench, Code, OPEN_CODE};
use crate::pages::progress;
use crate::pages::site::Site;
use leptos::prelude::*;
use voronoi_course::pack;
use voronoi_experiments::settings::common::CODE;
use voronoi_scenes::labs::Edits;

/// The labs' code is kept with the reader's progress, as if of a chapter with this name.
const LABS: &str = "labs";

/// It is the site's for as long as the lab is open.
pub fn of_lab(site: Site, bench: Bench) -> Code {
    let (code, linked) = (progress::code(LABS, bench.ui.lab.key), bench.value(CODE));
    let packed = move || linked.get().filter(|value| value != OPEN_CODE);
    let damaged = "The code in this link is damaged or cut short. Ask for the whole link, or for its file.";
    let offer =
        move |packed: &String| match pack::unpack(packed).and_then(|bytes| voronoi_tables::decode(&bytes)) {
            Ok(text) => code.offer(text),
            Err(_) => site.notices.add(damaged.into()),
        };
    Effect::watch(packed, move |packed, _, _| packed.iter().for_each(offer), true);
    // The address must not go on naming code that no longer shows.
    let forget = move |is_gone: &bool| {
        if *is_gone && untrack(packed).is_some() {
            bench.show(bench.settings.get_untracked().but(CODE, Some(OPEN_CODE.into())));
        }
    };
    Effect::watch(move || code.foreign.read().is_none(), move |is_gone, _, _| forget(is_gone), false);
    site.code.set_value(Some(code));
    code
}

/// Opens a file in the lab's pane.
pub fn open(bench: Bench, code: Code, bytes: &[u8]) -> Result<(), String> {
    code.open(bytes)?;
    bench.try_edit(Edits::default().set(CODE, Some(OPEN_CODE.into())))
}
