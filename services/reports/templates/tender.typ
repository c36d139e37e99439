// The tender as a PDF. tender.html lays out the same content for a browser.
#let tender = json(bytes(sys.inputs.tender))
#let (ink, soft, rule, wash) = (rgb("#16283a"), rgb("#55636f"), rgb("#d5dce3"), rgb("#f1f5f9"))
#let (blue, green, red) = (rgb("#1a5f96"), rgb("#0f7058"), rgb("#b23c12"))

// A word too long for any column may break anywhere. Line breaks in a name are only spaces. A unit keeps to its number.
#let plain(words) = words.split().map(word => {
  if word.clusters().len() > 24 { word.clusters().join("\u{200b}") } else { word }
}).join(" ", default: "").replace(regex("\\d (m|mm|t|kg|kW|hp|rpm)\\b"), it => it.text.replace(" ", "\u{a0}"))
#let aside(words) = if words != "" { text(0.88em, soft, plain(words)) }

#set document(title: tender.title, author: tender.yard, date: none)
#set text(font: "DejaVu Sans", size: float(sys.inputs.size) * 1pt, fill: ink, lang: tender.language)
#set par(leading: 0.55em, spacing: 0.8em)
#set page(paper: "a4", margin: (x: 15mm, top: 15mm, bottom: 18mm), footer: context text(7pt, soft)[
  #tender.page_foot #h(1fr)
  #tender.page #counter(page).display() #tender.of #counter(page).final().first()
])
#show heading: it => block(
  width: 100%, sticky: true, below: 0.5em, inset: (bottom: 0.4em), stroke: (bottom: 0.6pt + ink),
  text(float(sys.inputs.size) * 1.2pt, weight: "bold", it.body),
)

#let listing(it) = {
  let count = it.rows.first().len()
  let cell(place, words) = {
    let failed = place in it.failed
    text(weight: if failed or place in it.stressed { "bold" } else { "regular" }, if failed { red } else { ink }, plain(words))
  }
  table(
    columns: if it.numeric { (1fr,) + (auto,) * (count - 1) } else { (auto, 1fr) },
    align: (x, y) => if it.numeric and x > 0 { right } else { left },
    inset: (x, y) => (y: 0.42em, right: 0.3em, left: if x == 0 { 0.3em } else if count > 2 and it.wide { 2.5em } else { 0.7em }),
    stroke: (x, y) => (bottom: 0.4pt + rule),
    fill: (x, y) => if y == 0 and it.heads.len() > 0 { wash },
    ..it.heads.map(head => text(0.88em, weight: "bold", if it.wide { head } else { head.replace(" (", "\n(") })),
    ..it.rows.enumerate().map(((place, row)) => row.map(words => cell(place, words))).flatten(),
  )
  aside(it.note)
}

#let part(it, wide) = {
  heading(it.title)
  if it.kind == "listing" { listing(it + (wide: wide)) }
  if it.kind == "points" { list(spacing: 0.8em, ..it.sentences.map(plain)) }
  if it.kind == "chart" {
    image(bytes(it.svg), format: "svg", width: 87mm, alt: it.title)
    aside(it.note)
  }
}

#grid(
  columns: (1fr, auto), column-gutter: 2em, align: horizon,
  text(1.35em, weight: "bold", plain(tender.yard)),
  if tender.logo != none { box(width: 55mm, align(right, image(bytes(tender.logo), format: "svg", height: 16mm, fit: "contain"))) },
)
#block(above: 1.6em, below: 0.9em, text(blue, weight: "bold", tracking: 0.08em, upper(tender.subject)))
#block(below: 1.3em, text(2.2em, weight: "bold", plain(tender.title)))
#block(width: 100%, inset: (bottom: 0.9em), stroke: (bottom: 1.4pt + ink), grid(
  columns: (auto,) * tender.references.len(), column-gutter: 3em,
  ..tender.references.map(((label, words)) => [#aside(label) \ #plain(words)]),
))

#let colour = if tender.passed == none { blue } else if tender.passed { green } else { red }
#block(width: 100%, above: 1.4em, inset: 0.9em, fill: colour.lighten(92%), stroke: (left: 3pt + colour), text(1.12em, tender.verdict))
#block(above: 1.6em, grid(
  columns: (1fr,) * if tender.figures.len() == 4 { 4 } else { 3 }, column-gutter: 1.6em, row-gutter: 1.3em,
  ..tender.figures.map(it => block(width: 100%, inset: (top: 0.6em), stroke: (top: 0.4pt + rule), [
    #aside(it.label) \ #text(1.9em, weight: "bold", it.value) #text(soft, it.unit) \ #aside(it.remark)
  ])),
))

#for row in tender.rows {
  block(above: 2.2em, breakable: row.first().kind == "points", grid(
    columns: (1fr,) * row.len(), column-gutter: 6mm, ..row.map(it => part(it, row.len() == 1)),
  ))
}
#block(above: 2em, breakable: false, emph(aside(tender.closing)))
#context [#metadata(counter(page).final().first()) <pages>]
