// The Typst package's public functions, which draw natural numbers as binary trees, and any labelled tree.
// The two children of a number above 1 are called its type and its order.
//
// A function sends its tree and options to the WebAssembly plugin, as the text that the `treeplot`
// command takes. The plugin returns each page's shapes and labels, and paint.typ turns those into content.

#import "arrays.typ": as-json
#import "paint.typ": painted

#let _plugin = plugin("treeplot.wasm")

/// A container's side outside this range is treated as unknown or unbounded, so nothing is fitted to it.
#let _min-container-size = 20pt
#let _max-container-size = 5000pt
/// The share of its container's height that a figure may fill. The rest is for a caption.
#let _max-height-share = 0.9
/// A size that no page reaches.
#let _unlimited = 100000pt
/// The kinds of figure that break into pages when they are long.
#let _paged-kinds = ("sieve", "table")

/// A tree as the command takes it. -> str
#let _tree-text(tree) = {
  if type(tree) == array {
    assert(tree.len() == 2, message: "treeplot: an array is a (type, order) pair")
    return "(" + tree.map(_tree-text).join(",") + ")"
  }
  assert(type(tree) in (int, str), message: "treeplot: a tree is an integer, a string or a pair")
  str(tree)
}

/// An option's value as the command takes it. A ratio is a share of `full-length`. -> str
#let _value-text(value, full-length) = {
  if type(value) == ratio {
    value = value * full-length
  }
  if type(value) == length {
    str(value.to-absolute().pt()) + "pt"
  } else if type(value) == color {
    value.to-hex()
  } else if type(value) == content {
    assert(value.has("text"), message: "treeplot: give text as a string")
    value.text
  } else if type(value) == bool {
    repr(value)
  } else {
    str(value)
  }
}

#let _is-bounded(size) = _min-container-size < size and size < _max-container-size

/// The options that match a figure to the text's size and fit it to its container, where the
/// author gave no size. -> dictionary
#let _default-options(kind, given, container) = {
  let defaults = (:)
  if "width" in given { return defaults }

  if "height" not in given {
    defaults.font-size = text.size
    if _is-bounded(container.height) and kind not in _paged-kinds {
      defaults.max-height = _max-height-share * container.height
    }
  }
  if _is-bounded(container.width) {
    defaults.max-width = container.width
  }
  defaults
}

/// The options that are set, as the plugin takes them: each one's name, with its values as text. -> array
#let _encoded-options(options, container) = {
  let encoded = ()
  for (name, value) in options {
    if value == none or value == auto { continue }
    let full-length = if name.ends-with("height") { container.height } else { container.width }
    let values = (value,).flatten().map(item => _value-text(item, full-length))
    encoded.push((name, values))
  }
  encoded
}

/// How far a page's "width" or "height" may grow for a wide font: not past a size in the options.
/// A size in another unit than points allows no growth. -> length
#let _size-limit(encoded-options, dimension) = {
  let limits = encoded-options
    .filter(((name, _)) => name in (dimension, "max-" + dimension))
    .map(((_, values)) => values.last())
  if limits == () { return _unlimited }

  let limit = limits.first()
  if not limit.ends-with("pt") { return 0pt }
  float(limit.slice(0, -"pt".len())) * 1pt
}

/// The figure's pages, fitted to the size `container`. Needs a context.
/// `subject` is a tree, or a function that returns a tree's text and its content labels. Those can
/// only be measured here, in the context. -> array
#let _pages(kind, subject, given, container) = {
  let options = _encoded-options(_default-options(kind, given, container) + given, container)
  let (source, contents) = if type(subject) == function { subject() } else { (_tree-text(subject), ()) }

  let request = (kind: kind, subject: source, options: options)
  let pages = json(_plugin.parts(bytes(json.encode(request))))
  pages.map(page => painted(page, contents, _size-limit(options, "width"), _size-limit(options, "height")))
}

/// A figure of any kind. `options` holds the arguments that the author gave after the subject. -> content
#let _figure(kind, subject, options) = {
  assert(options.pos() == (), message: "treeplot: an option needs its name")
  let given = options.named()

  // The plugin has only its built-in fonts, so Typst applies any other.
  if given.at("font", default: none) not in (none, auto, "serif", "sans", "mono") {
    let font = given.remove("font")
    return text(font: font, _figure(kind, subject, arguments(..given)))
  }

  if given.at("inline", default: false) == true or "baseline" in given {
    // Only a box that is directly in the line can set its baseline. That rules out `layout`, so the
    // container's size is unknown.
    context _pages(kind, subject, given, (width: 0pt, height: 0pt)).join()
  } else if kind in _paged-kinds {
    layout(container => _pages(kind, subject, given, container).map(block).join())
  } else {
    box(layout(container => _pages(kind, subject, given, container).join()))
  }
}

/// One tree: `tree(27)`, `tree((3, 64))` or `tree("((,),)")`. -> content
#let tree(tree, ..options) = _figure("tree", tree, options)

/// A tree of your own: text in any notation, or an array `(label, child, ..)` with `none` for a missing child.
/// A label is any content. -> content
#let labeled(tree, ..options) = {
  if type(tree) == array {
    assert(tree != (), message: "treeplot: an array is a label and then its children")
    return _figure("tree", () => as-json(tree), arguments(..options, from: "json"))
  }
  let is-raw = type(tree) == content and tree.func() == raw
  let source = if is-raw { tree.text } else { tree }
  _figure("tree", source, arguments(..options, names: true))
}

/// A tree being numbered from its leaves. -> content
#let stages(tree, ..options) = _figure("stages", tree, options)

/// Several trees in a grid: `sheet("1..12")`. -> content
#let sheet(trees, ..options) = _figure("sheet", trees, options)

/// The dot sieve of 1 to `cells`. -> content
#let sieve(cells, ..options) = _figure("sieve", cells, options)

/// The table of pairs, or of other `fields`: `pair-table("1..120")`. -> content
#let pair-table(rows, ..options) = _figure("table", rows, options)

/// A tree's number. -> str
#let number(tree) = str(_plugin.number(bytes(_tree-text(tree))))

/// A number's type and order, as two strings. -> array
#let pair(tree) = json(_plugin.pair(bytes(_tree-text(tree))))
