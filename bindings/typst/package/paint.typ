// Turns one page of a figure, as the plugin describes it in JSON, into Typst content. lib.typ calls `painted`.
//
// A page has `shapes`, which are paths, and `texts`, which are labels, in points from its top left corner.
// The plugin measured the labels in its own font, but they are set here in the document's. If that font
// is wider, the figure grows: `unit` is the length that one of the plugin's points becomes.
// A label whose `room` is not `none` stands for the author's own content with that index.

/// A wide font enlarges the figure by at most this factor. A label that is still too wide is set smaller.
#let max-growth = 1.4
/// How much of the padding around a label a wider font may use, in ems.
#let usable-padding = 0.3
/// The size at which labels are measured. Any size gives the same width in ems.
#let measuring-size = 10pt

#let empty-svg = "<svg xmlns='http://www.w3.org/2000/svg' width='1' height='1'/>"

/// The plugin's colour as Typst's. It is `none`, a hexadecimal code, or "text" for the text's colour.
#let to-color(name) = {
  if name == none { return none }
  if name == "text" { text.fill } else { rgb(name) }
}

/// A label's tag, the T or O that marks a type or an order child. After words it is a subscript.
#let typeset-tag(label) = {
  if label.words == "" { return emph(label.tag) }
  if label.tag == "" { return none }
  h(0.06em) + text(size: 0.8em, baseline: 0.25em, emph(label.tag))
}

/// A label as a box of no height, so that its position is that of its baseline.
#let typeset-label(label, size) = {
  set text(
    size: size,
    fill: to-color(label.color),
    weight: if label.bold { "bold" } else { "regular" },
    style: if label.italic { "italic" } else { "normal" },
    number-type: "lining",
    top-edge: "baseline",
    bottom-edge: "baseline",
  )
  box(text(label.words) + typeset-tag(label))
}

/// The ratio of a label's width in the document's font to the space reserved for it, and at least 1.
#let overflow-ratio(label) = {
  if label.room != none { return 1 }
  let ems = measure(typeset-label(label, measuring-size)).width / measuring-size
  calc.max(1, (ems + usable-padding) / (label.ems + usable-padding))
}

/// Places a text label. Its `anchor` is the share of its width that lies to the left of `x`.
#let place-label(label, unit, size) = {
  let body = typeset-label(label, size)
  let width = measure(body).width
  let x = label.x * unit - label.anchor * width
  // The extra width keeps rounding errors from wrapping the text.
  place(top + left, dx: x, dy: label.y * unit, box(width: width + 1pt, align(left, body)))
}

/// Places the author's own content in the middle of the space that `label` reserved for it.
#let place-content(body, label, unit, size) = {
  let body = text(fill: to-color(label.color), top-edge: "bounds", bottom-edge: "bounds", body)
  if label.bold { body = strong(body) }
  if label.italic { body = emph(body) }

  let factor = size / text.size
  let (width, height) = measure(body)
  let x = label.x * unit - label.anchor * width * factor
  // `label.y` is a baseline, a third of an em below the middle.
  let y = (label.y - label.size / 3) * unit - height * factor / 2

  // The extra width keeps rounding errors from wrapping the content.
  let scaled = scale(factor * 100%, origin: top + left, box(width: width + 0.01pt, body))
  place(top + left, dx: x, dy: y, scaled)
}

/// One step of a path, which is an SVG command's letter and then its points, as a part of a `curve`.
#let curve-component(step, unit) = {
  let (command, ..points) = step
  if command == "Z" { return curve.close(mode: "straight") }
  let component = (M: curve.move, L: curve.line, C: curve.cubic).at(command)
  component(..points.map(((x, y)) => (x * unit, y * unit)))
}

#let shape-stroke(shape, unit) = {
  if shape.stroke == none { return none }
  let dash = if shape.dash != none { (shape.dash * unit, shape.gap * unit) }
  (paint: to-color(shape.stroke), thickness: shape.thickness * unit, dash: dash, join: "round")
}

#let place-shape(shape, unit) = {
  let components = shape.steps.map(step => curve-component(step, unit))
  place(top + left, curve(fill: to-color(shape.fill), stroke: shape-stroke(shape, unit), ..components))
}

/// Gives the figure a description for screen readers. Only an image can both be inline and have
/// one, so an empty image covers the figure.
#let place-description(alt, width, height) = {
  place(top + left, image(bytes(empty-svg), width: width, height: height, fit: "stretch", alt: alt))
}

/// The page as a box, which does not grow past `max-width` or `max-height`. `contents` holds the
/// author's content labels. Needs a context.
#let painted(page, contents, max-width, max-height) = {
  let overflows = page.texts.map(overflow-ratio)
  let growth = calc.min(max-growth, calc.max(1, ..overflows))
  let unit = calc.max(1pt, calc.min(growth * 1pt, max-width / page.width, max-height / page.height))
  let width = page.width * unit
  let height = page.height * unit

  let body = {
    place-description(page.alt, width, height)
    for shape in page.shapes {
      place-shape(shape, unit)
    }
    for (label, overflow) in page.texts.zip(overflows) {
      if label.room == none {
        place-label(label, unit, label.size * unit / calc.max(growth, overflow))
      } else {
        place-content(contents.at(label.room), label, unit, label.size * unit / growth)
      }
    }
  }

  let descent = if page.baseline == none { 0 } else { page.height - page.baseline }
  box(width: width, height: height, baseline: descent * unit, fill: to-color(page.background), body)
}
