//! An HTTP server on loopback that answers as a test tells it to. It uses nothing of the crate, so `tests/` takes it too.

// Each test program uses a part of it.
#![allow(dead_code)]

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex};

#[derive(Clone, Debug)]
pub enum Reply {
    Http {
        status: u16,
        headers: String,
        body: Vec<u8>,
    },
    /// Closes the connection without a word.
    Reset,
    /// Keeps the connection open without a word.
    Silence,
    /// Announces more than it sends.
    Cut(Vec<u8>),
    Endless,
}

impl Reply {
    pub fn ok(body: impl Into<Vec<u8>>) -> Self {
        Self::Http {
            status: 200,
            headers: String::new(),
            body: body.into(),
        }
    }

    pub fn status(status: u16) -> Self {
        Self::Http {
            status,
            headers: String::new(),
            body: Vec::new(),
        }
    }

    pub fn with_header(mut self, name: &str, value: &str) -> Self {
        if let Self::Http { headers, .. } = &mut self {
            *headers += &format!("{name}: {value}\r\n");
        }
        self
    }

    /// An SRU reply that holds these `record` elements, out of `total`.
    pub fn sru(total: usize, records: &[String]) -> Self {
        let mut body = format!(
            "<searchRetrieveResponse xmlns=\"http://www.loc.gov/zing/srw/\">\
             <numberOfRecords>{total}</numberOfRecords><records>"
        );
        for record in records {
            body += &format!("<record><recordData>{record}</recordData></record>");
        }
        Self::ok(body + "</records></searchRetrieveResponse>")
    }

    fn send(self, mut stream: TcpStream) -> io::Result<()> {
        match self {
            Self::Http {
                status,
                headers,
                body,
            } => {
                let length = body.len();
                write!(
                    stream,
                    "HTTP/1.1 {status} Stub\r\nConnection: close\r\nContent-Length: {length}\r\n{headers}\r\n"
                )?;
                stream.write_all(&body)
            }
            Self::Reset => Ok(()),
            Self::Silence => stream.read_exact(&mut [0]),
            Self::Cut(body) => {
                let length = body.len() + 1000;
                write!(
                    stream,
                    "HTTP/1.1 200 OK\r\nContent-Length: {length}\r\n\r\n"
                )?;
                stream.write_all(&body)
            }
            Self::Endless => {
                write!(stream, "HTTP/1.1 200 OK\r\nConnection: close\r\n\r\n")?;
                loop {
                    stream.write_all(&[b' '; 1 << 16])?;
                }
            }
        }
    }
}

#[derive(Clone, Debug)]
pub struct Request {
    /// The path and the parameters, as they were sent.
    pub target: String,
    /// The request line and the headers.
    pub head: String,
}

impl Request {
    fn read(stream: &TcpStream) -> Option<Self> {
        let lines = BufReader::new(stream).lines().map_while(Result::ok);
        let head: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
        Some(Self {
            target: head.first()?.split(' ').nth(1)?.to_owned(),
            head: head.join("\n"),
        })
    }

    /// Decoded, and empty if it was not sent.
    pub fn parameter(&self, name: &str) -> String {
        let mut pairs = self.target.split(['?', '&']).skip(1);
        let value = pairs.find_map(|pair| pair.strip_prefix(name)?.strip_prefix('='));
        percent_encoding::percent_decode_str(value.unwrap_or_default())
            .decode_utf8_lossy()
            .into_owned()
    }
}

/// Stops when it is dropped.
pub struct Stub {
    address: SocketAddr,
    requests: Arc<Mutex<Vec<Request>>>,
    is_stopped: Arc<AtomicBool>,
}

impl Stub {
    pub fn start(answer: impl Fn(&Request) -> Reply + Send + Sync + 'static) -> Self {
        let listener = listen();
        let stub = Self {
            address: listener.local_addr().unwrap(),
            requests: Arc::default(),
            is_stopped: Arc::default(),
        };
        let requests = Arc::clone(&stub.requests);
        let is_stopped = Arc::clone(&stub.is_stopped);
        let serve = Arc::new(move |stream: TcpStream| {
            let request = Request::read(&stream)?;
            requests.lock().unwrap().push(request.clone());
            answer(&request).send(stream).ok()
        });
        std::thread::spawn(move || {
            let streams = listener.incoming().flatten();
            for stream in streams.take_while(|_| !is_stopped.load(SeqCst)) {
                let serve = Arc::clone(&serve);
                std::thread::spawn(move || serve(stream));
            }
        });
        stub
    }

    pub fn always(reply: Reply) -> Self {
        Self::start(move |_| reply.clone())
    }

    /// One reply for each request; the last is repeated.
    pub fn in_turn(replies: impl Into<Vec<Reply>>) -> Self {
        let replies: Vec<Reply> = replies.into();
        let served = AtomicUsize::new(0);
        Self::start(move |_| replies[served.fetch_add(1, SeqCst).min(replies.len() - 1)].clone())
    }

    /// With no path: `http://127.0.0.1:PORT`.
    pub fn url(&self) -> String {
        format!("http://{}", self.address)
    }

    pub fn requests(&self) -> Vec<Request> {
        self.requests.lock().unwrap().clone()
    }
}

/// On a port that no earlier stub had: the client remembers which servers asked it to wait.
fn listen() -> TcpListener {
    static USED: Mutex<Vec<u16>> = Mutex::new(Vec::new());
    let mut used = USED.lock().unwrap();
    loop {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let port = listener.local_addr().unwrap().port();
        if !used.contains(&port) {
            used.push(port);
            return listener;
        }
    }
}

impl Drop for Stub {
    fn drop(&mut self) {
        self.is_stopped.store(true, SeqCst);
        // Wakes the thread that waits for a connection.
        let _ = TcpStream::connect(self.address);
    }
}
