<# The page that every Typst document is set on. #>
<< preamble >>
#set page(
  paper: "<< 'us-letter' if paper_size == 'letter' else 'a4' >>",
  margin: (x: 20mm, top: 16mm, bottom: 20mm),
  footer: context text(9pt)[#query(<owner>).first().value#h(1fr)page #here().page() of #counter(page).final().first()],
)
#set text(font: "New Computer Modern", size: 10pt, hyphenate: false)
#set par(leading: 0.62em, spacing: 0.8em)
<# An equation that is cut at the end of a line is easily misread. #>
#show math.equation.where(block: false): box
<# Kept out of the set rules: while those are the same for all, Typst reuses its work. #>
#metadata[<< footer >>]<owner>

#let rule = line(length: 100%, stroke: 0.5pt)
#let part(title, note) = block(sticky: true, above: 1.5em, width: 100%, align(center)[
  #strong(text(11.5pt, title))#if note != [] [\ #note]
])
#let question(number, marks, split: false, body) = block(
  breakable: split, above: 1.2em, width: 100%, inset: (left: 8mm, right: 11mm),
  place(right, dx: 11mm)[(#marks)] + h(-8mm) + box(width: 8mm, strong[#number.]) + body,
)
#let options(columns, ..cells) = grid(
  columns: (auto, 1fr) * columns, column-gutter: 0.5em, row-gutter: 0.8em, align: horizon, ..cells,
)
#let apart(..parts) = parts.pos().map(box).join(h(1.5em, weak: true) + sym.zws)
<% macro heading(subtitle="") %>
<% if crest %>
#grid(columns: (28mm, 1fr, 28mm), align: center + horizon)[<< crest >>][
<% else %>
#align(center)[
<% endif %>
<% if institution %>
#strong(text(13pt)[<< institution >>])

<% endif %>
#strong(text(13pt)[<< title >><< subtitle >>])

<< course >>
]
<% endmacro %>
<% macro candidate() %>
<% if student.id %>
Name: <% if student.name %>#strong[<< student.name >>]<% else %>#box(width: 70mm, stroke: (bottom: 0.4pt))<% endif %>#h(1fr)<% if student.set %>Set #strong[<< student.set >>]#h(2em)<% endif %>Number: #strong[<< student.id >>]
<% endif %>
<% endmacro %>
<% macro asked(q, boxes=true) %><< q.text >>
<% if q.options %>
#options(<< q.option_columns >><% for letter, text in q.options %>,"(<< letter >>)",[<< text >>]<% endfor %>)
<% elif boxes and q.parts | length > 1 %>

#apart(emph[Give:]<% for part in q.parts %>,[(<< part.letter >>) << part.label >>]<% endfor %>)

<% endif %>
<% endmacro %>
<% macro answer(part) %><% if part.label %><< part.label >>: <% endif %>#strong[<< part.answer >>]<% endmacro %>
<% macro answers(q) %>
<% if q.parts | length > 1 %>
#apart<% for part in q.parts %>[(<< part.letter >>) << answer(part) >>]<% endfor %>
<% else %>
<< answer(q.parts[0]) >>
<%- endif %>
<% endmacro %>
<% block body %><% endblock %>
