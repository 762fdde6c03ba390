- title: A theme with a layout
  html: true
  templates:
    - name: home.tpl
      text: |
        {% extends 'layout' %}

        {% block content %}
          {% for post in posts %}
            {% include 'partials/card' with {post: post} %}
          {% endfor %}
        {% endblock %}
    - name: layout.tpl
      text: |
        <style>
          body { font: 16px/1.5 Georgia, serif; max-width: 34rem; margin: 2rem auto; padding: 0 1rem; color: #33302b }
          article { border-top: 1px solid #ddd5c8 }
          a { color: #a4471c; text-decoration: none }
          small { color: #6d665b }
        </style>
        <h1><a href="{% site_url %}">{{ site_name }}</a></h1>
        {% block content %}{% endblock %}
        <footer>{% widget_area 'footer' %}</footer>
    - name: partials/card.tpl
      text: |
        <article>
          <h2><a href="{% post_url post.slug %}">{{ post.title }}</a></h2>
          <small>{% lang 'Blog.posted' post.date|date('j F Y') %}</small>
          {% render_content post %}
        </article>
  data: |
    site_name: Salt & Ash Pottery
    posts:
      - title: The first firing
        slug: first-firing
        date: 2025-04-05
        content_type: markdown
        content: Fourteen hours, and only **two** cracked jugs.
      - title: Open studio
        slug: open-studio
        date: 2025-05-17
        content: <p>Come and throw a bowl.</p>
    _site:
      base_url: https://pottery.example/
      lang:
        Blog: {posted: "Posted on {0}"}
      areas:
        footer: <small>Made by hand</small>

- title: Filters and escaping
  templates:
    - name: product.tpl
      text: |
        Escaped: {{ name }}
        As it is: {! name !}
        Price:   {{ price | number_format(2) }}
        Summary: {{ description | excerpt(40) }}
        Glaze:   {{ glaze | default('unglazed') }}
        {% if stock > 0 %}{{ stock }} in stock{% else %}Sold out{% endif %}
  data: |
    name: <em>Tall</em> jug
    price: 1249.5
    stock: 3
    description: Thrown from local clay and fired with salt for two days.
