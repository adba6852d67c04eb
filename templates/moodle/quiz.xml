<?xml version="1.0" encoding="UTF-8"?>
<quiz>
{% macro worded(markup) -%}
<text>{{ markup }}</text>
{%- for picture in markup | pictures -%}
<file name="{{ picture.name }}" path="/" encoding="base64">{{ picture.encoded }}</file>
{%- endfor %}
{%- endmacro %}
{% for category in categories if category.variants %}
  <question type="category">
    <category><text>{{ category.path }}</text></category>
  </question>
{% for question in category.variants %}
  <question type="{{ question.type }}">
    <name><text>Q{{ "%02d" % category.slot.number }}.{{ "%02d" % loop.index }} {{ category.slot.title | name }}</text></name>
    <questiontext format="html">{{ worded(question.text) }}</questiontext>
    <generalfeedback format="html">{{ worded(question.solution) }}</generalfeedback>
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
    <graderinfo format="html">{{ worded(question.solution) }}</graderinfo>
    {% endif %}
    {% for answer in question.answers %}
    <answer fraction="{{ answer.percent }}" format="{{ 'html' if question.type == 'multichoice' else 'moodle_auto_format' }}">
      {{ worded(answer.text) }}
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
