<% extends "page.typ" %>
<% block body %>
#let posed = block.with(sticky: true, above: 1.6em)
#let working = block.with(above: 1.1em, inset: (left: 8mm), width: 100%)
#let shaded = block.with(fill: luma(238), inset: 2mm, width: 100%, breakable: false)
<% if student.id %>
<< candidate() >>
#rule
<% endif %>
<< heading(": worked solutions") >>
#rule
<% for section in sections %>

#part[<< section.title >>][]
<% for q in section.questions %>
#posed(question(<< q.number >>, [<< q.marks >>]<< ", split: true" if q.tall >>)[<< asked(q, boxes=false) >>])
#working[
<% if q.solution %>
#emph[Solution.] << q.solution >>

<% endif %>
<% if not q.written %>
#shaded[#emph[Answer.] << answers(q) >>]
<% endif %>
]
<% endfor %>
<% endfor %>
<% endblock %>
