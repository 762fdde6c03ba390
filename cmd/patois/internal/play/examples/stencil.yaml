- title: A Swift enum
  trim: smart
  templates:
    - name: colors.stencil
      text: |
        {% macro channel value %}{{ value }} / 255{% endmacro %}
        enum {{ name|swiftIdentifier:"pretty" }} {
          {% for color in colors %}
          {% set id color.name|swiftIdentifier:"pretty"|lowerFirstWord %}
          /// {{ color.note|default:"No description." }}
          static let {{ id|escapeReservedKeywords }} = Color(white: {%+ call channel color.grey %})
          {% endfor %}
        }
  data: |
    name: app palette
    colors:
      - {name: slate roof, grey: 64, note: Headings and rules.}
      - {name: sea-mist, grey: 220}
      - {name: default, grey: 128, note: Body text.}

- title: Loops and conditions
  trim: smart
  templates:
    - name: changes.stencil
      text: |
        {% for release in releases where release.public %}
        {{ forloop.counter }}. Version {{ release.version }}{% if forloop.first %} (latest){% endif +%}
          {% for change in release.changes %}
           - {{ change|upperFirstLetter }}
          {% empty %}
           - Nothing worth telling
          {% endfor %}
        {% endfor %}
  data: |
    releases:
      - {version: "2.1", public: true, changes: [offline maps, faster search]}
      - {version: 2.1-beta, public: false, changes: [a crash]}
      - {version: "2.0", public: true, changes: []}

- title: Inheritance and includes
  html: true
  templates:
    - name: index.stencil
      text: |
        {% extends "base.stencil" %}
        {% block title %}{{ block.super }}: sailings{% endblock %}
        {% block body %}
          <ul>{% for trip in trips %}{% include "trip.stencil" trip %}{% endfor %}</ul>
        {% endblock %}
    - name: base.stencil
      text: |
        <body style="font-family: system-ui; margin: 2rem">
          <h1>{% block title %}Island ferry{% endblock %}</h1>
          {% block body %}{% endblock %}
        </body>
    - name: trip.stencil
      text: |
        <li><b>{{ time }}</b> to {{ to|capitalize }}</li>
  data: |
    trips:
      - {time: "08:15", to: north quay}
      - {time: "11:40", to: lighthouse}
