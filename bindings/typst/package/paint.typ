// One page of the library's shapes and text, as Typst content.

/// A wide font enlarges the figure by at most this. A label that is still too wide is set smaller.
#let most-growth = 1.4
/// The part of the padding round a label that a wider font may take, in ems.
#let slack = 0.3

#let nothing = "<svg xmlns='http://www.w3.org/2000/svg' width='1' height='1'/>"

#let paint(name) = if name == none { none } else if name == "text" { text.fill } else { rgb(name) }

#let label(it, size) = {
  set text(
    size: size,
    fill: paint(it.color),
    weight: if it.bold { "bold" } else { "regular" },
    style: if it.italic { "italic" } else { "normal" },
    number-type: "lining",
    top-edge: "baseline",
    bottom-edge: "baseline",
  )
  let tag = if it.words == "" { emph(it.tag) } else if it.tag != "" {
    h(0.06em) + text(size: 0.8em, baseline: 0.25em, emph(it.tag))
  }
  box(text(it.words) + tag)
}

/// How many times wider the document's font sets a label than the room kept for it.
#let excess(it) = if it.room != none { 1 } else {
  calc.max(1, (measure(label(it, 10pt)).width / 10pt + slack) / (it.ems + slack))
}

/// The author's own content, in the middle of the room that was kept for it.
#let own(body, it, unit, size) = {
  let body = text(fill: paint(it.color), top-edge: "bounds", bottom-edge: "bounds", body)
  if it.bold { body = strong(body) }
  if it.italic { body = emph(body) }
  let (factor, (width, height)) = (size / text.size, measure(body))
  // `y` is a baseline, a third of an em under the middle.
  let (x, y) = (it.x * unit - it.anchor * width * factor, (it.y - it.size / 3) * unit - height * factor / 2)
  place(top + left, dx: x, dy: y, scale(factor * 100%, origin: top + left, box(width: width + 0.01pt, body)))
}

#let shape(it, unit) = {
  let steps = it.steps.map(((command, ..points)) => {
    let points = points.map(((x, y)) => (x * unit, y * unit))
    if command == "Z" { curve.close(mode: "straight") } else {
      (M: curve.move, L: curve.line, C: curve.cubic).at(command)(..points)
    }
  })
  let stroke = if it.stroke != none {
    let dash = if it.dash != none { (it.dash * unit, it.gap * unit) }
    (paint: paint(it.stroke), thickness: it.thickness * unit, dash: dash, join: "round")
  }
  place(top + left, curve(fill: paint(it.fill), stroke: stroke, ..steps))
}

/// Needs a context.
#let painted(page, contents, most-width, most-height) = {
  let excesses = page.texts.map(excess)
  let wanted = calc.min(most-growth, calc.max(1, ..excesses))
  let unit = calc.max(1pt, calc.min(wanted * 1pt, most-width / page.width, most-height / page.height))
  let drop = if page.baseline == none { 0 } else { page.height - page.baseline }
  let body = {
    // Only an image can stand in a line and have a description, so an empty one covers the figure.
    place(top + left, image(bytes(nothing), width: page.width * unit, height: page.height * unit, fit: "stretch", alt: page.alt))
    page.shapes.map(it => shape(it, unit)).join()
    for (it, excess) in page.texts.zip(excesses) {
      if it.room != none {
        own(contents.at(it.room), it, unit, it.size * unit / wanted)
        continue
      }
      let body = label(it, it.size * unit / calc.max(wanted, excess))
      let width = measure(body).width
      place(top + left, dx: it.x * unit - it.anchor * width, dy: it.y * unit, box(width: width + 1pt, align(left, body)))
    }
  }
  box(
    width: page.width * unit,
    height: page.height * unit,
    baseline: drop * unit,
    fill: paint(page.background),
    body,
  )
}
