//! `treeplot completions` and `treeplot man`. Both are generated from clap's definitions in `args`, and are
//! written to standard output.

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;
use treeplot::Result;

use super::args::Cli;
use super::destination::to_standard_output;
use super::help;

/// The last section of the manual page, in roff.
const EXIT_STATUS: &str =
    ".SH \"EXIT STATUS\"\n0 done; 2 bad usage or input, with nothing written; 1 anything else.\n";

/// Writes the completion script for a shell.
pub fn completions(shell: Shell) -> Result<()> {
    // The script goes to memory first, because the generator panics if its writer fails, as a closed pipe does.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "treeplot", &mut script);
    if shell == Shell::Fish {
        // As generated, the script gives up when the last option still lacks its value.
        script =
            String::from_utf8_lossy(&script).replace("    or return\n", "    or return 0\n").into();
    }
    to_standard_output(|out| Ok(out.write_all(&script)?))
}

/// Writes one manual page for all the subcommands, since there are no other pages to refer to.
pub fn man() -> Result<()> {
    let mut command = Cli::command();
    command.build();

    let page = Man::new(command.clone());
    let mut roff = Vec::new();
    page.render_title(&mut roff)?;
    page.render_name_section(&mut roff)?;
    page.render_synopsis_section(&mut roff)?;
    page.render_options_section(&mut roff)?;
    for section in &help::SYNTAX {
        roff.extend(preformatted_section(section.title, section.text).bytes());
    }
    roff.extend(preformatted_section("EXAMPLES", help::examples()).bytes());
    for subcommand in command.get_subcommands() {
        roff.extend(subcommand_section(subcommand)?.bytes());
    }
    roff.extend(EXIT_STATUS.bytes());

    to_standard_output(|out| Ok(out.write_all(&roff)?))
}

/// A section whose lines and spaces are kept as they are.
fn preformatted_section(title: &str, text: &str) -> String {
    let escaped =
        text.replace('\\', "\\e").replace('-', "\\-").replace('\'', "\\(aq").replace('^', "\\(ha");
    format!(".SH {title}\n.nf\n{escaped}\n.fi\n")
}

/// A subcommand's own page as one section, in which its sections become subsections.
fn subcommand_section(subcommand: &clap::Command) -> Result<String> {
    let page = Man::new(subcommand.clone());
    let mut roff = Vec::new();
    page.render_synopsis_section(&mut roff)?;
    page.render_description_section(&mut roff)?;
    page.render_options_section(&mut roff)?;

    let name = subcommand.get_name().to_uppercase();
    let subsections = String::from_utf8_lossy(&roff).replace("\n.SH ", "\n.SS ");
    Ok(format!(".SH \"TREEPLOT {name}\"\n{subsections}"))
}
