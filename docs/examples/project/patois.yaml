version: 1
dialect: stencil
files: ["*.html"]
include: [partials]
data: [site.yaml]
trim: smart

tags:
  - syntax: card <title> [tone <tone>]
    summary: A box with a heading.
    body: true
    clauses: [footer]
    template: |-
      <div class="{{ tone|default:"plain" }}"><h2>{{ title }}</h2>{{ body }}<small>{{ footer }}</small></div>
  - syntax: repeat <times>
    summary: Renders its body several times.
    body: true
    gives: [round]
    template: "{% for round in 1...times %}{{ body }}{% endfor %}"

filters:
  - name: shout
    summary: Upper case, and a mark after it.
    params: [mark]
    template: "{{ input|uppercase }}{{ mark }}"
