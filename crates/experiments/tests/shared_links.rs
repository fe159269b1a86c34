//! Links that people may have shared must keep giving the same counts. Each line of shared-links.txt is a
//! link, then errors/trials for each of its points, with the rate too where that is weighted. Add lines;
//! change one only to correct a wrong result.

use voronoi_experiments::labs::LABS;
use voronoi_experiments::settings::common::Estimator;
use voronoi_experiments::{Plan, Run, Settings};

const FILE: &str = "tests/shared-links.txt";

fn line_for(link: &str) -> String {
    let mut run = Run::new(Plan::new(&Settings::from_link(link).unwrap()));
    run.finish_on_this_thread();
    let counts = run.points().iter().map(|point| {
        let is_weighted = point.estimator() == Estimator::Importance;
        let rate = if is_weighted { format!("={:e}", point.rate()) } else { String::new() };
        format!(" {}/{}{rate}", point.tally.errors, point.tally.trials)
    });
    format!("{link}{}", counts.collect::<String>())
}

#[test]
fn shared_links_keep_their_counts() {
    let mut lines = std::fs::read_to_string(FILE).unwrap();
    for line in lines.lines() {
        assert_eq!(line_for(line.split(' ').next().unwrap()), line);
    }
    // A new lab gets its line here, to be committed with it.
    for lab in LABS {
        if !lines.contains(&format!("lab={}&", lab.key)) {
            lines += &(line_for(&format!("lab={}&errors=200&trials=1e5", lab.key)) + "\n");
            std::fs::write(FILE, &lines).unwrap();
            assert!(std::env::var_os("CI").is_none(), "{FILE} lacks the {} lab", lab.key);
        }
    }
}
