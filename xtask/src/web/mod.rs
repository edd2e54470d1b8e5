//! The demo and the examples in a browser.

mod server;
mod site;

use std::{env, fs, path::PathBuf, process::Command, thread};

use anyhow::{Context, Result, ensure};
use clap::Args;

use crate::{cross, process};
use server::Server;
use site::Program;

const NPM_PACKAGES: [&str; 2] = ["playwright-core@1.64.1", "pngjs@7.0.0"];
const BROWSERS: [&str; 3] = ["chromium", "chromium-browser", "google-chrome"];

/// What to build, and what to do with it.
#[derive(Args)]
pub struct Web {
    /// Build this example in place of the demo
    #[arg(long, value_name = "NAME")]
    example: Option<String>,
    /// The port on 127.0.0.1
    #[arg(long, default_value_t = 8080)]
    port: u16,
    /// Write the files to this folder, and do not serve them
    // Made absolute at once, because tasks run from the root of the checkout.
    #[arg(long, value_name = "DIR", value_parser = |dir: &str| std::path::absolute(dir))]
    out: Option<PathBuf>,
    /// Work the demo by touch in headless Chromium, and check the pinned hashes there
    #[arg(long, conflicts_with_all = ["example", "port", "out"])]
    test: bool,
}

impl Web {
    /// Builds it, and serves it until interrupted.
    pub fn run(self) -> Result<()> {
        if self.test {
            return test();
        }
        let program = self.example.as_deref().map_or(Program::Demo, Program::Example);
        if let Some(folder) = self.out {
            return site::build(program, &folder);
        }
        let folder = site::root()?.join(program.name());
        let server = Server::bind(self.port, &folder)?;
        site::build(program, &folder)?;
        println!("serving {} at {}", folder.display(), server.url());
        server.run()
    }
}

/// Lints all that a browser can run, which needs no tools beyond the compiler.
pub fn lint() -> Result<()> {
    process::run(site::cargo("clippy --no-deps")?.args([
        "--lib",
        "--bins",
        "--examples",
        "--",
        "-D",
        "warnings",
    ]))
}

/// Runs `browser_test.mjs` on the demo, and on the program that plays the pinned scenes.
pub fn test() -> Result<()> {
    let (root, browser) = (site::root()?, find_browser()?);
    for program in [Program::Demo, Program::Example("pinned_hashes")] {
        site::build(program, &root.join(program.name()))?;
    }
    // Node looks for packages beside the script.
    let tools = process::target_dir()?.join("tools/browser");
    fs::create_dir_all(&tools).with_context(|| format!("cannot create {}", tools.display()))?;
    fs::write(tools.join("browser_test.mjs"), include_str!("browser_test.mjs"))?;
    process::run(
        Command::new("npm")
            .args(["install", "--silent", "--no-audit", "--prefix"])
            .arg(&tools)
            .args(NPM_PACKAGES),
    )?;

    let scenes = fs::read_dir("assets/scenarios")?
        .filter_map(|file| Some(file.ok()?.file_name().to_str()?.strip_suffix(".ron")?.to_owned()));
    let server = Server::bind(0, &root)?;
    let url = server.url();
    thread::spawn(move || server.run());
    process::run(
        Command::new("node")
            .arg(tools.join("browser_test.mjs"))
            // Even headless, Chromium has no WebGL if this names a display that is gone.
            .env_remove("DISPLAY")
            .env("SITE", url)
            .env("CHROMIUM", browser)
            .env("SCENES", scenes.collect::<Vec<_>>().join(" ")),
    )
}

fn find_browser() -> Result<PathBuf> {
    let on_path = || {
        let folders: Vec<_> = env::split_paths(&env::var_os("PATH")?).collect();
        BROWSERS.iter().flat_map(|name| folders.iter().map(move |it| it.join(name))).find(|it| it.is_file())
    };
    if let Some(browser) = env::var_os("CHROMIUM").map(PathBuf::from).or_else(on_path) {
        ensure!(browser.is_file(), "CHROMIUM is {}, where there is no program", browser.display());
        return Ok(browser);
    }
    let hint = "there is no Chromium on the path; install it, or set CHROMIUM to Chrome's";
    cross::apt_install(&["chromium"]).context(hint)?;
    on_path().context(hint)
}
