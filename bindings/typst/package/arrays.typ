// A tree of nested arrays, as the JSON that the library reads.

/// The words of some content, which name its node and describe the figure.
#let words(it) = {
  if it.has("text") and type(it.text) == str { it.text }
  else if it.has("children") { it.children.map(words).join(default: "") }
  else if it.has("body") and type(it.body) == content { words(it.body) }
  else if it.has("child") { words(it.child) }
  else if it in ([ ], linebreak()) { " " } else { "" }
}

/// The JSON, and the labels that are content, for which it only keeps room. Needs a context.
#let as-json(tree) = {
  let (parts, contents, pending) = ((), (), ((tree,),))
  while pending.len() > 0 {
    let next = pending.pop()
    // A string closes a node. The nodes themselves are wrapped, since one may be a string too.
    if type(next) == str { parts.push(next); continue }
    let node = next.first()
    if node == none { parts.push("null,"); continue }
    assert(node != (), message: "treeplot: an array is a label and then its children")
    let (label, ..children) = if type(node) == array { node } else { (node,) }
    let members = if type(label) == content {
      let size = measure(text(top-edge: "bounds", bottom-edge: "bounds", label))
      contents.push(label)
      let room = (..(size.width, size.height).map(it => it / text.size * 10), contents.len() - 1)
      let name = words(label).replace(regex("[\\s\\p{Cc}$]+"), " ").trim().clusters()
      (name: if name == () { "?" } else { name.slice(0, calc.min(60, name.len())).join() }, "treeplot room": room)
    } else if type(label) == str { (name: label) }
    else { (name: if label == none { "" } else if type(label) in (int, float, symbol) { str(label) } else { repr(label) }) }
    parts.push(json.encode(members, pretty: false).slice(0, -1) + ",\"children\":[")
    pending.push("]},")
    for child in children.rev() { pending.push((child,)) }
  }
  (parts.join(), contents)
}
