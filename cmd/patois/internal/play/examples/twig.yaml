- title: A reading note
  templates:
    - name: note.twig
      text: |
        ---
        author: "{{ author|wikilink }}"
        published: {{ published|date:"D MMMM YYYY" }}
        tags: [{{ tags|join:", " }}]
        ---
        # {{ title|title }}
        {# Loop passes are joined by line breaks. #}
        {% for quote in highlights %}
        > {{ quote.text }} (p. {{ quote.page }})
        {% endfor %}

        {% if rating >= 4 %}Read it again.{% else %}Done.{% endif %}
  data: |
    title: the tides of the severn
    author: Mair Prosser
    published: 2024-03-09
    rating: 5
    tags: [rivers, history]
    highlights:
      - {page: 12, text: The bore arrives before its own sound.}
      - {page: 87, text: Every ferryman kept two clocks.}

- title: Clipping a page
  html: true
  templates:
    - name: recipe.twig
      text: |
        # {{ schema:@Recipe:name }}

        {{ meta:name:description }}
        From {{ domain }}, serves {{ schema:@Recipe:recipeYield }}.

        ## Ingredients
        {{ selector:.ingredients li|list:task }}

        ## Method
        {{ selectorHtml:#method|markdown }}
  url: https://kitchen.example/welsh-cakes
  page: |
    <!doctype html>
    <title>Welsh cakes</title>
    <meta name="description" content="Griddle cakes with currants and mace.">
    <script type="application/ld+json">
    {"@type": "Recipe", "name": "Welsh cakes", "recipeYield": "6"}
    </script>
    <ul class="ingredients">
      <li>225 g flour</li>
      <li>100 g butter</li>
      <li>50 g currants</li>
    </ul>
    <div id="method"><p>Rub, roll and cut. Cook for <b>three minutes</b> a side.</p></div>

- title: Lists and tables
  templates:
    - name: stock.twig
      text: |
        {% set names = items|map:item => item.name %}
        {{ items|length }} teas: {{ names|join:", " }}

        {{ items|table }}
  format: json
  data: |
    [
      {"name": "Assam", "grams": 250},
      {"name": "Sencha", "grams": 80},
      {"name": "Rooibos", "grams": 120}
    ]
