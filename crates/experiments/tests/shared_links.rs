//! Links that people may have shared must keep giving the same counts. Each line of shared-links.txt is a
//! link, then errors/trials for each of its points. Add lines; change one only to correct a wrong result.

use voronoi_experiments::{Plan, Run, Settings};

#[test]
fn shared_links_keep_their_counts() {
    for line in include_str!("shared-links.txt").lines() {
        let link = line.split(' ').next().unwrap();
        let mut run = Run::new(Plan::new(&Settings::from_link(link).unwrap()));
        run.finish_on_this_thread();
        let counts =
            run.points().iter().map(|point| format!(" {}/{}", point.tally.errors, point.tally.trials));
        assert_eq!(format!("{link}{}", counts.collect::<String>()), line);
    }
}
