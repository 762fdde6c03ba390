page: {title: Jugs}
user: {name: Anke}
messages: {shop.currency: EUR}
