//! What can be pasted into each lab, and the settings that it becomes.

use super::Edits;
use voronoi_detectors::C64;
use voronoi_experiments::Settings;
use voronoi_experiments::import::{read_matrix, read_vector};
use voronoi_experiments::labs::block::LONGEST;
use voronoi_experiments::labs::sphere::MOST_ANTENNAS;
use voronoi_experiments::settings::write_list;

pub struct Paste {
    pub label: &'static str,
    pub example: &'static str,
    pub read: fn(&Settings, &str) -> Result<Edits, String>,
}

fn written(numbers: &[C64], complex: bool) -> String {
    write_list(numbers.iter().flat_map(|z| [z.re, z.im].into_iter().take(1 + usize::from(complex))))
}

/// Exactly `count` numbers, as a link holds them.
fn exactly(count: usize, text: &str, complex: bool) -> Result<String, String> {
    let mut numbers = read_vector(text, complex)?;
    // One complex number may come as its two parts.
    if let (1, true, &[re, im]) = (count, complex && numbers.iter().all(|z| z.im == 0.0), &numbers[..]) {
        numbers = vec![re + im * C64::I];
    }
    if numbers.len() == count {
        Ok(written(&numbers, complex))
    } else {
        Err(format!("That has {} numbers, and these settings take {count}.", numbers.len()))
    }
}

pub const POINT: Paste = Paste {
    label: "Received point",
    example: "0.8 - 2.1i",
    read: |_, text| Ok(Edits::default().set("y", exactly(1, text, true)?)),
};

pub const PAIR: Paste = Paste {
    label: "Received pair",
    example: "[0.31, -0.72]",
    read: |_, text| Ok(Edits::default().set("s", exactly(2, text, false)?).set("picture", "link")),
};

pub const BLOCK: Paste = Paste {
    label: "Samples",
    example: "[-0.11, 0.70, 1.12]",
    read: |settings, text| {
        let complex = settings.lab().key != "line";
        let samples = read_vector(text, complex)?;
        if samples.len() > LONGEST {
            return Err(format!("That has {} samples, and the limit is {LONGEST}.", samples.len()));
        }
        Ok(Edits::default().set("block", samples.len()).set("y", written(&samples, complex)).clear("lambda"))
    },
};

pub const CHANNEL: Paste = Paste {
    label: "Channel matrix",
    example: "[1 0.8; 0.2 0.7]",
    read: |settings, text| {
        let rows = read_matrix(text, true)?;
        if rows.len().max(rows[0].len()) > MOST_ANTENNAS {
            return Err(format!(
                "That is {}×{}, and the limit is {MOST_ANTENNAS}×{MOST_ANTENNAS}.",
                rows.len(),
                rows[0].len()
            ));
        }
        let (entries, real) = (rows.concat(), settings.constellation().is_real());
        let edits = Edits::default().set("tx", rows[0].len()).set("rx", rows.len()).clear("y");
        // A complex channel carries QAM, with the levels that the PAM had.
        Ok(match real && entries.iter().any(|z| z.im != 0.0) {
            true => edits
                .set("constellation", format!("qam{}", settings.constellation().points().len().pow(2)))
                .set("h", written(&entries, true)),
            false => edits.set("h", written(&entries, !real)),
        })
    },
};

pub const VECTOR: Paste = Paste {
    label: "Received vector",
    example: "[2.1; -0.4]",
    read: |settings, text| {
        Ok(Edits::default()
            .set("y", exactly(settings.size("rx"), text, !settings.constellation().is_real())?))
    },
};
