// dw run -f examples/catalog-to-json.dwl -i payload=examples/data/catalog.xml
%dw 2.0
ns c urn:example:catalog
output application/json
---
payload.c#catalog.*c#product map (product) -> {
  sku: product.@sku,
  name: product.name,
  price: { amount: product.price as Number, currency: product.price.@currency },
  (tags: product.*tag) if product.tag?
}
