<% set unprinted = "(See the HTML sheet: there is no font here for this text.)" %>
<< preamble >>
#let tones = (full: rgb("#1a6b3c"), part: rgb("#8a5a00"), lost: rgb("#ad2a22"), "none": luma(90))
#set text(size: 10pt, lang: "en", region: "GB")
#set page(
  paper: "<< size >>",
  margin: 20mm,
  footer: context text(8pt)[
    << result.student.id >> #h(1fr) page #counter(page).display() of #counter(page).final().first()
  ],
)

<% if exam.crest %>
#block(width: 28mm)[<< exam.crest | wording >>]
<% endif %>
#text(9pt, tones.at("none"))[<< [exam.institution, exam.course, exam.date] | select | join(" · ") >>]

#text(15pt, weight: "bold")[<< exam.title >>]

Feedback for #strong[<< "" if unprintable(result.student.name) else result.student.name >>] << result.student.id >><% if result.student.set %>, set << result.student.set >><% endif %>

#h(1fr) #text(12pt, weight: "bold")[
  << result.total | shown(2) >> / << result.out_of | shown(2) >> #h(1em) << result.percentage | shown(2) >>% #h(1em) << result.letter >>
]
<% if result.provisional %>

#emph[This total is provisional. Your teacher has still to mark some answers.]
<% endif %>
<% for part in parts %>

#block(sticky: true, width: 100%, above: 2em, inset: (bottom: 4pt), stroke: (bottom: 1pt))[
  #text(12pt, weight: "bold")[<< part.section.title >>] #h(0.5em) << part.section | rule >> #h(1fr)
  #text(12pt, weight: "bold")[<< part.marks | shown(2) >> / << part.out_of | shown(2) >>]
]
<% for item in part.items %>

#block(sticky: true, above: 1.6em)[
  #strong[#[<< item.slot.number >>]\. << item.slot.title >>] #h(1fr) #emph[<< item.remark >>] #h(0.5em)
  #strong[<< item.result.marks | shown(2) >> / << item.slot.marks | shown(2) >>]
]

<< item.question.text | blocks >>

<% for answer in item.answers %>
<% for letter, option in answer.options %>
#box[(<< letter >>) << option | wording >>] #h(1.5em)
<% endfor %>
<% endfor %>

#table(
  columns: (2.8fr, 3fr, 4.4fr, 1.9fr, 5.6em),
  align: (left, left, left, left, right),
  stroke: none,
  table.header(..([Box], [Your answer], [Right answer], [Verdict], [Marks]).map(text.with(8pt, luma(90)))),
<% for answer in item.answers %>
  table.hline(stroke: 0.4pt + luma(190)),
  [#[<< answer.result.box >>] #h(0.5em) << answer.asked.label | wording >>],
  [<< unprinted if unprintable(answer.typed) else answer.typed | wordwrap(20, wrapstring=" ") >>],
  [<% for line in answer.right %><% if not loop.first %>#parbreak()<% endif %>#[<< line | wording >>]<% else %><< answer.asked.answer if answer.asked.kind != "written" else "" >><% endfor %> << answer.asked.unit >>],
  text(tones.at("<< answer.tone >>"), weight: "bold")[<< answer.verdict >>],
  [<< answer.result.marks | shown(2) >> / << answer.result.out_of | shown(2) >>],
<% for picture in pictures.get(answer.result.box, ()) %>
  [], table.cell(colspan: 4, inset: (top: 0pt), << picture | image >>),
<% endfor %>
<% if answer.remark %>
  [], table.cell(colspan: 4, inset: (top: 0pt), text(tones.at("<< answer.tone >>"))[<< unprinted if unprintable(answer.remark) else answer.remark >>]),
<% endif %>
<% endfor %>
)
<% if item.question.solution %>
#block(width: 100%, inset: (left: 8pt, y: 2pt), stroke: (left: 1.5pt + luma(200)))[
#block(sticky: true, text(8pt, luma(90))[Worked solution])

<< item.question.solution | blocks >>
]
<% endif %>
<% endfor %>
<% endfor %>
