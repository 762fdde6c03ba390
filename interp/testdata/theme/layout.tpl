<main>{% block content %}{% endblock %}</main>
