// Runs once per order, under `dw --each`.
%dw 2.0
---
{
  id: payload.id,
  country: payload.customer.address.country,
  total: sum(payload.items map $.quantity * $.price)
}
