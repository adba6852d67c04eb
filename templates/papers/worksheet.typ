<% extends "page.typ" %>
<% block body %>
<< heading() >>
#rule
#text(9pt)[
<% for line in instructions + guide %>
- << line >>
<% endfor %>
]
<% for section in sections %>

#part[<< section.title >>][]
<% for q in section.questions %>
#question(<< q.number >>, [<< q.marks >>]<< ", split: true" if q.tall >>)[<< asked(q) >>]
<% endfor %>
<% endfor %>

#pagebreak()
#part[Answers][]
#grid(columns: (8mm, 1fr), row-gutter: 1.2em,
<% for section in sections %>
<% for q in section.questions %>
  strong[<< q.number >>\.], [<< answers(q) >>],
<% endfor %>
<% endfor %>
)
<% endblock %>
