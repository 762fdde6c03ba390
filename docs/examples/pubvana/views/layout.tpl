<!DOCTYPE html>
<title>{% block title %}{{ site_name }}{% endblock %}</title>
<link rel="stylesheet" href="{% theme_url 'site.css' %}">
{% include 'partials/nav' %}<main>{% block content %}{% endblock %}</main>
