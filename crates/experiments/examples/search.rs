//! The benchmark's yardstick for the Python package: `search LINK COUNT` decides the first draws of a link to
//! the Sphere lab by calling its search directly. It prints the seconds that this took, and the wrong
//! symbols.

use std::error::Error;
use std::time::Instant;
use voronoi_experiments::Settings;
use voronoi_experiments::labs::sphere::{self, Channel, Receiver, SEARCH, Vector};
use voronoi_experiments::random::Stream;
use voronoi_experiments::settings::common::SEED;

fn main() -> Result<(), Box<dyn Error>> {
    let [_, link, count] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("Give a link and a count.".into());
    };
    let settings = Settings::from_link(link)?;
    let (channel, stream) = (Channel::new(&settings), Stream::for_scene(settings.get(SEED)));
    let Receiver::Search(method) = settings.get(SEARCH).receiver(&settings, channel.noise)? else {
        return Err("The link must name a search of the tree.".into());
    };
    let (mut vector, mut h, mut y, mut sent) = (Vector::default(), Vec::new(), Vec::new(), Vec::new());
    for number in 0..count.parse()? {
        channel.transmit(&mut stream.draw(number), &mut vector);
        h.extend_from_slice(&vector.gains);
        y.extend_from_slice(&vector.received);
        sent.extend(channel.points(&vector.sent));
    }

    let (start, mut decoder) = (Instant::now(), sphere::decoder(&settings));
    let mut decisions = vec![Default::default(); sent.len()];
    let draws = h.chunks(channel.tx * channel.rx).zip(y.chunks(channel.rx));
    for ((h, y), x) in draws.zip(decisions.chunks_mut(channel.tx)) {
        decoder.load(h, y);
        decoder.search(method, &mut ());
        decoder.decided().for_each(|(column, point)| x[column] = point);
    }
    let seconds = start.elapsed().as_secs_f64();
    println!("{seconds} {}", sent.iter().zip(&decisions).filter(|(sent, decided)| sent != decided).count());
    Ok(())
}
