_site:
  base_url: https://pottery.example/
  theme: kiln
site_name: Clay & Fire
menu:
  - {label: Shop, path: shop}
  - {label: About, path: about}
posts:
  - title: Ash <glazes>
    slug: ash-glazes
    date: 2031-04-05
    content_type: markdown
    content: Wood ash runs **green** at cone 10.
