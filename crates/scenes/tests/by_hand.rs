//! The moves that a reader is told are right, against searches that are worked out here afresh.

use voronoi_detectors::complex::{abs, cis};
use voronoi_detectors::{C64, c64};
use voronoi_experiments::Settings;
use voronoi_experiments::labs::block::Channel;
use voronoi_experiments::random::Stream;
use voronoi_experiments::settings::common::STEP;
use voronoi_experiments::settings::constellations::CONSTELLATION;
use voronoi_scenes::drawing::{Layer, Layers, Pen, Pixel, Size};
use voronoi_scenes::labs::{Challenge, FIRST_MOVE, LabUi, Look, Pick, Proportions, Sketch};

/// Every turn of a link's search. Each move has a target of its own on the picture, on a phone too.
fn turns(link: &str, pick: Pick) -> Vec<Challenge> {
    let settings = Settings::from_link(link).unwrap();
    let scene = (LabUi::of(settings.lab()).scene)(&settings);
    let turns: Vec<Challenge> =
        std::iter::successors(scene.challenge(0), |turn| scene.challenge(turn.step + 1)).collect();
    for turn in &turns {
        let (settings, mut pen) = (
            settings.but(STEP, Some(turn.step)),
            Pen::new(Size::new(350.0, 230.0)).showing(Layers::USUAL.with(Layer::Moves)),
        );
        pick.draw(&*scene, Look::new(&settings, &*scene), &mut pen);
        let targets: Vec<Pixel> = pen
            .finish()
            .handles
            .iter()
            .filter(|handle| handle.id >= FIRST_MOVE)
            .map(|handle| handle.pixel)
            .collect();
        assert_eq!(targets.len(), turn.moves.len(), "{link}");
        assert!(
            targets.iter().enumerate().all(|(k, a)| targets[..k].iter().all(|b| (*a - *b).length() > 24.0)),
            "{link}"
        );
        assert!(
            turn.moves.len() > 1 && turn.moves.iter().all(|one| one.reply.starts_with("Yes") == one.right),
            "{link}"
        );
    }
    turns
}

/// Without those that are only near enough.
fn right_moves(turn: &Challenge) -> Vec<&str> {
    turn.moves
        .iter()
        .filter(|one| one.right && !one.reply.contains("near enough"))
        .map(|one| &*one.name)
        .collect()
}

fn wall_of(sample: usize) -> String {
    format!("The wall ahead of λy{}", ['₁', '₂', '₃'][sample])
}

#[test]
fn the_next_wall_of_a_line_is_the_one_with_the_least_lambda() {
    for seed in 0..100 {
        let mut random = Stream::for_scene(seed).draw(0);
        let y = [random.normal(), random.normal()];
        let mut events: Vec<(f64, String)> =
            (0..2).flat_map(|t| [2.0, 4.0, 6.0].map(|wall| (wall / y[t].abs(), wall_of(t)))).collect();
        let end = 8.0 / y[0].abs().max(y[1].abs());
        events.sort_by(|a, b| a.0.total_cmp(&b.0));
        events.retain(|event| event.0 < end);
        events.extend((events.len() < 6).then(|| (end, "The end of the search".into())));
        let turns = turns(
            &format!("lab=line&y={},{}", y[0], y[1]),
            Pick::Sketch(Sketch("pairs", Proportions::Square)),
        );
        assert_eq!(
            turns.iter().map(right_moves).collect::<Vec<_>>(),
            events.iter().map(|event| [&*event.1]).collect::<Vec<_>>()
        );
    }
}

#[test]
fn walls_that_are_met_together_or_nearly_are_both_right() {
    let first = &turns("lab=line&y=1.5,-1.5", Pick::Sketch(Sketch("pairs", Proportions::Square)))[0];
    assert_eq!(right_moves(first), [wall_of(0), wall_of(1)]);
    for (y, is_right) in [("1.499", true), ("1.4", false)] {
        let first =
            &turns(&format!("lab=line&y=1.5,{y}"), Pick::Sketch(Sketch("pairs", Proportions::Square)))[0];
        assert_eq!((first.moves[0].right, first.moves[1].right), (true, is_right));
    }
}

#[test]
fn the_next_wall_of_a_ray_is_the_first_that_small_steps_meet() {
    let lattice: Vec<C64> = voronoi_detectors::constellation::hex::lattice(6, c64(0.25, 0.0)).collect();
    for draw in 0..30 {
        let link = format!("lab=hex&search=rays&block=3&draw={draw}");
        let settings = Settings::from_link(&link).unwrap();
        let (y, code) = (
            Channel::of(&settings).scene_block(&settings, draw).received,
            settings.get(CONSTELLATION).constellation(),
        );
        let largest = y.iter().map(|&sample| abs(sample)).fold(0.0, f64::max);
        let nearest = |z: C64| {
            *lattice.iter().min_by(|a, b| (z - *a).norm_sqr().total_cmp(&(z - *b).norm_sqr())).unwrap()
        };
        let (mut cells, mut met) = ([nearest(C64::ZERO); 3], Vec::new());
        for k in 1.. {
            let lambda = cis(30f64.to_radians()) * f64::from(k) * 2e-4 / largest;
            let Some(t) = (0..3).find(|&t| {
                (lambda * y[t] - cells[t]).norm_sqr() > 0.25 && nearest(lambda * y[t]) != cells[t]
            }) else {
                continue;
            };
            cells[t] = nearest(lambda * y[t]);
            met.push([wall_of(t)]);
            if code.points().iter().all(|point| abs(point - cells[t]) > 0.1) {
                break;
            }
        }
        assert_eq!(
            turns(&link, Pick::Sketch(Sketch("walk", Proportions::Square)))
                .iter()
                .map(right_moves)
                .collect::<Vec<_>>(),
            met,
            "{link}"
        );
    }
}

#[test]
fn the_next_node_is_that_of_a_plain_sphere_decoder() {
    let name = |symbol: char, level: f64| format!("x{symbol} = {level}").replace('-', "−");
    let by_distance = |centre: f64| {
        let mut levels = [-3.0, -1.0, 1.0, 3.0];
        levels.sort_by(|a: &f64, b| (a - centre).abs().total_cmp(&(b - centre).abs()));
        levels
    };
    for seed in 0..100 {
        let mut random = Stream::for_scene(seed).draw(0);
        let (y, mut radius, mut moves) =
            ([3.0 * random.normal(), random.normal()], f64::INFINITY, Vec::new());
        for second in by_distance(y[1] / 0.4) {
            let above = (y[1] - 0.4 * second).powi(2);
            if above >= radius {
                moves.push("Cut, and go back up".into());
                break;
            }
            let first = by_distance(y[0] - 0.85 * second)[0];
            let metric = above + (y[0] - 0.85 * second - first).powi(2);
            moves.extend([
                name('₂', second),
                if metric < radius { name('₁', first) } else { "Cut, and go back up".into() },
            ]);
            radius = radius.min(metric);
        }
        // With so much noise, the search never starts again from a smaller sphere.
        let link = format!("lab=sphere&h=1,0.85,0,0.4&y={},{}&ordering=none&snr=-20", y[0], y[1]);
        let turns = turns(&link, Pick::Place(1));
        assert_eq!(
            turns.iter().map(right_moves).collect::<Vec<_>>(),
            moves.iter().map(|name| [&**name]).collect::<Vec<_>>(),
            "{link}"
        );
    }
}

#[test]
fn a_search_that_starts_again_still_has_one_right_move_at_each_turn() {
    for link in (0..60).map(|draw| format!("lab=sphere&tx=3&snr=35&draw={draw}&y=2,-1,0.5")) {
        assert!(turns(&link, Pick::Place(0)).iter().all(|turn| right_moves(turn).len() == 1), "{link}");
    }
}

#[test]
fn the_branch_that_survives_ends_the_nearest_of_all_messages() {
    for seed in 0..40 {
        let word = Stream::for_scene(seed).draw(0).word();
        let received: Vec<u64> = (0..10).map(|place| word >> place & 1).collect();
        // The Hamming distance of the (7,5) code's first stages. Bit k + 2 of the message is input k.
        let distance = |message: u64, stages: usize| -> u64 {
            let input = |k: usize| message >> k & 1;
            let stage = |k: usize| {
                (input(k + 2) ^ input(k + 1) ^ input(k) ^ received[2 * k])
                    + (input(k + 2) ^ input(k) ^ received[2 * k + 1])
            };
            (0..stages).map(stage).sum()
        };
        let bits: String = received.iter().map(u64::to_string).collect();
        let turns = turns(
            &format!("lab=sequence&scheme=convolutional&search=hard&pace=state&received={bits}"),
            Pick::Place(0),
        );
        assert_eq!(turns.len(), 12);
        for (place, turn) in turns.iter().enumerate() {
            let (stages, state) = (3 + place / 4, place as u64 % 4);
            let best = |oldest: u64| {
                let ending = (0..1 << stages)
                    .map(|message| message << 2)
                    .filter(|message| message >> (stages - 1) == state << 1 | oldest);
                ending.map(|message| distance(message, stages)).min().unwrap()
            };
            assert_eq!(
                turn.moves.iter().map(|one| one.right).collect::<Vec<_>>(),
                [best(0) <= best(1), best(1) <= best(0)]
            );
        }
    }
}
