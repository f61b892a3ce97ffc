output application/json indent=false
---
payload
  map { ("k$($.customer.id mod 97)"): 1, ("$($.status)$($$ mod 13)"): 2, id: $.id, ($.customer.address) }
  map { id: $.id, city: $.city, size: sizeOf($), copy: $ }
