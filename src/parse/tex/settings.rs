//! Reads the commands that define styles and colours, such as `\tikzset` and `\definecolor`.
//!
//! They may stand anywhere in a document, or in forest's key `TeX`. What they define goes to [`Definitions`].

use super::colors;
use super::definitions::Definitions;
use super::input::Input;
use super::tokens::Token;

const SETTINGS: [&str; 6] =
    ["forestset", "tikzset", "tikzstyle", "definecolor", "providecolor", "colorlet"];

/// Whether the command defines a style or a colour.
pub fn is_setting(command: &str) -> bool {
    SETTINGS.contains(&command)
}

/// Reads the arguments of `command` if it is one that this file handles, and returns whether it is.
pub fn run(command: &str, input: &mut Input<'_>, definitions: &mut Definitions) -> bool {
    match command {
        "forestset" => definitions.read_forest_keys(&input.group_code()),
        "tikzset" => definitions.read_tikz_keys(&input.group_code()),
        "tikzstyle" => read_tikzstyle(input, definitions),
        "definecolor" | "providecolor" => {
            let _type = input.optional();
            let [name, model, values] = std::array::from_fn(|_| input.group_code());
            if command == "definecolor" || definitions.color(&name).is_none() {
                definitions.define_color(&name, colors::from_model(&model, &values));
            }
        }
        "colorlet" => {
            let name = input.group_code();
            let _model = input.optional();
            definitions.define_color(&name, definitions.color(&input.group_code()));
        }
        "usepackage" | "RequirePackage" | "documentclass" | "LoadClass" => {
            read_color_options(&input.optional_code(), definitions);
            for package in input.group_code().split(',').map(str::trim) {
                // Each of the two packages defines `\Tree`, so the later one wins.
                if matches!(package, "qtree" | "tikz-qtree") {
                    definitions.uses_plain_qtree = package == "qtree";
                }
            }
        }
        "PassOptionsToPackage" => {
            read_color_options(&input.group_code(), definitions);
            let _package = input.group();
        }
        _ => return false,
    }
    true
}

/// Reads `{NAME}=[KEYS]` or `{NAME}+=[KEYS]`. The name's braces and the equals sign are optional.
fn read_tikzstyle(input: &mut Input<'_>, definitions: &mut Definitions) {
    let mut name = input.group_code();
    if name.is_empty() {
        let ends_name =
            |token: &Token| token.command().is_some() || "+=[".chars().any(|sign| token.is(sign));
        name = input.code_until(ends_name).unwrap_or_default();
    }
    let handler = if input.eat('+').is_some() { "append style" } else { "style" };
    input.eat('=');
    definitions.define(&format!("{name}/.{handler}"), Some(&input.optional_code()));
}

/// xcolor's two tables give different colours to some names. With both, `svgnames` is loaded last, and wins.
fn read_color_options(options: &str, definitions: &mut Definitions) {
    definitions.color_tables.has_dvips_names |= options.contains("dvipsnames");
    definitions.color_tables.has_svg_names |= options.contains("svgnames");
}
