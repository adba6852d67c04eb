<% extends "page.typ" %>
<% block body %>
#align(center, strong(text(13pt)[<< title >>]))
#rule

<< body >>
<% endblock %>
