<?xml version="1.0" encoding="UTF-8"?>
<quiz>
{% for category in categories if category.variants %}
  <question type="category">
    <category><text>{{ category.path }}</text></category>
  </question>
{% for question in category.variants %}
  <question type="{{ question.type }}">
    <name><text>Q{{ "%02d" % category.slot.number }}.{{ "%02d" % loop.index }} {{ category.slot.title | name }}</text></name>
    <questiontext format="html"><text>{{ question.text }}</text></questiontext>
    <generalfeedback format="html"><text>{{ question.solution }}</text></generalfeedback>
    {% if question.type != "cloze" %}
    <defaultgrade>{{ "%.7g" % category.slot.marks }}</defaultgrade>
    {% endif %}
    {% if question.type == "multichoice" %}
    <single>true</single>
    <shuffleanswers>false</shuffleanswers>
    <answernumbering>ABCD</answernumbering>
    {% elif question.type == "essay" %}
    <responseformat>editor</responseformat>
    <responserequired>0</responserequired>
    <responsefieldlines>15</responsefieldlines>
    <attachments>3</attachments>
    <attachmentsrequired>0</attachmentsrequired>
    <graderinfo format="html"><text>{{ question.solution }}</text></graderinfo>
    {% endif %}
    {% for answer in question.answers %}
    <answer fraction="{{ answer.percent }}" format="{{ 'html' if question.type == 'multichoice' else 'moodle_auto_format' }}">
      <text>{{ answer.text }}</text>
      {% if question.type == "numerical" %}
      <tolerance>{{ answer.tolerance }}</tolerance>
      {% endif %}
      <feedback format="html"><text>{{ answer.feedback }}</text></feedback>
    </answer>
    {% endfor %}
  </question>
{% endfor %}
{% endfor %}
</quiz>
