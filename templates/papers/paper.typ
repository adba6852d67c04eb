<% extends "page.typ" %>
<% block body %>
<< candidate() >>
#rule
<< heading() >>
#grid(columns: (1fr, auto, 1fr), align: (left, center, right),
  [<% if duration %>Time: << duration >><% endif %>], [<< date >>], [Maximum marks: << out_of >>])
#rule
#text(9.5pt)[
<% for line in instructions %>
- << line >>
<% endfor %>
]
<% for section in sections %>

#part[<< section.title >>][#emph[<< section.rule >>]<% if section.instructions %> \ << section.instructions >><% endif %>]
<% for q in section.questions %>
#question(<< q.number >>, [<< q.marks >>], split: << q.tall | lower >>)[<< asked(q) >>]
<% endfor %>
<% endfor %>

#pagebreak()
<< candidate() >>
#rule
#part[Answer sheet][]
#set text(9pt)
<% for line in guide %>
- << line >>
<% endfor %>

<% for row in sheet %>
#block(breakable: false, above: << '1em' if loop.first else '0pt' >>, below: 0pt, grid(
  columns: (<% for box in row %><< (box.share * 100) | round(2) >>%, <% endfor %>), stroke: 0.5pt,
  inset: (rest: 1.5mm, bottom: << row | map(attribute="space") | max + 1.5 >>mm),
<% for box in row %>
  [#strong[<< box.name >>]#h(0.6em);<< box.label >>],
<% endfor %>
))
<% endfor %>
<% endblock %>
