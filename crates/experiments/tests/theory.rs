//! The papers' numbers and claims, and our closed forms against simulation.

use voronoi_detectors::sphere::Decoder;
use voronoi_experiments::labs::sphere::{self, Channel, Vector};
use voronoi_experiments::random::Stream;
use voronoi_experiments::simulation::Tally;
use voronoi_experiments::theory::{self, differential, gamma, lattice};
use voronoi_experiments::{Plan, Run, Settings};

fn tallies(link: &str) -> Vec<Tally> {
    let mut run = Run::new(Plan::new(&Settings::from_link(link).unwrap()));
    run.finish_on_this_thread();
    run.points().iter().map(|point| point.tally).collect()
}

fn assert_close(ours: f64, theirs: f64, share: f64) {
    assert!((ours / theirs - 1.0).abs() < share, "{ours} against {theirs}");
}

/// Hands `look` the factored channel and the noise's energy for each of `draws` vectors.
fn each_channel(link: &str, draws: u64, mut look: impl FnMut(&Decoder, f64)) {
    let settings = Settings::from_link(link).unwrap();
    let (channel, mut decoder, mut vector) =
        (Channel::new(&settings), sphere::decoder(&settings), Vector::default());
    for draw in 0..draws {
        channel.transmit(&mut Stream::for_scene(1).draw(draw), &mut vector);
        decoder.load(&vector.gains, &vector.received);
        let x: Vec<_> = vector.sent.iter().map(|&symbol| channel.constellation.point(symbol)).collect();
        look(&decoder, voronoi_detectors::sphere::metric(&vector.gains, &vector.received, &x));
    }
}

#[test]
fn table_one_is_reproduced_by_integration_and_by_our_qr() {
    let table = [
        9.772, 10.479, 10.602, 10.465, 10.168, 9.753, 9.246, 8.660, 8.004, 7.281, 6.495, 5.646, 4.730, 3.743,
        2.671, 1.489,
    ];
    assert!(
        lattice::ordered_diagonal(16, 16, false)
            .iter()
            .zip(table)
            .all(|(ours, theirs)| (ours - theirs).abs() <= 5e-4)
    );
    for (constellation, tx, rx) in [("qam4", 16, 16), ("pam2", 3, 5), ("pam2", 1, 1)] {
        let mut sums = vec![0.0; tx];
        each_channel(
            &format!("lab=sphere&constellation={constellation}&tx={tx}&rx={rx}&ordering=norm"),
            20_000,
            |decoder, _| {
                sums.iter_mut()
                    .zip(decoder.squared_diagonal())
                    .for_each(|(sum, square)| *sum += square / 20_000.0);
            },
        );
        sums.into_iter()
            .zip(lattice::ordered_diagonal(tx, rx, constellation == "pam2"))
            .for_each(|(a, b)| assert_close(a, b, 0.03));
    }
}

#[test]
fn the_gamma_quantiles_give_example_two() {
    assert_close(2.0 * (1.0 + 0.2548) * gamma::lower_quantile(32.0, 1e-6), 29.798, 1e-4);
    assert_close(gamma::upper_quantile(1.0, 1e-9), 9.0 * 10f64.ln(), 1e-10);
    assert_close(2.0 * theory::q((2.0 * gamma::upper_quantile(0.5, 1e-3)).sqrt()), 1e-3, 1e-9);
}

#[test]
fn the_predicted_pattern_count_is_the_mean_of_its_definition() {
    for (rx, snr_db) in [(2, 12), (4, 6), (3, 20)] {
        let (link, mut total) =
            (format!("lab=sphere&constellation=qam4&tx=2&rx={rx}&ordering=none&snr={snr_db}"), 0);
        let squares: Vec<f64> =
            (-3..=3).flat_map(|u| (-3..=3).map(move |v| f64::from(u * u + v * v))).collect();
        each_channel(&link, 30_000, |decoder, noise| {
            let r = decoder.squared_diagonal();
            total += squares
                .iter()
                .map(|a| squares.iter().filter(|&b| a * r[0] + b * r[1] <= noise).count())
                .sum::<usize>();
        });
        assert_close(
            total as f64 / 30_000.0,
            lattice::mean_patterns(2, rx, Channel::new(&Settings::from_link(&link).unwrap()).noise),
            0.04,
        );
    }
}

#[test]
fn the_layered_search_is_far_better_than_nulling() {
    let link = "lab=sphere&constellation=qam16&tx=16&ordering=norm&tuning=table3&detectors=layered,nulling&\
                sweep=24&trials=2e5";
    let [layered, nulling] = tallies(link)[..] else { panic!() };
    // An independent simulator measured 2.2e-3 and 0.15.
    assert!(layered.rate() < 5e-3, "{layered:?}");
    assert_close(nulling.rate(), 0.15, 0.1);
}

#[test]
fn the_optimal_training_costs_nothing() {
    let all = tallies(
        "lab=quantized&constellation=qam4&detectors=quantized,quantized@ratio:optimal&sweep=10&trials=1e6",
    );
    assert!(all[0].errors > 10_000 && all[0] == all[1]);
}

#[test]
fn the_union_of_pairwise_bounds_lies_above_the_curve() {
    for link in ["constellation=qam4&sweep=25", "constellation=qam16&sweep=30&measure=ser"] {
        let link = format!("lab=quantized&detectors=quantized&guides=bound&{link}");
        let lines = theory::for_plan(&Plan::new(&Settings::from_link(&link).unwrap()));
        let (bound, rate) = (lines[0][1].points[0].1, tallies(&link)[0].rate());
        assert!(rate < bound && bound < 1000.0 * rate, "{bound} against {rate}");
    }
}

#[test]
fn the_closed_forms_of_differential_encoding_are_the_known_ones() {
    let ebn0 = |db: f64| 10f64.powf(db / 10.0);
    assert_close(differential::coherent_psk(ebn0(8.0)), 3.817e-4, 1e-3);
    assert_close(differential::differential_qpsk(ebn0(8.0)), 3.643e-3, 1e-3);
    assert_close(differential::coherent_qam16(ebn0(10.0)), 2.921e-3, 6e-3);
    let simulated = tallies("lab=sequence&scheme=dbpsk&detectors=differential&sweep=5&errors=20000")[0];
    assert_close(simulated.rate(), differential::differential_bpsk(ebn0(5.0)), 0.03);
}

#[test]
fn a_long_memory_helps_on_a_still_channel_and_hurts_on_a_moving_one() {
    let rates = |jitter| {
        tallies(&format!(
            "lab=sequence&detectors=correlation&states=1&axis=memory&sweep=3,16&jitter={jitter}"
        ))
    };
    assert!(rates(0)[1].interval().1 < rates(0)[0].interval().0);
    assert!(rates(8)[1].interval().0 > rates(8)[0].interval().1);
}

#[test]
fn the_noise_has_its_true_body_and_tails() {
    const DRAWS: usize = 100_000_000;
    let (mut random, mut counts, mut product) = (Stream::for_scene(1).draw(0), [0.0; 48], 0.0);
    for _ in 0..DRAWS / 2 {
        let z = random.complex_normal() * 2f64.sqrt();
        [z.re, z.im].into_iter().for_each(|x| counts[((4.0 * x + 24.0) as usize).min(47)] += 1.0);
        product += (z.re * z.re - 1.0) * (z.im * z.im - 1.0);
    }
    // Quarter-wide bins out to five deviations, where some twenty draws are expected.
    for (bin, count) in counts.into_iter().enumerate().take(45).skip(3) {
        let expected =
            DRAWS as f64 * (theory::q(bin as f64 / 4.0 - 6.0) - theory::q(bin as f64 / 4.0 - 5.75));
        assert!((count - expected).abs() < 4.0 * expected.sqrt(), "bin {bin}: {count} against {expected}");
    }
    assert!(product.abs() < 4.0 * 2.0 * (DRAWS as f64 / 2.0).sqrt());
}
