shop:
  name: Salt & Ash
sections:
  header:
    settings:
      notice: Fired on Fridays
product:
  title: Tall jug
  price: 4805
  stock: 3
locale:
  product.add: Add to basket
  product.left: Only {{ count }} left
