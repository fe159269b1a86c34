//! Reading a link, which may name any lab or one of the papers' figures.

use crate::figures;
use crate::labs::{self, LABS};
use crate::settings::common::{DOCK, ERRORS, PAPER, TRIALS};
use crate::settings::{LONGEST_LINK, Settings, pairs, quoted};

/// The most problems reported for one link.
const MOST_NOTICES: usize = 8;

/// Puts a figure's settings in place of its name. The link's own values win, and so does its own rule for
/// stopping.
fn expand_figure(given: &mut Vec<(String, String)>) -> Result<(), String> {
    let Some(place) = given.iter().position(|(key, _)| key == "figure") else { return Ok(()) };
    let name = given.remove(place).1;
    let Some((_, figure)) = figures::all().find(|(key, _)| key.eq_ignore_ascii_case(&name)) else {
        return Err(format!(
            "There is no figure {}; they are named like ryan-fig3 and zhao-tableii.",
            quoted(&name)
        ));
    };
    let stops = |key: &str| key == ERRORS.name() || key == TRIALS.name();
    let mut preset = pairs(figure.link);
    preset.retain(|(key, _)| !given.iter().any(|(own, _)| own == key || (stops(own) && stops(key))));
    given.extend(preset);
    Ok(())
}

/// Drops a `dock` that names no control. One of another lab may stay, as when a link's `lab` is
/// changed by hand.
fn check_dock(settings: &mut Settings) -> Result<(), String> {
    let docked = settings.get(DOCK).unwrap_or_default();
    let is_known = |name: &str| name == "none" || LABS.iter().any(|lab| lab.param(name).is_some());
    let Some(unknown) = docked.split_terminator(',').find(|name| !is_known(name)) else { return Ok(()) };
    settings.clear(DOCK.name());
    Err(format!("dock must be none or a list of the lab’s keys, not {}.", quoted(unknown)))
}

fn strictly((settings, problems): (Settings, Vec<String>)) -> Result<Settings, String> {
    if problems.is_empty() { Ok(settings) } else { Err(problems.join(" ")) }
}

impl Settings {
    /// Reads a link, and refuses it if anything in it is wrong.
    pub fn from_link(link: &str) -> Result<Self, String> {
        strictly(Self::from_link_leniently(link))
    }

    /// The same for its keys and values.
    pub fn from_pairs(pairs: Vec<(String, String)>) -> Result<Self, String> {
        strictly(Self::from_pairs_leniently(pairs))
    }

    /// Refuses the settings that only the page can open.
    pub fn of_a_lab(self) -> Result<Self, String> {
        if self.has(PAPER) {
            Err("paper= is a page of several figures. Name one with figure=.".into())
        } else if self.names_only_a_lesson() {
            Err("lesson= alone sets a scene only in the page. Use the link under Share there.".into())
        } else {
            Ok(self)
        }
    }

    /// Reads a link. Each bad value falls back to its default alone, and gets a sentence that says why.
    pub fn from_link_leniently(link: &str) -> (Self, Vec<String>) {
        if link.len() > LONGEST_LINK {
            return (
                Self::new(LABS[0]),
                vec![format!("The link is longer than the limit of {LONGEST_LINK} characters.")],
            );
        }
        Self::from_pairs_leniently(pairs(link))
    }

    /// The same for its keys and values.
    pub fn from_pairs_leniently(mut pairs: Vec<(String, String)>) -> (Self, Vec<String>) {
        let mut problems = Vec::new();
        problems.extend(expand_figure(&mut pairs).err());
        let lab = pairs.iter().find(|(key, _)| key == "lab").map_or(LABS[0], |(_, name)| {
            labs::find(name).unwrap_or_else(|| {
                let known: Vec<_> = LABS.iter().map(|lab| lab.key).collect();
                problems.push(format!("lab must be one of {}, not {}.", known.join(", "), quoted(name)));
                LABS[0]
            })
        });
        let mut settings = Self::new(lab);
        let mut seen: Vec<&str> = Vec::new();
        for (key, value) in &pairs {
            let outcome = if seen.contains(&key.as_str()) {
                Err(format!("{key} is given more than once."))
            } else if key == "lab" {
                Ok(())
            } else {
                settings.set(key, value)
            };
            match outcome {
                Ok(()) => seen.push(key),
                Err(problem) if problems.len() < MOST_NOTICES && !problems.contains(&problem) => {
                    problems.push(problem)
                }
                Err(_) => {}
            }
        }
        problems.extend(check_dock(&mut settings).err());
        problems.extend(settings.reconcile());
        (settings, problems)
    }
}
