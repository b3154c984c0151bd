//! Shell completions and the manual page, both made from the argument definitions.

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;
use treeplot::Result;

use super::args::Cli;
use super::destination::to_standard_output;

const EXIT_STATUS: &str =
    ".SH \"EXIT STATUS\"\n0 done; 2 bad usage or input, with nothing written; 1 anything else.\n";

pub fn completions(shell: Shell) -> Result<()> {
    // The generator panics if its writer fails, as a closed pipe does.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "treeplot", &mut script);
    if shell == Shell::Fish {
        // As generated, the script gives up when the last option still lacks its value.
        script =
            String::from_utf8_lossy(&script).replace("    or return\n", "    or return 0\n").into();
    }
    to_standard_output(|out| Ok(out.write_all(&script)?))
}

/// One page for all commands, since there are no others to refer to.
pub fn man() -> Result<()> {
    let mut command = Cli::command();
    command.build();
    let (page, mut roff) = (Man::new(command.clone()), Vec::new());
    page.render_title(&mut roff)?;
    page.render_name_section(&mut roff)?;
    page.render_synopsis_section(&mut roff)?;
    page.render_options_section(&mut roff)?;
    for subcommand in command.get_subcommands() {
        let (page, mut part) = (Man::new(subcommand.clone()), Vec::new());
        page.render_synopsis_section(&mut part)?;
        page.render_description_section(&mut part)?;
        page.render_options_section(&mut part)?;
        roff.extend(format!(".SH \"TREEPLOT {}\"\n", subcommand.get_name().to_uppercase()).bytes());
        roff.extend(String::from_utf8_lossy(&part).replace("\n.SH ", "\n.SS ").bytes());
    }
    roff.extend(EXIT_STATUS.bytes());
    to_standard_output(|out| Ok(out.write_all(&roff)?))
}
