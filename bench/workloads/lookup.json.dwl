output application/json indent=false
var prices = {((0 to 499) map { "SKU-$($)": $ + 0.5 })}
---
payload map (order) -> { id: order.id, listed: order.items map prices[$.sku] }
