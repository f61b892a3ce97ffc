output application/json indent=false
---
payload reduce (order, index = {}) -> index ++ { (order.id): order.customer.email }
