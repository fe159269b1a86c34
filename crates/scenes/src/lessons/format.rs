//! Reads a lesson file. docs/lessons.md describes the format for lecturers.

use voronoi_experiments::settings::{pairs, quoted};
use voronoi_experiments::{Lab, Settings, import};

#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub title: String,
    pub scene: Settings,
    /// The keys whose controls are shown. `draw` stands for the buttons that draw again.
    pub controls: Vec<&'static str>,
    pub ask: String,
    /// What revealing the answer changes.
    pub then: Vec<(&'static str, String)>,
    pub answer: String,
    /// The answer's claims, which the tests hold it to.
    pub checks: Vec<String>,
}

impl Step {
    /// The step's `scene` as the answer describes it.
    pub fn answered(&self, mut scene: Settings) -> Settings {
        self.then
            .iter()
            .for_each(|(key, value)| scene.set(key, value).expect("it was checked as it was read"));
        scene
    }
}

/// The steps of a lab's lesson, or what is wrong and on which line.
pub fn read(lab: &'static Lab, bytes: &[u8]) -> Result<Vec<Step>, String> {
    let (mut steps, mut field) = (Vec::<Step>::new(), "");
    let text = import::decode(bytes)?;
    for (number, line) in (1..).zip(text.lines().map(str::trim)).filter(|line| !line.1.is_empty()) {
        let fault = |cause: String| format!("Line {number}: {cause}");
        if let Some(title) = line.strip_prefix('#') {
            let (controls, ask, then, answer, checks) = Default::default();
            steps.push(Step {
                title: title.trim().into(),
                scene: Settings::new(lab),
                controls,
                ask,
                then,
                answer,
                checks,
            });
            field = "";
            continue;
        }
        let step = steps.last_mut().ok_or_else(|| fault("a step must begin with # and its title.".into()))?;
        let named = |name: &'static str| {
            let (start, rest) = line.split_once(':')?;
            start.trim().eq_ignore_ascii_case(name).then_some((name, rest.trim()))
        };
        let value;
        (field, value) =
            match ["link", "controls", "ask", "then", "answer", "check"].into_iter().find_map(named) {
                Some(named) => named,
                None if matches!(field, "ask" | "answer") => (field, line),
                None => {
                    return Err(fault(format!(
                        "{} must begin with link:, controls:, ask:, then:, answer: or check:.",
                        quoted(line)
                    )));
                }
            };
        fill(step, field, value).map_err(fault)?;
    }
    match steps.iter().find(|step| step.ask.is_empty()) {
        Some(step) => Err(format!("The step {} has no line that begins with ask:.", quoted(&step.title))),
        None if steps.is_empty() => Err("It has no steps.".into()),
        None => Ok(steps),
    }
}

fn fill(step: &mut Step, field: &str, value: &str) -> Result<(), String> {
    let lab = step.scene.lab();
    let key_of = |key: &str| {
        lab.param(key.trim())
            .map(|param| param.key)
            .ok_or_else(|| format!("The lab has no setting {}.", quoted(key)))
    };
    match field {
        // A link copied from the page may stand as it is.
        "link" => {
            let own = pairs(value).into_iter().filter(|pair| pair.0 != "lab" && pair.0 != "lesson");
            step.scene = Settings::from_link(
                &own.fold(format!("lab={}", lab.key), |link, (key, value)| format!("{link}&{key}={value}")),
            )?;
        }
        "controls" => {
            step.controls =
                value.split([',', ' ']).filter(|key| !key.is_empty()).map(key_of).collect::<Result<_, _>>()?
        }
        "then" => {
            for (key, value) in pairs(value) {
                step.scene.clone().set(&key, &value)?;
                step.then.push((key_of(&key)?, value));
            }
        }
        "check" => step.checks.push(value.into()),
        _ => {
            let text = if field == "ask" { &mut step.ask } else { &mut step.answer };
            *text = format!("{text} {value}").trim().into();
        }
    }
    Ok(())
}
