//! The real window, on a display of its own, typed into with xdotool.
#![cfg(all(feature = "gui", target_os = "linux"))]

mod common;

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use common::{Desk, real};

/// Killed when dropped.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).unwrap();
    }
}

struct Screen {
    display: String,
    _server: Running,
}

impl Screen {
    fn new() -> Self {
        let arguments = [
            "-displayfd",
            "1",
            "-noreset",
            "-nolisten",
            "tcp",
            "-screen",
            "0",
            "1440x900x24",
        ];
        let mut server = Running(
            Command::new("Xvfb")
                .args(arguments)
                .stdout(Stdio::piped())
                .stderr(Stdio::null())
                .spawn()
                .unwrap(),
        );
        let number = BufReader::new(server.0.stdout.take().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap();
        Self {
            display: format!(":{number}"),
            _server: server,
        }
    }

    fn xdotool(&self, arguments: &[&str]) -> String {
        let output = Command::new("xdotool")
            .args(arguments)
            .env("DISPLAY", &self.display)
            .output()
            .unwrap();
        String::from_utf8_lossy(&output.stdout).trim().to_owned()
    }

    fn command(&self, desk: &Desk, arguments: &[&str]) -> Command {
        let mut command = desk.pave_command(arguments);
        command
            .env("DISPLAY", &self.display)
            .env_remove("WAYLAND_DISPLAY");
        command
    }

    /// With no window manager, the window must be given the keyboard.
    fn start(&self, mut command: Command) -> Running {
        let pave = Running(command.spawn().unwrap());
        let window =
            || self.xdotool(&["search", "--onlyvisible", "--pid", &pave.0.id().to_string()]);
        wait_for("the window", || !window().is_empty());
        self.xdotool(&["windowfocus", "--sync", &window()]);
        std::thread::sleep(Duration::from_secs(1));
        pave
    }
}

fn wait_for(what: &str, condition: impl Fn() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(
            start.elapsed() < Duration::from_secs(120),
            "{what} never came"
        );
        std::thread::sleep(Duration::from_millis(100));
    }
}

#[test]
#[ignore = "needs ../shared, Xvfb and xdotool"]
fn a_record_typed_when_the_program_is_killed_comes_back_and_is_saved_after_the_others() {
    let screen = Screen::new();
    let desk = Desk::new();
    let original = std::fs::read(real("sudoc-utf8-230rec.mrc")).unwrap();
    desk.write("lot.mrc", &original);
    let pave = screen.start(screen.command(&desk, &["lot.mrc"]));
    screen.xdotool(&["key", "ctrl+n"]);
    screen.xdotool(&["type", "Les travailleurs de la mer"]);
    let recovery = || {
        let files = desk
            .home()
            .join("data/recovery")
            .read_dir()
            .into_iter()
            .flatten()
            .flatten();
        files
            .filter(|file| file.path().extension().is_some_and(|end| end == "jsonl"))
            .map(|file| std::fs::read_to_string(file.path()).unwrap_or_default())
            .collect::<String>()
    };
    wait_for("the recovery file", || {
        recovery().contains("travailleurs de la mer")
    });
    screen.xdotool(&["type", ", tome"]);
    drop(pave);
    assert_eq!(desk.read("lot.mrc"), original);

    let _pave = screen.start(screen.command(&desk, &[]));
    screen.xdotool(&["key", "Return", "ctrl+s"]);
    wait_for("the save", || desk.read("lot.mrc").len() > original.len());
    let saved = desk.read("lot.mrc");
    let (first, last) = saved.split_at(original.len());
    assert!(first == original && saved.iter().filter(|&&byte| byte == 0x1D).count() == 231);
    assert!(String::from_utf8_lossy(last).contains("\u{98}Les \u{9c}travailleurs de la mer"));
    wait_for("the recovery file's removal", || recovery().is_empty());
}

/// Leaves the libraries of OpenGL with no driver to load.
fn without_opengl(mut command: Command) -> Command {
    command
        .env("__GLX_VENDOR_LIBRARY_NAME", "none")
        .env("__EGL_VENDOR_LIBRARY_FILENAMES", "none")
        .env("LIBGL_DRIVERS_PATH", "none");
    command
}

#[test]
#[ignore = "needs Xvfb, xdotool and Mesa's Vulkan drivers"]
fn with_no_opengl_a_record_is_typed_and_saved() {
    let screen = Screen::new();
    let desk = Desk::new();
    desk.write(
        "lot.txt",
        "LDR 00000nam0#2200000###450#\n200 1# $aAlcools\n",
    );
    desk.pave(&["convert", "lot.txt", "-o", "lot.mrc"]).exits(0);
    let pave = screen.start(without_opengl(screen.command(&desk, &["lot.mrc"])));
    let libraries = std::fs::read_to_string(format!("/proc/{}/maps", pave.0.id())).unwrap();
    assert!(libraries.contains("libvulkan"));
    screen.xdotool(&["key", "ctrl+n"]);
    screen.xdotool(&["type", "Calligrammes"]);
    screen.xdotool(&["key", "ctrl+s"]);
    wait_for("the save", || {
        String::from_utf8_lossy(&desk.read("lot.mrc")).contains("\x1faCalligrammes")
    });
}

#[test]
#[ignore = "needs Xvfb"]
fn with_no_renderer_the_program_says_what_to_install() {
    let screen = Screen::new();
    let desk = Desk::new();
    let mut command = without_opengl(screen.command(&desk, &[]));
    common::Run::of(command.env("VK_ICD_FILENAMES", "none"))
        .exits(2)
        .tells("mesa-vulkan-drivers");
}

#[test]
fn with_no_display_the_program_says_so() {
    let desk = Desk::new();
    common::Run::of(
        desk.pave_command(&[])
            .env_remove("DISPLAY")
            .env_remove("WAYLAND_DISPLAY"),
    )
    .exits(2)
    .tells("no display");
}
