//! Colours: parsing them from CSS or from LaTeX's mixes, and the arithmetic that keeps text legible on them.
//!
//! Options, style keys and style sheets parse a [`Color`]. Themes compare and blend colours, and the renderers
//! write them as hexadecimal digits.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result, quote};

/// WCAG adds this to both luminances in a contrast ratio, for the light that a screen reflects.
const AMBIENT_LUMINANCE: f64 = 0.05;
/// At about this luminance, a colour has as much contrast with black as with white.
const MIDDLE_LUMINANCE: f64 = 0.2;

/// An sRGB colour with opacity. It parses from any CSS colour, `transparent` included, and from a mix as
/// LaTeX's xcolor writes it: `red!20` is a fifth red and the rest white, and `blue!50!black` half of each.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Color {
    pub(crate) rgb: [u8; 3],
    /// The opacity, from 0 for transparent to 255 for opaque.
    pub(crate) alpha: u8,
}

impl Color {
    pub(crate) const BLACK: Self = Self::opaque(0x000000);
    pub(crate) const WHITE: Self = Self::opaque(0xffffff);
    pub(crate) const TRANSPARENT: Self = Self { rgb: [0; 3], alpha: 0 };
    /// Stands for the colour of the text around a figure, which only LaTeX can inherit.
    /// It is only a marker: its blue of 1 distinguishes it from `TRANSPARENT`.
    pub(crate) const INHERITED: Self = Self { rgb: [0, 0, 1], alpha: 0 };

    /// The opaque colour `0xRRGGBB`.
    pub(crate) const fn opaque(hex: u32) -> Self {
        let [_, red, green, blue] = hex.to_be_bytes();
        Self { rgb: [red, green, blue], alpha: u8::MAX }
    }

    /// Six hexadecimal digits, without the opacity.
    pub(crate) fn hex(self) -> String {
        let [red, green, blue] = self.rgb;
        format!("{:06X}", u32::from_be_bytes([0, red, green, blue]))
    }

    /// How light it looks, from 0 to 1. The weights are those of Rec. 601 luma.
    pub(crate) fn lightness(self) -> f64 {
        let [red, green, blue] = self.rgb.map(f64::from);
        (0.299 * red + 0.587 * green + 0.114 * blue) / 255.0
    }

    /// WCAG's relative luminance, with a square as an approximation of its gamma curve.
    fn luminance(self) -> f64 {
        let [red, green, blue] = self.rgb.map(|channel| (f64::from(channel) / 255.0).powi(2));
        0.2126 * red + 0.7152 * green + 0.0722 * blue
    }

    /// WCAG's contrast ratio, from 1 for the same colour to 21 for black and white.
    pub(crate) fn contrast(self, other: Self) -> f64 {
        let own = self.luminance() + AMBIENT_LUMINANCE;
        let other = other.luminance() + AMBIENT_LUMINANCE;
        own.max(other) / own.min(other)
    }

    /// Black or white, whichever has more contrast with it.
    pub(crate) fn best_ink(self) -> Self {
        if self.luminance() > MIDDLE_LUMINANCE { Self::BLACK } else { Self::WHITE }
    }

    /// How it looks when it is laid on the opaque colour `under`.
    pub(crate) fn over(self, under: Self) -> Self {
        let alpha = u16::from(self.alpha);
        let mut rgb = self.rgb;
        for (channel, under) in rgb.iter_mut().zip(under.rgb) {
            let weighted_sum = u16::from(*channel) * alpha + u16::from(under) * (255 - alpha);
            *channel = weighted_sum.div_ceil(255) as u8;
        }
        Self { rgb, alpha: u8::MAX }
    }

    /// The opacity from 0 to 1, or `None` if the colour is opaque. A transparent colour gives `Some(0.0)`.
    pub(crate) fn translucency(self) -> Option<f64> {
        (self.alpha < u8::MAX).then(|| f64::from(self.alpha) / 255.0)
    }
}

impl FromStr for Color {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if text.contains('!') { Self::from_mix(text) } else { Self::from_css(text) }
    }
}

impl Color {
    /// Parses a CSS colour, or TikZ's `none`.
    fn from_css(text: &str) -> Result<Self> {
        let text = if text.eq_ignore_ascii_case("none") { "transparent" } else { text };
        let Ok(parsed) = csscolorparser::parse(text) else {
            let hint = "try a CSS name, #rrggbb, rgb(r g b), a mix such as red!20, or transparent";
            return Err(not_a_color(text).with_hint(hint));
        };
        let [red, green, blue, alpha] = parsed.to_rgba8();
        Ok(Self { rgb: [red, green, blue], alpha })
    }

    /// Parses `COLOR!PERCENT!COLOR!PERCENT…`. Each percentage is the share of the mix so far, and the rest is
    /// the next colour, or white if there is none.
    fn from_mix(text: &str) -> Result<Self> {
        let mut parts = text.split('!').map(str::trim);
        let mut mix = Self::from_css(parts.next().unwrap_or_default())?.channels();

        while let Some(percent) = parts.next() {
            let Ok(percent @ 0.0..=100.0) = percent.parse::<f64>() else {
                let hint = "a mix takes a share from 0 to 100, as in red!20";
                return Err(not_a_color(text).with_hint(hint));
            };
            let share = percent / 100.0;
            let other = parts.next().map_or(Ok(Self::WHITE), Self::from_css)?;
            for (channel, other_channel) in mix.iter_mut().zip(other.channels()) {
                *channel = *channel * share + other_channel * (1.0 - share);
            }
        }

        let [red, green, blue, alpha] = mix.map(|channel| channel.round() as u8);
        Ok(Self { rgb: [red, green, blue], alpha })
    }

    /// Red, green, blue and opacity, each from 0 to 255.
    fn channels(self) -> [f64; 4] {
        let [red, green, blue] = self.rgb;
        [red, green, blue, self.alpha].map(f64::from)
    }
}

fn not_a_color(text: &str) -> Error {
    Error::input(format!("{} is not a colour", quote(text)))
}

impl fmt::Display for Color {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "#{}", self.hex())?;
        if self.alpha < u8::MAX {
            write!(formatter, "{:02X}", self.alpha)?;
        }
        Ok(())
    }
}
