{% extends 'layout' %}
{% block content %}
{% for entry in posts %}{% include 'partials/card' with {post: entry} %}{% endfor %}{% endblock %}
