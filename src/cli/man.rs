//! The man page. clap_mangen makes one for each command; here they are sections of a single page.

use std::io::{self, Write};

use clap::Command;
use clap_mangen::Man;

type ManSection = fn(&Man, &mut dyn Write) -> io::Result<()>;

pub fn page(program: &Command) -> io::Result<Vec<u8>> {
    let man = Man::new(program.clone());
    let mut page = Vec::new();
    let head: [ManSection; 4] = [
        Man::render_title,
        Man::render_name_section,
        Man::render_synopsis_section,
        Man::render_options_section,
    ];
    head.iter().try_for_each(|section| section(&man, &mut page))?;
    writeln!(page, ".SH COMMANDS")?;
    for command in program.get_subcommands() {
        let name = format!("{} {}", program.get_name(), command.get_name());
        let man = Man::new(command.clone().disable_help_flag(true));
        writeln!(page, ".SS {name}")?;
        for section in [
            Man::render_description_section,
            Man::render_options_section,
            Man::render_extra_section,
        ] {
            page.extend(body(&man, section)?.bytes());
        }
    }
    write!(page, ".SH EXAMPLES AND EXIT CODES\n{}", body(&man, Man::render_extra_section)?)?;
    Ok(page)
}

/// A section without its heading.
fn body(man: &Man, section: ManSection) -> io::Result<String> {
    let mut text = Vec::new();
    section(man, &mut text)?;
    let text = String::from_utf8_lossy(&text);
    Ok(text
        .lines()
        .map(|line| if line.starts_with(".SH") { ".PP" } else { line })
        .flat_map(|line| [line, "\n"])
        .collect())
}
