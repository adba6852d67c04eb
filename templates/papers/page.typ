<# The page that every Typst document is set on. #>
<< preamble >>
#set page(
  paper: "<< 'us-letter' if paper_size == 'letter' else 'a4' >>",
  margin: (x: 20mm, top: 18mm, bottom: 22mm),
  footer: context text(9pt)[<< footer >>#h(1fr)page #here().page() of #counter(page).final().first()],
)
#set text(font: "New Computer Modern", size: 10.5pt, hyphenate: false)
#set par(leading: 0.62em, spacing: 0.8em)

#let rule = line(length: 100%, stroke: 0.5pt)
#let part(title, note) = block(sticky: true, above: 1.5em, width: 100%, align(center)[
  #strong(text(11.5pt, title))#if note != [] [\ #note]
])
#let question(number, marks, split: false, body) = block(
  breakable: split, above: 1.2em, width: 100%, inset: (left: 8mm, right: 11mm),
  place(right, dx: 11mm)[(#marks)] + h(-8mm) + box(width: 8mm, strong[#number.]) + body,
)
<% macro heading(subtitle="") %>
#align(center)[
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
<% macro asked(q) %><< q.text >>
<% if q.options %>
#grid(columns: (auto, 1fr) * << q.option_columns >>, column-gutter: 0.5em, row-gutter: 0.8em, align: horizon,
<% for letter, text in q.options %>
[(<< letter >>)], [<< text >>],
<% endfor %>
)
<% elif q.parts | length > 1 %>

<% for part in q.parts %>
#box[(<< part.letter >>) << part.label >>]<% if not loop.last %>#h(1.5em, weak: true)#sym.zws;<% endif %>
<% endfor %>

<% endif %>
<% endmacro %>
<% macro answers(q) %>
<% for part in q.parts %>
<% if part.letter %>(<< part.letter >>)~<% endif %><% if part.label %><< part.label >>: <% endif %>#strong[<< part.answer >>]<% if not loop.last %>#h(1.2em, weak: true) <% endif %>
<% endfor %>
<% endmacro %>
<% block body %><% endblock %>
