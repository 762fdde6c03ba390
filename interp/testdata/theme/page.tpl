{% extends 'layout' %}{% block content %}<h1>{{ title }}</h1>{% endblock %}
