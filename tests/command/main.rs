//! The command, run as users run it.
//!
//! Tests that need a shell or an outside tool are ignored, and `.ci/run` installs the tools and runs them.

mod bad_input;
mod batches;
mod browser;
mod consumers;
mod diagnostics;
mod docs;
mod documents;
mod figure_files;
mod figures;
mod fonts;
mod golden;
mod latex;
mod limits;
mod lists;
mod names;
mod output;
mod packages;
mod page;
mod pandoc;
mod parity;
mod pipeline;
#[path = "../pixels/mod.rs"]
mod pixels;
mod platforms;
mod released;
mod sandbox;
mod shell;
mod slides;
mod sources;
mod tikz;
#[path = "../vectors/mod.rs"]
mod vectors;
mod watch;
