<% extends "page.typ" %>
<% block body %>
<% if student.id %>
<< candidate() >>
#rule
<% endif %>
<< heading(": worked solutions") >>
#rule
<% for section in sections %>

#part[<< section.title >>][]
<% for q in section.questions %>
#block(sticky: true, above: 1.6em, question(<< q.number >>, [<< q.marks >>], split: << q.tall | lower >>)[<< asked(q) >>])
#block(above: 1.1em, inset: (left: 8mm), width: 100%)[
<% if q.solution %>
#emph[Solution.] << q.solution >>

<% endif %>
#block(fill: luma(238), inset: 2mm, width: 100%, breakable: false)[#emph[Answer.] << answers(q) >>]
]
<% endfor %>
<% endfor %>
<% endblock %>
