<# The sheet for scanning. It only places what it is given, whatever page a teacher has set up. #>
<% macro at(rect, align) %>#at(<< "%.2f,%.2f,%.2f,%.2f," % rect >><< align >>)<% endmacro %>
<% macro drawn(paths) %>#place(top + left, image(bytes("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 << sheet.width >> << sheet.height >>'><< paths >></svg>"), format: "svg", width: << sheet.width >>mm))<% endmacro %>
#[
#set text(font: "New Computer Modern", size: 8.5pt, fill: black, dir: ltr)
#let at(x, y, w, h, side, body) = place(top + left, dx: x * 1mm, dy: y * 1mm, box(
  width: w * 1mm, height: h * 1mm, align(side + horizon, context {
    let wide = measure(body).width
    if wide < w * 1mm { body } else { scale(w * 1mm / wide * 100%, reflow: true, box(width: wide + 1pt, body)) }
  }),
))
<% for side in sides %>
#page(width: << sheet.width >>mm, height: << sheet.height >>mm, margin: 0pt, columns: 1, flipped: false, fill: none, header: none, footer: none, background: none, foreground: none)[
<< drawn("<path fill='none' stroke='black' stroke-width='0.22' d='" ~ side.outlines ~ "'/><path d='" ~ side.solids ~ "'/>") >>
<< drawn("<path d='" ~ side.code ~ "'/>") >>
<< at(head.title, "left") >>[#text(13pt, strong[Answer sheet])<% if sheet.sides > 1 %>#h(0.8em)#text(10pt)[side << side.number >> of << sheet.sides >>]<% endif %>]
<< at(head.exam, "right") >>[#text(10pt)[<< title >>]]
<< at(head.name, "left") >>[#text(10pt)[Name: <% if student.name %>#strong[<< student.name >>]<% else %>#box(width: 75mm, stroke: (bottom: 0.4pt))<% endif %>]]
<< at(head.number, "right") >>[#text(10pt)[<% if student.set %>Set #strong[<< student.set >>]#h(2em)<% endif %>Number: #strong[<< student.id >>]]]
<< at(head.guide, "left") >>[<< guides[loop.index0][0] >>]
<< at(head.guide_end, "left") >>[<< guides[loop.index0][1] >>]
<< at(head.margin, "center") >>[#emph[Corrections]]
<# As one block, which Typst reuses from paper to paper. #>
#place(top + left, block(width: 100%, height: 100%)[
<% for words in side.words %>
<< at(words.at, words.align) >>[<% if words.name %>#strong[<< words.name >>]#h(0.6em)<% endif %><< words.text >><% if words.note %> #emph[<< words.note >>]<% endif %>]
<% endfor %>
])
<< at(head.foot_left, "left") >>[<< names[loop.index0] >>]
<< at(head.foot_right, "right") >>[Number: << student.id >>#h(2em)#context [page #here().page() of #counter(page).final().first()]]
]
<% endfor %>
]
