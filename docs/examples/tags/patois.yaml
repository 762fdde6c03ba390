dialect: liquid
tags:
  - syntax: repeat <times>
    body: true
    gives: [round]
    template: "{% for round in (1..times) %}{{ body }}{% endfor %}"
