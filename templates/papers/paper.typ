<% extends "page.typ" %>
<% block body %>
<< candidate() >>
#rule
<< heading() >>
#grid(columns: (1fr, auto, 1fr), align: (left, center, right),
  [<% if duration %>Time: << duration >><% endif %>], [<< date >>], [Maximum marks: << out_of >>])
#rule
#text(9pt)[
<% for line in instructions + accuracy %>
- << line >>
<% endfor %>
]
<% for section in sections %>

#part[<< section.title >>][#emph[<< section.rule >>]<% if section.instructions %> \ << section.instructions >><% endif %>]
<% for q in section.questions %>
#question(<< q.number >>, [<< q.marks >>]<< ", split: true" if q.tall >>)[<< asked(q.brief, boxes=false) >>]
<% endfor %>
<% endfor %>

<< answer_sheet >>
<% endblock %>
