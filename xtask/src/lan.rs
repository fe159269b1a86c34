//! Serves the built site to a class on the local network.
//!
//! Trunk's server is for one developer: it compresses nothing, and reloads a page whenever its
//! socket reconnects.

use crate::run::{Outcome, root};
use crate::{site, tools};
use axum::Router;
use axum::http::HeaderValue;
use axum::http::header::CACHE_CONTROL;
use flate2::Compression;
use flate2::write::GzEncoder;
use lexopt::prelude::*;
use std::io::Write;
use std::net::{IpAddr, Ipv4Addr, TcpListener, UdpSocket};
use std::path::Path;
use std::{fs, io};
use tower_http::services::ServeDir;
use tower_http::set_header::SetResponseHeader;

#[derive(Debug, PartialEq)]
struct Options {
    port: u16,
    open: bool,
    /// Those that only Trunk's server knows.
    unused: Vec<String>,
}

impl Options {
    fn read(words: &[&str]) -> Result<Self, lexopt::Error> {
        let mut options = Self { port: 8080, open: false, unused: Vec::new() };
        let mut parser = lexopt::Parser::from_args(words);
        while let Some(argument) = parser.next()? {
            match argument {
                Long("lan") => {}
                Long("open") => options.open = true,
                Long("port") | Short('p') => options.port = parser.value()?.parse()?,
                other => {
                    options.unused.push(other.unexpected().to_string());
                    parser.optional_value();
                }
            }
        }
        Ok(options)
    }
}

pub fn serve(words: &[&str]) -> Outcome {
    let Options { port, open, unused } =
        Options::read(words).map_err(|error| format!("serve --lan: {error}."))?;
    for option in unused {
        eprintln!("With --lan, Trunk's options have no effect: {option}.");
    }
    site::build(&tools::for_web()?)?;
    let listener = TcpListener::bind((Ipv4Addr::UNSPECIFIED, port))
        .map_err(|error| format!("Cannot listen on port {port}: {error}. Choose another with --port."))?;
    let fault = |error: io::Error| format!("Cannot serve the site: {error}.");
    let port = listener.local_addr().map_err(fault)?.port();
    // A copy, so that a build during the class takes nothing away from it.
    let folder = root().join(format!("target/lan/{port}"));
    let _ = fs::remove_dir_all(&folder);
    copy_with_gzip(&root().join("dist"), &folder).map_err(fault)?;
    announce(port, open);
    host(listener, &folder).map_err(fault)
}

fn announce(port: u16, open: bool) {
    let own = own_address();
    let url = format!("http://{}:{port}/", own.unwrap_or(Ipv4Addr::LOCALHOST.into()));
    match own {
        Some(_) => eprintln!("Anyone on the local network can open {url}"),
        None => eprintln!("Once this machine has joined a network, anyone on it can open its port {port}."),
    }
    eprintln!("Open it there yourself too, so that Share gives that address. Ctrl+C stops the server.");
    if open && let Err(error) = open::that_detached(&url) {
        eprintln!("Cannot open a browser: {error}.");
    }
}

/// The address on the default route. Connecting a UDP socket only picks the route, and sends nothing.
fn own_address() -> Option<IpAddr> {
    const RESERVED_FOR_EXAMPLES: &str = "192.0.2.1:9";
    let socket = UdpSocket::bind("0.0.0.0:0").ok()?;
    socket.connect(RESERVED_FOR_EXAMPLES).ok()?;
    Some(socket.local_addr().ok()?.ip())
}

/// Copies a folder, and puts beside each file the same with `.gz`, so that no phone waits for the packing.
fn copy_with_gzip(from: &Path, to: &Path) -> io::Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let copy = to.join(entry.file_name());
        if entry.file_type()?.is_dir() {
            copy_with_gzip(&entry.path(), &copy)?;
        } else {
            let bytes = fs::read(entry.path())?;
            let mut packer = GzEncoder::new(Vec::new(), Compression::default());
            packer.write_all(&bytes)?;
            fs::write(copy.with_added_extension("gz"), packer.finish()?)?;
            fs::write(copy, bytes)?;
        }
    }
    Ok(())
}

/// Answers requests until the program is stopped.
fn host(listener: TcpListener, folder: &Path) -> io::Result<()> {
    // A page kept from an earlier class would name a program that is gone.
    let revalidate = HeaderValue::from_static("no-cache");
    let files =
        SetResponseHeader::overriding(ServeDir::new(folder).precompressed_gzip(), CACHE_CONTROL, revalidate);
    listener.set_nonblocking(true)?;
    tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(async {
        axum::serve(tokio::net::TcpListener::from_std(listener)?, Router::new().fallback_service(files)).await
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::io::Read;
    use std::net::{SocketAddr, TcpStream};

    #[test]
    fn the_port_is_given_as_to_trunk() {
        for words in [&["--lan", "-p", "9"][..], &["--port", "9", "--lan"], &["--lan", "--port=9"]] {
            assert_eq!(Options::read(words).unwrap(), Options { port: 9, open: false, unused: Vec::new() });
        }
        let others = Options::read(&["--lan", "--release=true", "--open"]).unwrap();
        assert_eq!((others.port, others.open, others.unused.len()), (8080, true, 1));
        assert!(Options::read(&["--lan", "-p", "many"]).is_err());
    }

    /// The head in lower case, and the body.
    fn get(server: SocketAddr, path: &str, encoding: &str) -> (String, Vec<u8>) {
        let mut stream = TcpStream::connect(server).unwrap();
        write!(stream, "GET {path} HTTP/1.0\r\nAccept-Encoding: {encoding}\r\n\r\n").unwrap();
        let mut reply = Vec::new();
        stream.read_to_end(&mut reply).unwrap();
        let end = reply.windows(4).position(|four| four == b"\r\n\r\n").unwrap();
        (String::from_utf8_lossy(&reply[..end]).to_lowercase(), reply[end + 4..].to_vec())
    }

    #[test]
    fn a_class_gets_the_built_files_packed_and_nothing_beside_them() {
        let scratch = std::env::temp_dir().join(format!("voronoi-lan-{}", std::process::id()));
        let (built, served) = (scratch.join("dist"), scratch.join("lan"));
        let program = vec![7; 50_000];
        fs::create_dir_all(built.join("lessons")).unwrap();
        for (name, bytes) in
            [("index.html", &b"page"[..]), ("lessons/a.txt", b"text"), ("app.wasm", &program)]
        {
            fs::write(built.join(name), bytes).unwrap();
        }
        copy_with_gzip(&built, &served).unwrap();
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
        let server = listener.local_addr().unwrap();
        std::thread::spawn(move || host(listener, &served));

        assert_eq!(get(server, "/", "identity").1, b"page");
        assert_eq!(get(server, "/lessons/a.txt", "identity").1, b"text");
        let (head, packed) = get(server, "/app.wasm", "gzip");
        let mut unpacked = Vec::new();
        flate2::read::GzDecoder::new(&packed[..]).read_to_end(&mut unpacked).unwrap();
        assert!(unpacked == program && packed.len() < 1000);
        for line in ["content-encoding: gzip", "content-type: application/wasm", "cache-control: no-cache"] {
            assert!(head.contains(line), "{head}");
        }
        assert!(get(server, "/../dist/index.html", "identity").0.contains(" 404 "));
        fs::remove_dir_all(scratch).unwrap();
    }
}
