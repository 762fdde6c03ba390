version: 1
dialect: liquid
include: [snippets, .]
data: [shop.yaml]

tags:
  - syntax: schema
    summary: The settings that Shopify's editor offers. They print nothing.
    body: raw
    template: ""
  - syntax: section <name>
    summary: Renders a file of the directory sections.
    template: |-
      {%- assign section = sections[name] -%}
      {%- assign file = "sections/" | append: name -%}
      {%- include file -%}
  - syntax: form <kind> [, <subject>]
    summary: A form that posts nowhere.
    body: true
    template: <form class="{{ kind }}-form">{{ body }}</form>

filters:
  - name: money
    summary: Writes a price, which is given in pence.
    template: |-
      £{{ input | divided_by: 100 }}.{{ input | modulo: 100 | prepend: "0" | slice: -2, 2 }}
  - name: t
    summary: Looks up a text in the locale, and fills in the named arguments.
    params: [values]
    template: |-
      {%- liquid
        assign text = locale[input] | default: input
        for pair in values
          assign mark = "{{ " | append: pair.first | append: " }}"
          assign text = text | replace: mark, pair.last
        endfor
        echo text
      -%}
