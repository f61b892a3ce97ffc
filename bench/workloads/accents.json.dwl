output application/json indent=false
---
payload map { label: upper("注文 $($.id) — für $($.customer.name), «$($.customer.address.city)» ✓"), note: "Größe: $($.status)" }
