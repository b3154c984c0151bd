// Converts a tree of nested arrays, `(label, child, ..)`, to the JSON that the plugin reads.
//
// `labeled` in lib.typ calls `as-json`. The plugin cannot draw a label that is Typst content, so
// the JSON gives it that label's size and index. It reserves the space, and paint.typ fills it.

/// Label sizes are sent in points, as if the text had this size.
#let reference-font-size = 10
/// The maximum number of characters in the name that stands for a content label.
#let max-name-length = 60

/// The plain text in some content. -> str
#let plain-text(element) = {
  if element.has("text") and type(element.text) == str {
    element.text
  } else if element.has("children") {
    element.children.map(plain-text).join(default: "")
  } else if element.has("body") and type(element.body) == content {
    plain-text(element.body)
  } else if element.has("child") {
    plain-text(element.child)
  } else if element in ([ ], linebreak()) {
    " "
  } else {
    ""
  }
}

/// The name by which options select a content label's node, and the figure's description mentions it. -> str
#let content-name(label) = {
  let characters = plain-text(label).replace(regex("[\\s\\p{Cc}$]+"), " ").trim().clusters()
  if characters == () { return "?" }
  characters.slice(0, calc.min(max-name-length, characters.len())).join()
}

/// The JSON members of a node whose label is the content with this index. Needs a context. -> dictionary
#let content-members(label, index) = {
  let size = measure(text(top-edge: "bounds", bottom-edge: "bounds", label))
  let width = size.width / text.size * reference-font-size
  let height = size.height / text.size * reference-font-size
  (name: content-name(label), "treeplot room": (width, height, index))
}

/// The text of a label that is not content. -> str
#let value-name(label) = {
  if label == none { return "" }
  if type(label) in (str, int, float, symbol) { str(label) } else { repr(label) }
}

/// Returns the tree's JSON, and the labels that are content. Needs a context. -> array
#let as-json(tree) = {
  let fragments = ()
  let contents = ()
  // An explicit stack, since Typst limits the depth of calls. An entry is a node to write, or the
  // text that closes a node.
  let pending = ((node: tree),)

  while pending.len() > 0 {
    let entry = pending.pop()
    if "closing" in entry {
      fragments.push(entry.closing)
      continue
    }
    let node = entry.node
    if node == none {
      fragments.push("null,")
      continue
    }

    assert(node != (), message: "treeplot: an array is a label and then its children")
    let (label, ..children) = if type(node) == array { node } else { (node,) }
    let members = if type(label) == content {
      contents.push(label)
      content-members(label, contents.len() - 1)
    } else {
      (name: value-name(label))
    }

    // The object stays open for its children. The plugin accepts trailing commas.
    let open-object = json.encode(members, pretty: false).slice(0, -1)
    fragments.push(open-object + ",\"children\":[")
    pending.push((closing: "]},"))
    for child in children.rev() {
      pending.push((node: child))
    }
  }
  (fragments.join(), contents)
}
