//! Serves the app to this machine or, when asked, to the local network.

use crate::run::Outcome;
use crate::tools;
use std::net::{IpAddr, UdpSocket};

pub fn serve(options: &[&str]) -> Outcome {
    let web = tools::for_web()?;
    if options.contains(&"--lan") {
        let place = match own_address() {
            Some(address) => format!("http://{address}:{}/", port(options)),
            None => "this machine's address, once it has joined a network".into(),
        };
        eprintln!(
            "Anyone on the local network can open {place}\nOpen it there yourself too, so that Share gives that address."
        );
    }
    web.run("trunk", &trunk_arguments(options))
}

fn trunk_arguments<'a>(options: &[&'a str]) -> Vec<&'a str> {
    let translated =
        |&option: &&'a str| if option == "--lan" { vec!["--address", "0.0.0.0"] } else { vec![option] };
    ["serve"].into_iter().chain(options.iter().flat_map(translated)).collect()
}

fn port<'a>(options: &[&'a str]) -> &'a str {
    let apart = options.windows(2).find(|pair| ["--port", "-p"].contains(&pair[0])).map(|pair| pair[1]);
    apart.or(options.iter().find_map(|option| option.strip_prefix("--port="))).unwrap_or("8080")
}

/// The address on the default route. Connecting a UDP socket only picks the route, and sends nothing.
fn own_address() -> Option<IpAddr> {
    const RESERVED_FOR_EXAMPLES: &str = "192.0.2.1:9";
    let socket = UdpSocket::bind("0.0.0.0:0").ok()?;
    socket.connect(RESERVED_FOR_EXAMPLES).ok()?;
    Some(socket.local_addr().ok()?.ip())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_lan_opens_the_server_to_the_network() {
        assert_eq!(trunk_arguments(&["--open"]), ["serve", "--open"]);
        assert_eq!(trunk_arguments(&["--lan", "-p", "9"]), ["serve", "--address", "0.0.0.0", "-p", "9"]);
        assert_eq!([port(&["--lan"]), port(&["-p", "9"]), port(&["--port=7"])], ["8080", "9", "7"]);
    }
}
