//! The stills of a figure's controls. They show its settings, and cannot be moved.

use crate::text::escaped;
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::{DRAW, SEED};
use voronoi_experiments::settings::{Choice, Kind, Param};
use voronoi_scenes::labs::{Control, Page};

/// The controls of these keys, if there are any.
pub fn chosen(settings: &Settings, keys: &[&str]) -> Option<String> {
    let page = Page::of(settings.lab());
    let rows: String = Control::rows(page.lab, keys).map(|param| row(settings, param)).collect();
    let actions = page.actions.iter().filter(|action| keys.contains(&action.key)).map(|action| action.label);
    let (fresh, has_hunts) = (format!("New {}", page.unit), keys.contains(&DRAW.name()));
    let draws = [&*fresh].into_iter().chain(page.hunts.iter().filter(|_| has_hunts).map(|hunt| hunt.label));
    let draws = draws.filter(|_| has_hunts || keys.contains(&SEED.name()));
    (!keys.is_empty())
        .then(|| format!(r#"<div class="controls">{rows}{}{}</div>"#, buttons(actions), buttons(draws)))
}

fn buttons<'a>(labels: impl Iterator<Item = &'a str>) -> String {
    match labels.map(|label| format!("<button disabled>{}</button>", escaped(label))).collect::<String>() {
        none if none.is_empty() => none,
        all => format!(r#"<div class="buttons draws">{all}</div>"#),
    }
}

fn row(settings: &Settings, param: &'static Param) -> String {
    let (value, name) = (settings.in_force(param).into_owned(), escaped(param.label));
    let shown = escaped(&Control::text(param, value.clone()));
    let typed = format!(r#"<input type="text" aria-label="{name}" value="{shown}" disabled>"#);
    let choices = || {
        param
            .choices()
            .iter()
            .filter_map(|&choice| Some((choice.0, Control::label(settings, param, choice)?)))
    };
    let control = match Control::of(param) {
        Control::Slider([least, most, step]) => format!(
            "<div class=\"reading\"><label>{name}</label>{typed}<span>{}</span></div><input type=\"range\" \
             aria-label=\"{name}\" min=\"{least}\" max=\"{most}\" step=\"{step}\" value=\"{}\" disabled>",
            param.display(""),
            Control::place(param, &value).unwrap_or(least),
        ),
        Control::Typed => format!("<label><span>{name}</span>{typed}</label>"),
        Control::Menu => {
            let picked = choices().find(|choice| choice.0 == value).map_or("", |choice| choice.1);
            format!(
                "<label><span>{name}</span><select disabled><option>{}</option></select></label>",
                escaped(picked)
            )
        }
        Control::Buttons => {
            let button = |(choice, label): Choice| {
                let picked = Control::is_picked(settings, param, choice);
                format!(r#"<button aria-pressed="{picked}" disabled>{}</button>"#, escaped(label))
            };
            let class = if let Kind::Curves(_) = param.kind { "chips" } else { "segments" };
            let all: String = choices().map(button).collect();
            format!(r#"<div class="choices"><span>{name}</span><div class="{class}">{all}</div></div>"#)
        }
    };
    format!(r#"<div class="control{}">{control}</div>"#, if param.narrow { " narrow" } else { "" })
}
