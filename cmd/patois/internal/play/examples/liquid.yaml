- title: A collection page
  html: true
  templates:
    - name: collection.liquid
      text: |
        <style>
          body { font: 16px/1.5 Georgia, serif; max-width: 34rem; margin: 2rem auto; padding: 0 1rem; color: #33302b }
          li { padding: .4rem .8rem; list-style: none }
          .odd { background: #f3eee4 }
          small { color: #6d665b }
        </style>
        {% assign on_sale = pots | where: "in_stock" | sort: "price" -%}
        <h1>{{ shop | escape }}</h1>
        <p>{{ on_sale.size }} of {{ pots.size }} pots are in stock.</p>
        <ul>
          {%- for pot in on_sale %}
          <li class="{% cycle 'odd', 'even' %}">{% render 'card', pot: pot %}</li>
          {%- else %}
          <li>The kiln is still cooling.</li>
          {%- endfor %}
        </ul>
    - name: card.liquid
      text: |
        <b>{{ pot.name | capitalize }}</b>, £{{ pot.price }}
        <small>fired on {{ pot.fired | date: "%-d %B %Y" }}</small>
  data: |
    shop: Salt & Ash Pottery
    pots:
      - {name: tall jug, price: 48, fired: 2025-04-05, in_stock: true}
      - {name: tea bowl, price: 19, fired: 2025-05-17, in_stock: true}
      - {name: bread crock, price: 95, fired: 2025-02-01, in_stock: false}
      - {name: salt pig, price: 26, fired: 2025-05-17, in_stock: true}

- title: Filters and the liquid tag
  templates:
    - name: order.liquid
      text: |
        {% liquid
          assign net = lines | sum: "price"
          assign tax = net | times: 0.2 | round: 2
          assign first_name = customer | split: " " | first
        -%}
        Dear {{ first_name }},

        You ordered: {{ lines | map: "name" | join: ", " }}.
        Net {{ net }}, tax {{ tax }}, total {{ net | plus: tax }}.
        Note: {{ note | default: "none" | truncatewords: 6 }}
  data: |
    customer: Odile Marsh
    note: Please leave the parcel with the harbour office if we are out.
    lines:
      - {name: tall jug, price: 48.10}
      - {name: tea bowl, price: 19.20}

- title: A tag of your own
  html: true
  templates:
    - name: notice.liquid
      text: |
        {% comment %}The tab Declarations defines card and pounds.{% endcomment %}
        {% for pot in pots %}
        {% card pot.name %}Yours for {{ pot.price | pounds }}.{% endcard %}
        {% endfor %}
  data: |
    pots:
      - {name: Tall jug, price: 48}
      - {name: Tea bowl, price: 19}
  declarations: |
    version: 1
    tags:
      - syntax: card <title>
        summary: A box with a heading.
        body: true
        template: <fieldset><legend>{{ title }}</legend>{{ body }}</fieldset>
    filters:
      - name: pounds
        summary: A price in pounds.
        template: £{{ input }}
