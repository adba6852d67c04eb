<% extends "page.typ" %>
<% block body %>
#align(center, strong(text(13pt)[<< title >>: answer key]))
#set text(9pt)
#set par(linebreaks: "simple")
<% for owner, lines in keys %>
#block(breakable: << (lines | length > 60) | lower >>, above: 1.4em)[
#strong[<< owner >>]#v(-0.5em)#rule#v(-0.3em)
#"<< lines | join("\\n") >>"]
<% endfor %>
<% endblock %>
