<h2><a href="{% post_url post.slug %}">{{ post.title }}</a></h2>
<time>{{ post.date | date('j F Y') }}</time>
{% render_content post %}
