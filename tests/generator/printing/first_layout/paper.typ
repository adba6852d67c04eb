<% extends "page.typ" %>
<% block body %>
<< candidate() >>
#rule
<< heading() >>
#grid(columns: (1fr, auto, 1fr), align: (left, center, right),
  [<% if duration %>Time: << duration >><% endif %>], [<< date >>], [Maximum marks: << out_of >>])
#rule
#text(9pt)[
<% for line in instructions %>
- << line >>
<% endfor %>
]
<% for section in sections %>

#part[<< section.title >>][#emph[<< section.rule >>]<% if section.instructions %> \ << section.instructions >><% endif %>]
<% for q in section.questions %>
#question(<< q.number >>, [<< q.marks >>]<< ", split: true" if q.tall >>)[<< asked(q) >>]
<% endfor %>
<% endfor %>

<% if short_sheet %>
#show: block.with(breakable: false, width: 100%, above: 15mm)
<% else %>
#pagebreak()
<% endif %>
<< candidate() >>
#rule
#part[Answer sheet][]
#set text(9pt)
<% for line in guide %>
- << line >>
<% endfor %>

#let cell(name, label) = strong(name) + h(0.6em) + label
#let boxes(shares, space, ..cells) = block(breakable: false, spacing: 0pt, grid(
  columns: shares.map(share => share * 100%), stroke: 0.5pt,
  inset: (rest: 1.5mm, bottom: space + 1.5mm), ..cells,
))
#v(1em)
<% for row in sheet %>
#boxes((<< row | join(",", attribute="share") >>,),<< row | map(attribute="space") | max >>mm<% for box in row %>,cell("<< box.name >>")[<< box.label >>]<% endfor %>)
<% endfor %>
<% endblock %>
