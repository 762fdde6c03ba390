<nav>{% for item in menu %}<a href="{% site_url item.path %}">{{ item.label }}</a>{% endfor %}</nav>
