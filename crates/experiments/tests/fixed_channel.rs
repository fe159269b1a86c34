//! The curves of Sphere through the link's own H.

use voronoi_experiments::{Plan, Run, Settings};

fn settings(link: &str) -> Settings {
    Settings::from_link(&format!("lab=sphere&{link}")).unwrap()
}

/// The trials and errors of each point.
fn counts(link: &str) -> Vec<(u64, u64)> {
    let mut run = Run::new(Plan::new(&settings(link)));
    assert!(run.plan().refusals.is_empty(), "{:?}", run.plan().refusals);
    run.finish_on_this_thread();
    run.points().iter().map(|point| (point.tally.trials, point.tally.errors)).collect()
}

fn q(x: f64) -> f64 {
    libm::erfc(x / 2f64.sqrt()) / 2.0
}

#[test]
fn zero_forcing_has_the_rate_of_its_inverse() {
    // H = [1 a; 0 b] has the inverse [1 −a/b; 0 1/b]. With QAM, the second column is turned by i.
    for (a, b) in [(0.0f64, 1.0f64), (0.85, 0.4), (1.0, 0.05)] {
        let gains = [1.0 + (a / b).powi(2), b.powi(-2)];
        for (link, energy, axes) in [
            (format!("h=1,{a},0,{b}"), 5.0, 1),
            (format!("constellation=qam16&h=1,0,0,{a},0,0,0,{b}"), 10.0, 2),
        ] {
            let noise = 2.0 * energy / 10f64.powf(1.5);
            let rate = |gain: f64| 1.0 - (1.0 - 1.5 * q((2.0 / (noise * gain)).sqrt())).powi(axes);
            let wanted = gains.map(rate).iter().sum::<f64>() / 2.0;
            let link = format!("{link}&detectors=zf&snr=15&sweep=15&trials=2e5");
            let (trials, errors) = counts(&link)[0];
            let deviation = (2.0 * wanted * (1.0 - wanted) / trials as f64).sqrt();
            assert!((errors as f64 / trials as f64 - wanted).abs() < 4.0 * deviation, "{link}");
            let point = settings(&link);
            let theory = (point.lab().closed_form)(&point, "zf", None).unwrap().rate;
            assert!((theory / wanted - 1.0).abs() < 1e-7, "{link}: {theory} for {wanted}");
        }
    }
}

#[test]
fn rayleigh_gives_the_curves_of_a_link_without_h() {
    for (own, rest) in [("&channel=rayleigh", "sweep=5,15"), ("", "axis=tx&sweep=2,3")] {
        let plain = format!("{rest}&trials=2000");
        assert_eq!(counts(&format!("{plain}&h=1,0.9,0,0.1{own}")), counts(&plain));
    }
    let [one, other] =
        ["1,0,0,1", "1,1,0,1"].map(|h| Plan::key(&settings(&format!("h={h}&channel=rayleigh"))));
    assert_eq!(one, other);
    let both = counts("h=1,0.9,0,0.1&sweep=15&trials=2000&detectors=zf,zf@channel:rayleigh");
    assert_eq!(both[1], counts("sweep=15&trials=2000&detectors=zf")[0]);
    assert!(both[0].1 > 2 * both[1].1);
}

#[test]
fn a_channel_with_no_inverse_refuses_only_the_detectors_that_need_one() {
    let plan = Plan::new(&settings("h=1,1,2,2&detectors=zf,lll,mmse,schnorr-euchner"));
    assert_eq!(
        plan.curves.iter().map(|curve| curve.points.is_empty()).collect::<Vec<_>>(),
        [true, true, false, false]
    );
    assert!(plan.refusals.iter().all(|refusal| refusal.contains("singular")));
    assert!(Settings::from_link("lab=sphere&channel=fixed").unwrap_err().contains("needs a channel matrix"));
}

#[test]
fn a_pin_keeps_its_h() {
    let pin = settings("pins=h:1,0.9,0,0.1").pins().remove(0);
    assert_eq!(Plan::key(&pin), "lab=sphere&h=1,0.9,0,0.1");
}
