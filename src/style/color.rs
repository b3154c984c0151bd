//! Colours.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result, quote};

/// An sRGB colour with opacity. It parses from any CSS colour, `transparent` included, and from a mix as
/// LaTeX's xcolor writes it: `red!20` is a fifth red and the rest white, and `blue!50!black` half of each.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Color {
    pub(crate) rgb: [u8; 3],
    pub(crate) alpha: u8,
}

impl Color {
    pub(crate) const BLACK: Self = Self::opaque(0x000000);
    pub(crate) const WHITE: Self = Self::opaque(0xffffff);
    pub(crate) const TRANSPARENT: Self = Self { rgb: [0; 3], alpha: 0 };
    /// The colour of the text round a figure, which only LaTeX can take up.
    pub(crate) const INHERITED: Self = Self { rgb: [0, 0, 1], alpha: 0 };

    pub(crate) const fn opaque(hex: u32) -> Self {
        let [_, red, green, blue] = hex.to_be_bytes();
        Self { rgb: [red, green, blue], alpha: u8::MAX }
    }

    /// Six hexadecimal digits, without the opacity.
    pub(crate) fn hex(self) -> String {
        let [red, green, blue] = self.rgb;
        format!("{:06X}", u32::from_be_bytes([0, red, green, blue]))
    }

    /// How light it looks, from 0 to 1.
    pub(crate) fn lightness(self) -> f64 {
        let [red, green, blue] = self.rgb.map(f64::from);
        (0.299 * red + 0.587 * green + 0.114 * blue) / 255.0
    }

    /// WCAG's relative luminance, with a square for its curve.
    fn luminance(self) -> f64 {
        let [red, green, blue] = self.rgb.map(|channel| (f64::from(channel) / 255.0).powi(2));
        0.2126 * red + 0.7152 * green + 0.0722 * blue
    }

    /// WCAG's ratio, from 1 for the same colour to 21 for black and white.
    pub(crate) fn contrast(self, other: Self) -> f64 {
        let [a, b] = [self, other].map(|color| color.luminance() + 0.05);
        a.max(b) / a.min(b)
    }

    /// Black or white, whichever has more contrast with it.
    pub(crate) fn best_ink(self) -> Self {
        if self.luminance() > 0.2 { Self::BLACK } else { Self::WHITE }
    }

    /// How it looks when it is laid on the opaque colour `under`.
    pub(crate) fn over(self, under: Self) -> Self {
        let (alpha, mut rgb) = (u16::from(self.alpha), self.rgb);
        for (channel, under) in rgb.iter_mut().zip(under.rgb) {
            *channel = (u16::from(*channel) * alpha + u16::from(under) * (255 - alpha))
                .div_ceil(255) as u8;
        }
        Self { rgb, alpha: u8::MAX }
    }

    /// The opacity from 0 to 1, unless the colour is opaque.
    pub(crate) fn translucency(self) -> Option<f64> {
        (self.alpha < u8::MAX).then(|| f64::from(self.alpha) / 255.0)
    }
}

impl FromStr for Color {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if !text.contains('!') {
            return Self::from_css(text);
        }
        let mut parts = text.split('!').map(str::trim);
        let channels =
            |color: Self| [color.rgb[0], color.rgb[1], color.rgb[2], color.alpha].map(f64::from);
        let mut mix = channels(Self::from_css(parts.next().unwrap_or_default())?);
        while let Some(percent) = parts.next() {
            let share =
                percent.parse::<f64>().ok().filter(|it| (0.0..=100.0).contains(it)).ok_or_else(
                    || {
                        Error::input(format!(
                            "{} is not a colour: a mix takes a share from 0 to 100, as in red!20",
                            quote(text)
                        ))
                    },
                )? / 100.0;
            let other = channels(parts.next().map_or(Ok(Self::WHITE), Self::from_css)?);
            mix = std::array::from_fn(|channel| {
                mix[channel] * share + other[channel] * (1.0 - share)
            });
        }
        let [red, green, blue, alpha] = mix.map(|channel| channel.round() as u8);
        Ok(Self { rgb: [red, green, blue], alpha })
    }
}

impl Color {
    fn from_css(text: &str) -> Result<Self> {
        let text = if text.eq_ignore_ascii_case("none") { "transparent" } else { text };
        let parsed = csscolorparser::parse(text).map_err(|_| {
            let hint = "try a CSS name, #rrggbb, rgb(r g b), a mix such as red!20, or transparent";
            Error::input(format!("{} is not a colour: {hint}", quote(text)))
        })?;
        let [red, green, blue, alpha] = parsed.to_rgba8();
        Ok(Self { rgb: [red, green, blue], alpha })
    }
}

impl fmt::Display for Color {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "#{}", self.hex())?;
        self.translucency().map_or(Ok(()), |_| write!(formatter, "{:02X}", self.alpha))
    }
}
