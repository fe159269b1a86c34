//! A link and some keywords, as a lab's settings.

use numpy::{PyReadonlyArrayDyn, PyUntypedArrayMethods};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use voronoi_detectors::C64;
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::WORKERS;
use voronoi_experiments::settings::{pairs, site};
use voronoi_experiments::simulation::cores;
use voronoi_experiments::vectors::Vectors;
use voronoi_scenes::labs::{LabUi, Paste};
use voronoi_tables::{Array, Numbers};

/// A key, its value as a link writes it or else none, and the same value as an array if it is one.
type Keyword<'py> = (String, Option<String>, Option<PyReadonlyArrayDyn<'py, C64>>);

/// The error for a sentence on what is wrong with the input.
pub fn refusal(cause: impl Into<String>) -> PyErr {
    PyValueError::new_err(cause.into())
}

#[pyclass(frozen)]
pub struct Link {
    pub settings: Settings,
    /// What stands before the settings in a whole URL.
    pub site: String,
}

impl Link {
    pub fn to(&self, settings: &Settings) -> String {
        format!("{}{}", self.site, settings.link())
    }

    pub fn vectors(&self, count: u64) -> PyResult<Vectors> {
        Vectors::new(&self.settings, count).map_err(refusal)
    }

    pub fn threads(&self) -> usize {
        self.settings.get(WORKERS).unwrap_or_else(cores)
    }
}

#[pymethods]
impl Link {
    #[getter]
    fn text(&self) -> String {
        self.to(&self.settings)
    }

    /// The value that the link gives for a key.
    fn given(&self, key: &str) -> Option<&str> {
        self.settings.given(key)
    }
}

/// `link` may be only a lab's key. The keywords win over it.
#[pyfunction]
pub fn read_link(link: &str, keywords: Vec<Keyword>) -> PyResult<Link> {
    let mut given = if link.contains(['=', '#']) { pairs(link) } else { vec![("lab".into(), link.into())] };
    for (key, text, _) in &keywords {
        given.retain(|pair| pair.0 != *key);
        given.extend(text.clone().map(|text| (key.clone(), text)));
    }
    let lab = Settings::from_pairs_leniently(given.clone()).0.lab();
    let pastes = LabUi::of(lab).pastes.iter();
    let array = |key| keywords.iter().find(|own| own.0 == key)?.2.as_ref();
    let arrays: Vec<_> = pastes.filter_map(|paste| Some((paste, array(paste.variable)?))).collect();
    given.retain(|pair| arrays.iter().all(|(paste, _)| paste.variable != pair.0));
    for (paste, array) in arrays {
        let before = Settings::from_pairs_leniently(given.clone()).0;
        let is_new = |pair: &(String, String)| before.given(&pair.0).is_none() && pair.0 != "lab";
        given.extend(pairs(&pasted(&before, paste, array)?.link()).into_iter().filter(is_new));
    }
    let is_unknown = |key: &str| lab.param(key).is_none() && !["lab", "figure"].contains(&key);
    let keys = Vec::from_iter(lab.table.iter().map(|row| row.key)).join(", ");
    let advice = given.iter().any(|pair| is_unknown(&pair.0)).then(|| format!(" Its own keys are: {keys}."));
    let settings = Settings::from_pairs(given).and_then(Settings::of_a_lab);
    let settings = settings.map_err(|cause| refusal(cause + &advice.unwrap_or_default()))?;
    Ok(Link { settings, site: site(link).into() })
}

/// An array is read as Import reads it, so a matrix sets the antennas, and a real point is one number.
fn pasted(before: &Settings, paste: &Paste, array: &PyReadonlyArrayDyn<C64>) -> PyResult<Settings> {
    let key = paste.variable;
    if let axes @ 3.. = array.ndim() {
        return Err(refusal(format!("{key} has {axes} axes. A link holds one draw; detect takes many.")));
    }
    let array = Array::new(key, array.shape(), array.as_slice()?.into(), false);
    let read = array.ok_or("It is empty.".into()).and_then(|own| (paste.read)(before, Numbers::Stored(&own)));
    let after = read.and_then(|read| read.edits.applied_to(before));
    let after = after.map_err(|cause| refusal(format!("{key}: {cause}")))?;
    check_fit(key, before, &after).map(|()| after)
}

/// Arrays may set the sizes that the link leaves open, and must agree with those that it gives.
pub fn check_fit(arrays: &str, linked: &Settings, fitted: &Settings) -> PyResult<()> {
    let misfit = linked.lab().params().find_map(|row| {
        let (own, needed) = linked.given(row.key).zip(fitted.given(row.key))?;
        (own != needed).then(|| format!("{arrays} needs {0}={needed}, but this lab has {0}={own}.", row.key))
    });
    misfit.map_or(Ok(()), |cause| Err(refusal(cause)))
}
