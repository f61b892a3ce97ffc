output application/json indent=false
---
payload orderBy ($.customer.name ++ $.createdAt) map $.id
