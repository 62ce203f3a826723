//! `muskox explain`, `muskox completions` and `muskox man`: what the tool says about itself.

use muskox::diagnostic::{Code, Diagnostic};

use crate::terminal::{Failure, Terminal};

/// Describe a diagnostic's code, or list them all
#[derive(clap::Args)]
#[command(after_help = "Examples:
  muskox explain type-clash
  muskox explain")]
pub struct ExplainArgs {
    /// The name in brackets after `error` or `warning`
    code: Option<String>,
}

/// Print a script that completes commands and flags
#[derive(clap::Args)]
#[command(after_help = "Examples:
  muskox completions bash > ~/.local/share/bash-completion/completions/muskox
  muskox completions fish > ~/.config/fish/completions/muskox.fish")]
pub struct CompletionsArgs {
    /// The shell
    shell: clap_complete::Shell,
}

pub fn explain(args: &ExplainArgs, terminal: &Terminal) -> Result<(), Failure> {
    let Some(name) = &args.code else {
        let entries = Code::ALL.iter().map(|code| {
            format!("{}\n    {}\n", code.name(), code.explanation().replace('\n', "\n    "))
        });
        return terminal.print(&entries.collect::<String>());
    };
    let code = Code::from_name(name).ok_or_else(|| {
        let fault = Diagnostic::error(Code::Usage, format!("there is no diagnostic `{name}`"));
        terminal.fail(&fault.suggest(name, Code::ALL.iter().map(|code| code.name())))
    })?;
    terminal.print(&(code.explanation() + "\n"))
}

pub fn completions(
    args: &CompletionsArgs,
    mut command: clap::Command,
    terminal: &Terminal,
) -> Result<(), Failure> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "muskox", &mut script);
    terminal.save(None, &script)
}

/// One page, with a section for each command.
pub fn man(mut command: clap::Command, terminal: &Terminal) -> Result<(), Failure> {
    command = command.disable_help_subcommand(true);
    command.build();
    terminal.stream(|out| {
        let page = clap_mangen::Man::new(command.clone());
        page.render_title(out)?;
        page.render_name_section(out)?;
        page.render_synopsis_section(out)?;
        page.render_description_section(out)?;
        let mut examples = Vec::new();
        page.render_extra_section(&mut examples)?;
        write!(out, "{}", String::from_utf8_lossy(&examples).replace(".SH EXTRA", ".PP"))?;
        for subcommand in command.get_subcommands() {
            let (section, mut roff) = (clap_mangen::Man::new(subcommand.clone()), Vec::new());
            section.render_description_section(&mut roff)?;
            section.render_synopsis_section(&mut roff)?;
            section.render_options_section(&mut roff)?;
            section.render_extra_section(&mut roff)?;
            let roff = String::from_utf8_lossy(&roff)
                .replace(".SH DESCRIPTION\n", "")
                .replace(".SH EXTRA", ".PP")
                .replace(".SH ", ".SS ");
            write!(out, ".SH \"MUSKOX {}\"\n{roff}", subcommand.get_name().to_uppercase())?;
        }
        Ok(())
    })
}
