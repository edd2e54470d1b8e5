//! Other libraries, which run as child processes so that they stay out of this workspace.
//!
//! `peers/README.md` gives the protocol. `cargo xtask bench` installs them, and says here where they are.

use super::timing::{Contender, SKIPPED};
use crate::manual::Section;
use std::{
    io::{self, BufRead, BufReader, Write},
    process::{Child, ChildStdout, Command, Stdio},
    time::Duration,
};

#[derive(clap::Args)]
pub struct Peers {
    /// Neither install nor time the other libraries.
    #[arg(long, global = true)]
    no_peers: bool,
    /// A peer's program, as NAME=PATH. Repeating a name adds an argument.
    #[arg(long = "peer", hide = true, value_parser = named)]
    installed: Vec<(String, String)>,
    /// A peer that could not be installed, as NAME=CAUSE.
    #[arg(long = "missing-peer", hide = true, value_parser = named)]
    missing: Vec<(String, String)>,
}

fn named(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=').map(|(name, value)| (name.into(), value.into())).ok_or("expected NAME=VALUE")
}

impl Peers {
    /// Starts the peer called `name`, and gives it its work.
    pub fn start(&self, name: &'static str, parameters: &[f32], agents: &[[f32; 4]]) -> Peer {
        let process = self.command(name).and_then(|command| {
            Process::start(command, parameters, agents).map_err(|error| format!("it did not start: {error}"))
        });
        Peer { name, process, figures: Vec::new() }
    }

    fn command(&self, name: &str) -> Result<Command, String> {
        if self.no_peers {
            return Err("`--no-peers` was given".into());
        }
        if let Some((_, cause)) = self.missing.iter().find(|(peer, _)| peer == name) {
            return Err(cause.clone());
        }
        let mut words = self.installed.iter().filter(|(peer, _)| peer == name).map(|(_, word)| word);
        let mut command = Command::new(words.next().ok_or("only `cargo xtask bench` installs it")?);
        command.args(words);
        Ok(command)
    }
}

/// The state of a crowd after a round, which shows whether two contenders did the same work.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CrowdStats {
    pub neighbours: f64,
    pub speed: f64,
}

/// A peer at work, or the reason why it is not.
pub struct Peer {
    name: &'static str,
    process: Result<Process, String>,
    /// What followed the time in its last answer.
    figures: Vec<f64>,
}

impl Peer {
    /// The figures of its last round, if it gave `N`.
    pub fn figures<const N: usize>(&self) -> Option<[f64; N]> {
        self.figures.as_slice().try_into().ok()
    }

    /// The state of its crowd after its last round.
    pub fn stats(&self) -> Option<CrowdStats> {
        self.figures().map(|[neighbours, speed]| CrowdStats { neighbours, speed })
    }

    pub fn is_skipped(&self) -> bool {
        self.process.is_err()
    }

    /// Asks for one round at a time. A peer that fails skips the rest.
    pub fn contender(&mut self) -> Contender<'_> {
        Box::new(move || {
            let Ok(process) = &mut self.process else { return SKIPPED };
            match process.round() {
                Ok((time, figures)) => {
                    self.figures = figures;
                    time
                }
                Err(error) => {
                    self.process = Err(format!("it failed: {error}"));
                    SKIPPED
                }
            }
        })
    }

    /// Says in `section` why the peer was skipped, if it was, and returns whether it was.
    pub fn report_skip(&self, section: &mut Section) -> bool {
        if let Err(cause) = &self.process {
            section.paragraph(format!("Skipped {}, because {cause}.", self.name));
        }
        self.is_skipped()
    }
}

struct Process {
    child: Child,
    answers: BufReader<ChildStdout>,
}

impl Process {
    fn start(mut command: Command, parameters: &[f32], agents: &[[f32; 4]]) -> io::Result<Self> {
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let answers = BufReader::new(child.stdout.take().ok_or(io::ErrorKind::BrokenPipe)?);
        let mut process = Self { child, answers };
        let line = |numbers: &[f32]| numbers.iter().map(f32::to_string).collect::<Vec<_>>().join(" ") + "\n";
        // Waiting for the answer keeps its setting up out of the others' rounds.
        process.ask(&(line(parameters) + &line(agents.as_flattened())))?;
        Ok(process)
    }

    fn round(&mut self) -> io::Result<(Duration, Vec<f64>)> {
        let answer = self.ask("round\n")?;
        parse(&answer).ok_or_else(|| io::Error::other(format!("it answered {answer:?}")))
    }

    fn ask(&mut self, question: &str) -> io::Result<String> {
        self.child.stdin.as_mut().ok_or(io::ErrorKind::BrokenPipe)?.write_all(question.as_bytes())?;
        let mut answer = String::new();
        if self.answers.read_line(&mut answer)? == 0 {
            return Err(io::Error::other(format!("it ended ({})", self.child.wait()?)));
        }
        Ok(answer)
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // Waiting closes its input, which tells it to end.
        self.child.wait().ok();
    }
}

fn parse(answer: &str) -> Option<(Duration, Vec<f64>)> {
    let numbers: Vec<f64> = answer.split_whitespace().map(str::parse).collect::<Result<_, _>>().ok()?;
    let (&seconds, figures) = numbers.split_first()?;
    Some((Duration::try_from_secs_f64(seconds).ok()?, figures.to_vec()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_answer_is_a_time_and_figures() {
        assert_eq!(parse("0.25 10 1.5\n"), Some((Duration::from_millis(250), vec![10.0, 1.5])));
        assert_eq!(["", "0.25 ten", "-1 10 1.5", "soon 10 1.5"].map(parse), [const { None }; 4]);
    }

    #[test]
    fn a_peer_that_cannot_run_is_skipped_with_the_cause() {
        let installed = vec![("lost".into(), "no/such/program".into())];
        let peers = Peers { no_peers: false, installed, missing: vec![("old".into(), "pip failed".into())] };
        for (name, cause) in [("lost", "it did not start"), ("old", "pip failed"), ("new", "only `cargo")] {
            let (mut peer, mut section) = (peers.start(name, &[], &[]), Section::default());
            assert_eq!(peer.contender()(), SKIPPED);
            assert!(peer.report_skip(&mut section));
            assert!(section.markdown(None).starts_with(&format!("Skipped {name}, because {cause}")));
        }
    }
}
