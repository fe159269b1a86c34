//! The stills of what stands under a figure's pictures: the player, the listing and the result.

use super::moment::Moment;
use crate::text::{Writer, escaped};
use voronoi_experiments::settings::common::STEP;
use voronoi_scenes::algorithm::{Line, Variable};
use voronoi_scenes::labs::Row;
use voronoi_scenes::words::count;

pub fn player(moment: &Moment) -> String {
    let (step, last) = (moment.look().step, moment.scene.steps());
    format!(
        "<div class=\"playing\"><p class=\"sentence\"><span>{}</span></p><div class=\"player buttons\" inert>\
         <button disabled>Restart</button><button disabled>◀</button><button class=\"primary\" disabled>Play\
         </button><button disabled>▶</button><input type=\"range\" max=\"{last}\" value=\"{step}\" disabled>\
         <span>{} of {}</span></div></div>",
        Writer::default().inline(&moment.scene.sentence(moment.look())),
        count(step as u64),
        count(last as u64),
    )
}

pub fn stepper(moment: &Moment, last: usize) -> String {
    format!(
        "<div class=\"player buttons\" inert><button disabled>◀ Back</button><button class=\"primary\" \
         disabled>Next ▶</button><span>{} of {last}</span></div>",
        moment.settings.get(STEP).unwrap_or(last).min(last)
    )
}

pub fn listing(moment: &Moment) -> String {
    let (listing, now) = (moment.scene.listing(), moment.scene.moment(moment.look()));
    let line = |Line { tag, depth, code, comment }: &Line| {
        let lit = if now.lit.contains(tag) { "lit" } else { "" };
        let [code, comment] = [code, comment].map(|text| escaped(text));
        format!(r#"<li class="{lit}" style="--depth: {depth}"><code>{code}</code> <i>{comment}</i></li>"#)
    };
    let variable = |own: &Variable| {
        let (colour, name, value) = (own.colour.css(), escaped(own.name), escaped(&own.text()));
        format!(r#"<div style="color: {colour}"><dt>{name}</dt><dd>{value}</dd></div>"#)
    };
    format!(
        "<div class=\"listed\"><section class=\"algorithm\" aria-label=\"Algorithm\">\
         <div class=\"heading\"><h2>{}</h2>\
         <div class=\"buttons\"><button disabled>Download trace</button></div></div>\
         <div class=\"procedure\"><ol>{}</ol><dl>{}</dl></div>\
         <div class=\"definitions\">{}<p class=\"note\">{}</p></div></section></div>",
        escaped(listing.title),
        listing.lines.iter().map(line).collect::<String>(),
        now.variables.iter().map(variable).collect::<String>(),
        listing.definitions.iter().map(|text| format!("<p>{}</p>", escaped(text))).collect::<String>(),
        escaped(&listing.credit()),
    )
}

/// With `labels`, only those rows.
pub fn result(moment: &Moment, labels: &[String]) -> String {
    let rows = moment
        .scene
        .result()
        .into_iter()
        .filter(|row| labels.is_empty() || labels.iter().any(|own| own == row.label));
    let row = |Row { label, value, tone }| {
        format!(
            r#"<div><dt>{}</dt><dd class="{}">{}</dd></div>"#,
            escaped(label),
            tone.class(),
            escaped(&value)
        )
    };
    let note = moment.scene.note().filter(|_| labels.is_empty());
    format!(
        r#"<div class="results"><section class="result card"><dl>{}</dl>{}</section></div>"#,
        rows.map(row).collect::<String>(),
        note.map(|note| format!(r#"<p class="note">{}</p>"#, escaped(&note))).unwrap_or_default()
    )
}
