//! Turns a tree and the options into what its figure says: the nodes shown, their labels and their
//! marks. No later step reads the options that choose nodes.

mod fields;
mod highlights;
mod pick;

use std::borrow::Cow;

pub use highlights::Emphasis;

use crate::arithmetic::{Arithmetic, Pair, type_of};
use crate::error::{Error, ErrorKind, Result, quote};
use crate::number::{Number, elide};
use crate::options::{Layout, Options, Variant};
use crate::text;
use crate::text::template;
use crate::tree::{PartialTree, Shape, Side, Tree};
use highlights::Highlights;
use pick::Picker;

/// The tree before folding. It is kept only if a folded node has no number to rebuild its subtree from.
#[derive(Debug, Clone)]
struct Hidden {
    whole: Tree,
    /// Each shown node's place in the whole.
    sources: Vec<usize>,
}

#[derive(Debug, Clone)]
pub struct MarkedTree {
    /// The nodes that are shown. A folded node is a leaf here.
    pub shape: Shape,
    pub numbers: Vec<Option<Number>>,
    pub folded: Vec<bool>,
    /// Each node's name, in an author's own tree.
    pub names: Option<Vec<String>>,
    /// Whether the nodes show their numbers or names.
    shows_names: bool,
    /// Each node's text from `--label`, shown instead of its number or name.
    texts: Option<Vec<String>>,
    pub edge_labels: Option<[String; 2]>,
    /// Whether labels and the caption may hold formulas.
    pub math: bool,
    pub highlights: Highlights,
    hidden: Option<Hidden>,
    /// What an inline tree was made from, for the formats that show it with its labels.
    pub inline_source: Option<Box<PartialTree>>,
    pub variant: Variant,
    pub caption: Option<String>,
    /// Warnings for the user, such as of a fold that matched no parent.
    pub warnings: Vec<String>,
}

impl MarkedTree {
    /// Does as much arithmetic on `partial` as the options call for, and no more.
    pub fn of_partial(
        mut partial: PartialTree,
        options: &Options,
        arithmetic: &mut Arithmetic,
    ) -> Result<Self> {
        partial.check(arithmetic)?;
        options.check()?;
        let inline_source = options.inline.then(|| Box::new(partial.clone()));
        let (names, mut estimate) = (partial.take_names(options.math), None);
        let names = names.map(|names| names.into_iter().map(text::composed).collect());
        let folded_before = std::mem::take(&mut partial.folded);
        if names.is_none() && options.shows_numbers() {
            partial.number(arithmetic)?;
        } else if names.is_none() && options.has_fields() {
            // The shape can be drawn whether or not its number can be found.
            match (!options.estimates_slow_numbers).then(|| partial.number(arithmetic)) {
                Some(Err(error)) if error.kind() != ErrorKind::OutOfReach => return Err(error),
                Some(Ok(_)) => {}
                _ => estimate = partial.number_quickly(arithmetic),
            }
        }
        // Without numbers, only whole shapes tell which nodes a choice means. A path may lead to a
        // node that is too deep to show.
        let needs_all =
            partial.root().is_none() && !options.fold.is_empty() || !options.highlight.is_empty();
        let tree = partial.expand(options.depth.filter(|_| !needs_all), arithmetic)?;
        let is_named = names.is_some();
        let tree = Self::select(tree, names, &folded_before, estimate, options, arithmetic)?;
        let mut own_labels = (0..tree.shape.len()).filter(|_| is_named);
        own_labels
            .try_for_each(|node| text::check(&tree.full_label(node), "a label", tree.math))?;
        Ok(Self { inline_source, ..tree })
    }

    fn select(
        mut whole: Tree,
        labels: Option<Vec<String>>,
        folded_before: &[usize],
        estimate: Option<f64>,
        options: &Options,
        arithmetic: &mut Arithmetic,
    ) -> Result<Self> {
        let picker = Picker { tree: &whole, labels: labels.as_deref(), estimate };
        let (mut chosen, mut warnings) = (vec![false; whole.shape.len()], Vec::new());
        for nodes in &options.fold {
            let mut parents = picker.pick(nodes, arithmetic)?;
            parents.retain(|&node| picker.is_parent(node));
            if parents.is_empty() {
                warnings.push(format!(
                    "--fold {} picks no parent, and folds nothing",
                    quote(&nodes.to_string())
                ));
            }
            parents.into_iter().for_each(|node| chosen[node] = true);
        }
        let (mut sources, mut folded) = (Vec::new(), Vec::new());
        let is_whole = options.fold.is_empty() && options.depth.is_none();
        let shape = if is_whole {
            (sources, folded) = ((0..whole.shape.len()).collect(), chosen);
            whole.shape.clone()
        } else {
            let (depths, mut node) = (whole.shape.depths(), 0);
            while node < depths.len() {
                let is_folded =
                    picker.is_parent(node) && (chosen[node] || Some(depths[node]) == options.depth);
                sources.push(node);
                folded.push(is_folded);
                node = if is_folded { whole.shape.end(node) } else { node + 1 };
            }
            whole.shape.part(&sources)
        };
        if options.layout == Layout::Compact && !shape.is_binary() {
            return Err(Error::input(
                "the compact layout is for binary trees, and a node of this one has three children or more: \
                 use --layout tidy, and to make it narrower --direction right",
            ));
        }
        for node in folded_before.iter().filter_map(|node| sources.binary_search(node).ok()) {
            folded[node] = true;
        }
        let highlights =
            Highlights::new(&options.highlight, &picker, &sources, arithmetic, &mut warnings)?;
        let mut fill = |template: &String, node: usize| {
            template::fill(template, options.math, |field| picker.field(field, node, arithmetic))
        };
        let texts: Option<Vec<String>> =
            options.label.as_ref().map(|label| sources.iter().map(|&it| fill(label, it)).collect());
        // With labels of its own a tree has no number, and its caption is left as it is. With
        // `names`, the root's name stands in.
        let caption = options.caption.as_ref().map(|it| {
            if labels.is_some() && !options.names {
                text::composed(it.clone())
            } else {
                fill(it, 0)
            }
        });
        let mut filled = caption.iter().chain(texts.iter().flatten());
        filled.try_for_each(|text| text::check_formulas(text, options.math))?;
        // A caption may hold braces for their own sake, so this is no error.
        let misspelt =
            options.caption.as_ref().and_then(|it| template::unknown_field(it, options.math));
        warnings.extend(misspelt.map(|error| format!("in the caption, {error}")));
        warnings.extend(options.math_warning(labels.as_deref().unwrap_or_default()));
        let numbers: Vec<_> = match is_whole {
            true => std::mem::take(&mut whole.numbers),
            false => sources.iter().map(|&source| whole.numbers[source].clone()).collect(),
        };
        let is_unnumbered_fold = |node: usize| folded[node] && numbers[node].is_none();
        let hides_numbers = labels.is_none() && (0..shape.len()).any(is_unnumbered_fold);
        let names =
            labels.map(|mut own| sources.iter().map(|&it| std::mem::take(&mut own[it])).collect());
        let hidden = hides_numbers.then_some(Hidden { whole, sources });
        let variant = if options.inline { Variant::Positional } else { options.variant };
        let (edge_labels, math) =
            (options.edge_labels.clone().map(|it| it.map(text::composed)), options.math);
        Ok(Self {
            shape,
            numbers,
            folded,
            names,
            shows_names: options.shows_numbers(),
            texts,
            edge_labels,
            math,
            highlights,
            hidden,
            inline_source: None,
            variant,
            caption,
            warnings,
        })
    }

    /// Whether every node is blank.
    pub fn is_bare(&self) -> bool {
        !self.shows_names && self.texts.is_none() && self.variant == Variant::Positional
    }

    pub fn has_types_to_fold(&self) -> bool {
        self.shape.parents().any(|node| self.shape.side(node) == Side::Type)
    }

    /// Whether labels may have letters that go below the baseline.
    pub fn has_own_labels(&self) -> bool {
        self.shows_names && self.names.is_some() || self.texts.is_some()
    }

    /// The T or O after a node's label, or nothing.
    pub fn tag(&self, node: usize) -> &'static str {
        if self.variant == Variant::Tagged { self.shape.side(node).tag() } else { "" }
    }

    /// A node's whole label, without its tag.
    pub fn full_label(&self, node: usize) -> Cow<'_, str> {
        self.texts.as_ref().map_or_else(|| self.name(node), |texts| texts[node].as_str().into())
    }

    /// The text on the edge to a node, if there is any.
    pub fn edge_label(&self, child: usize) -> Option<&str> {
        let [to_type, to_order] = self.edge_labels.as_ref()?;
        let label = match self.shape.side(child) {
            Side::Type => to_type,
            Side::Order => to_order,
            Side::Root | Side::Other => return None,
        };
        Some(label.as_str()).filter(|label| !label.is_empty())
    }

    /// A node's number or own label, whatever `--label` shows in its place.
    pub fn name(&self, node: usize) -> Cow<'_, str> {
        match (&self.names, &self.numbers[node]) {
            _ if !self.shows_names => "".into(),
            (Some(names), _) => names[node].as_str().into(),
            (None, Some(number)) => number.to_string().into(),
            _ => "".into(),
        }
    }

    /// A node's name, if that is a number that fits 64 bits.
    #[inline]
    pub fn small_name(&self, node: usize) -> Option<u64> {
        self.numbers[node].as_ref().filter(|_| self.shows_names && self.names.is_none())?.to_u64()
    }

    /// A node's label as a picture shows it, without its tag.
    pub fn elided_label(&self, node: usize) -> String {
        let whole = self.full_label(node).into_owned();
        if self.has_own_labels() { whole } else { elide(whole) }
    }

    pub fn title(&self) -> String {
        const LONGEST_NAME: usize = 60;
        let name = match &self.numbers[0] {
            Some(number) => number.elided(),
            None => text::plain(&self.name(0), self.math).chars().take(LONGEST_NAME).collect(),
        };
        if name.is_empty() { "Tree".into() } else { format!("Tree of {name}") }
    }

    /// What a node is to its parent, in the words that suit the tree.
    pub fn relation(&self, node: usize) -> &'static str {
        match self.shape.side(node) {
            side if self.names.is_none() || node == 0 => side.name(),
            _ if self.shape.is_only_child(node) => "only child",
            Side::Type => "left child",
            Side::Order => "right child",
            side => side.name(),
        }
    }

    /// A node's type and order, if its children are there and numbered.
    pub fn pair(&self, node: usize) -> Option<(u64, u64)> {
        let (kind, order) = self.shape.two_children(node)?;
        let small = |child: usize| self.numbers[child].as_ref()?.to_u64();
        small(kind).zip(small(order))
    }

    /// Each node's type: 0 for the number 1, and `u32::MAX` for one too large to tell apart.
    pub fn types(&self) -> Vec<u32> {
        // Where every name is a number, as in a search tree, a colour must not contradict it.
        let of_name = |node: usize| {
            let name = self.names.as_ref()?[node].parse().ok().filter(|&number: &u64| number > 0);
            name.map(type_of)
        };
        if let Some(types) = (0..self.shape.len()).map(of_name).collect() {
            return types;
        }
        if !self.shape.is_full() {
            return vec![0; self.shape.len()];
        }
        let Some(hidden) = &self.hidden else { return types(&self.shape, &self.numbers) };
        let types = types(&hidden.whole.shape, &hidden.whole.numbers);
        hidden.sources.iter().map(|&source| types[source]).collect()
    }

    /// The tree under a node with nothing folded, so far as numbers or what was kept can tell.
    pub fn unfolded(&self, node: usize) -> PartialTree {
        let subtree = match &self.hidden {
            Some(Hidden { whole, sources }) => whole.subtree(sources[node]),
            None => Tree { shape: self.shape.clone(), numbers: self.numbers.clone() }.subtree(node),
        };
        let mut partial = subtree.partial_tree();
        if let Some(names) = &self.names {
            let nodes = node..node + partial.len();
            partial.folded =
                nodes.clone().filter(|&it| self.folded[it]).map(|it| it - node).collect();
            partial.names = Some(names[nodes].into());
        }
        partial
    }

    /// The whole tree's shape, if it is full and nothing of it is lost under a fold.
    pub fn whole_shape(&self, arithmetic: &mut Arithmetic) -> Result<Shape> {
        let partial = self.unfolded(0);
        partial.check_is_full()?;
        Ok(partial.expand(None, arithmetic)?.shape)
    }

    /// The same tree with its formulas as plain text, for the formats that cannot set one.
    pub fn in_plain_text(&self) -> Cow<'_, Self> {
        if !self.math {
            return Cow::Borrowed(self);
        }
        let plain = |text: &str| text::plain(text, true).into_owned();
        let labels = (0..self.shape.len()).map(|node| plain(&self.full_label(node)));
        Cow::Owned(Self {
            texts: self.has_own_labels().then(|| labels.collect()),
            edge_labels: self.edge_labels.clone().map(|labels| labels.map(|it| plain(&it))),
            caption: self.caption.as_deref().map(plain),
            math: false,
            ..self.clone()
        })
    }

    /// The same tree with a number on each folded node, so that it can be read back. A bare shape
    /// has no numbers, so they are computed here. Also returns a warning if one is out of reach.
    pub fn with_folds_numbered(&self) -> (Cow<'_, Self>, Option<String>) {
        let Some(Hidden { whole, sources }) = &self.hidden else {
            return (Cow::Borrowed(self), None);
        };
        let (mut tree, mut arithmetic, mut warning) = (self.clone(), Arithmetic::default(), None);
        for node in (0..sources.len()).filter(|&node| self.folded[node]) {
            let subtree = whole.subtree(sources[node]);
            tree.numbers[node] = subtree.partial_tree().number(&mut arithmetic).ok();
            if tree.numbers[node].is_none() {
                warning = Some(
                    "a folded node's number is out of reach, so this cannot be read back".into(),
                );
            }
        }
        (Cow::Owned(tree), warning)
    }
}

fn types(shape: &Shape, numbers: &[Option<Number>]) -> Vec<u32> {
    let known = |number: &Option<Number>| number.as_ref().map_or(Some(1), Number::to_u64);
    let mut values: Vec<Option<u64>> = numbers.iter().map(known).collect();
    let mut types = vec![0; shape.len()];
    let mut arithmetic = Arithmetic::default();
    for node in (0..shape.len()).rev() {
        let Some((kind, order)) = shape.two_children(node) else {
            // A folded node has a type, though it has no children.
            types[node] = values[node].map_or(u32::MAX, type_of);
            continue;
        };
        types[node] = values[kind].and_then(|kind| kind.try_into().ok()).unwrap_or(u32::MAX);
        // A bare tree's colours need only its smallest numbers.
        if numbers[node].is_none() {
            values[node] = match (values[kind], values[order]) {
                (Some(kind @ ..4), Some(order @ ..5)) => arithmetic
                    .number(Pair { kind: kind as u32, order })
                    .ok()
                    .flatten()
                    .and_then(|n| n.to_u64()),
                _ => None,
            };
        }
    }
    types
}

/// A caption for a figure that is about `number`, and is no tree.
pub fn caption_about(number: &Number, options: &Options) -> Option<String> {
    let value = |field| fields::value(field, Some(number), None, &mut Arithmetic::default());
    options.caption.as_ref().map(|caption| template::fill(caption, options.math, value))
}
