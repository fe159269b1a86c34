//! Reading and writing links.

use super::{Param, Settings};
use crate::figures;
use crate::labs::{self, LABS};

/// The most bytes in a link.
pub const LONGEST_LINK: usize = 200_000;

/// The keys that outlast a change of a lesson's step.
pub const FRAMING: [&str; 4] = ["lesson", "only", "controls", "workers"];

/// The most problems reported for one link.
const MOST_NOTICES: usize = 8;

/// A user's text, cut short and stripped of control characters, to be named in a message.
pub fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(40).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("“{shown}{}”", if text.chars().nth(40).is_some() { "…" } else { "" })
}

/// The keys and values of a whole URL, or of the part after `#`.
pub fn pairs(link: &str) -> Vec<(String, String)> {
    let fragment = link.split_once('#').map_or(link, |(_, fragment)| fragment).trim();
    // A plus belongs to a number such as 1e+5, and is no space.
    let fragment = fragment.replace('+', "%2B");
    form_urlencoded::parse(fragment.as_bytes())
        .map(|(key, value)| (key.trim().into(), value.trim().into()))
        .collect()
}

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
    let stops = |key: &str| key == "errors" || key == "trials";
    let mut preset = pairs(figure.link);
    preset.retain(|(key, _)| !given.iter().any(|(own, _)| own == key || (stops(own) && stops(key))));
    given.extend(preset);
    Ok(())
}

impl Settings {
    /// Reads a link, and refuses it if anything in it is wrong.
    pub fn from_link(link: &str) -> Result<Self, String> {
        let (settings, problems) = Self::from_link_leniently(link);
        if problems.is_empty() { Ok(settings) } else { Err(problems.join(" ")) }
    }

    /// Reads a link. Each bad value falls back to its default alone, and gets a sentence that says why.
    pub fn from_link_leniently(link: &str) -> (Self, Vec<String>) {
        if link.len() > LONGEST_LINK {
            return (
                Self::new(LABS[0]),
                vec![format!("The link is longer than the limit of {LONGEST_LINK} characters.")],
            );
        }
        let (mut pairs, mut problems) = (pairs(link), Vec::new());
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
        problems.extend(settings.reconcile());
        (settings, problems)
    }

    /// Whether the link names a step of a lesson and leaves the scene to it.
    pub fn names_only_a_lesson(&self) -> bool {
        self.given("lesson").is_some()
            && !self.link_where(|param| !FRAMING.contains(&param.key)).contains('&')
    }

    /// The link, without `#`.
    pub fn link(&self) -> String {
        self.link_where(|_| true)
    }

    /// The link with only the parameters that `keep` accepts.
    pub fn link_where(&self, keep: impl Fn(&Param) -> bool) -> String {
        let given =
            self.lab.params().filter(|param| keep(param)).filter_map(|p| Some((p.key, self.given(p.key)?)));
        // Stored values hold only letters, digits and ,.:;@-, so none needs escaping.
        given.fold(format!("lab={}", self.lab.key), |link, (key, value)| format!("{link}&{key}={value}"))
    }
}
