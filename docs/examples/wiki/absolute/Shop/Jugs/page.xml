<content type="application/x.deki-text" title="Jugs"><body><h1>{{ page.title }}</h1>
<p>Hello, {{ user.name }}.</p>
<ul><li foreach="var size in [1, 2]">{{ size }} litre: {{ template("Shop/Price", [size * 12.5]) }}</li></ul>
</body></content>
