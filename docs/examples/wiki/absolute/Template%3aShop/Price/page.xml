<content type="application/x.deki-text" title="Price"><body><p><strong>{{ num.format($0, "0.00") }} {{ wiki.localize("shop.currency") }}</strong></p></body></content>
