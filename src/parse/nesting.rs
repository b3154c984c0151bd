//! Follows Newick's brackets and `[comments]`, so that the readers of lists do not split a tree at its own commas.

/// The numbers of round brackets and of comments that are open.
#[derive(Default)]
pub struct Nesting {
    brackets: usize,
    comments: usize,
}

impl Nesting {
    /// Takes one byte, and returns whether everything is closed after it.
    pub fn step(&mut self, byte: u8) -> bool {
        match byte {
            b'[' => self.comments += 1,
            b']' => self.comments = self.comments.saturating_sub(1),
            b'(' if self.comments == 0 => self.brackets += 1,
            b')' if self.comments == 0 => self.brackets = self.brackets.saturating_sub(1),
            _ => {}
        }
        self.brackets + self.comments == 0
    }
}

/// Splits at commas and after semicolons, outside brackets. The items are trimmed, and keep their semicolons.
pub fn split_items(text: &str) -> Vec<&str> {
    let mut items = Vec::new();
    let mut start = 0;
    let mut nesting = Nesting::default();
    for (index, byte) in text.bytes().enumerate() {
        if nesting.step(byte) && matches!(byte, b',' | b';') {
            let end = if byte == b';' { index + 1 } else { index };
            items.push(text[start..end].trim());
            start = index + 1;
        }
    }
    items.push(text[start..].trim());
    items
}
