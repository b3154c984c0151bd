// Natural numbers as binary trees. The options are those of the treeplot command.

#import "arrays.typ": as-json
#import "paint.typ": painted

#let _plugin = plugin("treeplot.wasm")

/// A tree as the command takes it. -> str
#let _typed(tree) = {
  if type(tree) == array {
    assert(tree.len() == 2, message: "treeplot: an array is a (type, order) pair")
    "(" + tree.map(_typed).join(",") + ")"
  } else {
    assert(type(tree) in (int, str), message: "treeplot: a tree is an integer, a string or a pair")
    str(tree)
  }
}

/// An option's value as the command takes it. `room` is what a ratio is a share of. -> str
#let _spelled(value, room) = {
  if type(value) == ratio { value = value * room }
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

/// The figure's pages, within `room`.
#let _pages(kind, subject, given, room) = {
  let usual = (:)
  if "width" not in given and "height" not in given {
    usual.font-size = text.size
    // The height leaves room for a caption. A long sieve or table has pages instead.
    if 20pt < room.height and room.height < 5000pt and kind not in ("sieve", "table") {
      usual.max-height = 0.9 * room.height
    }
  }
  if "width" not in given and 20pt < room.width and room.width < 5000pt { usual.max-width = room.width }
  let all = (usual + given).pairs().filter(((_, value)) => value != none and value != auto)
  let options = all.map(((name, value)) => {
    let side = if name.ends-with("height") { room.height } else { room.width }
    (name, (value,).flatten().map(it => _spelled(it, side)))
  })
  let (subject, contents) = if type(subject) == function { subject() } else { (_typed(subject), ()) }
  let request = (kind: kind, subject: subject, options: options)
  // How far a page may grow for a wide font: not past a size that was asked for.
  let most(side) = {
    let limits = options.filter(it => it.first() in (side, "max-" + side)).map(it => it.last().last())
    if limits == () { return 100000pt }
    if limits.first().ends-with("pt") { float(limits.first().slice(0, -2)) * 1pt } else { 0pt }
  }
  json(_plugin.parts(bytes(json.encode(request)))).map(it => painted(it, contents, most("width"), most("height")))
}

#let _figure(kind, subject, arguments) = {
  assert(arguments.pos() == (), message: "treeplot: an option needs its name")
  let given = arguments.named()
  // Typst has the installed fonts, and the plugin only its own.
  if given.at("font", default: none) not in (none, auto, "serif", "sans", "mono") {
    let font = given.remove("font")
    return text(font: font, _figure(kind, subject, std.arguments(..given)))
  }
  if given.at("inline", default: false) == true or "baseline" in given {
    // Only a box that stands in the line itself can give the line its baseline.
    context _pages(kind, subject, given, (width: 0pt, height: 0pt)).join()
  } else if kind in ("sieve", "table") {
    layout(room => _pages(kind, subject, given, room).map(block).join())
  } else {
    box(layout(room => _pages(kind, subject, given, room).join()))
  }
}

/// One tree: `tree(27)`, `tree((3, 64))` or `tree("((,),)")`. -> content
#let tree(tree, ..options) = _figure("tree", tree, options)

/// A tree of your own: text in any notation, or an array `(label, child, ..)` with `none` for an empty place.
/// A label is any content. -> content
#let labeled(tree, ..options) = if type(tree) == array {
  assert(tree != (), message: "treeplot: an array is a label and then its children")
  _figure("tree", () => as-json(tree), arguments(..options, from: "json"))
} else {
  _figure("tree", if type(tree) == content and tree.func() == raw { tree.text } else { tree }, arguments(..options, names: true))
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
#let number(tree) = str(_plugin.number(bytes(_typed(tree))))

/// A number's type and order, as two strings. -> array
#let pair(tree) = json(_plugin.pair(bytes(_typed(tree))))
