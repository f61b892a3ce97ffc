// dw run -f examples/orders-to-csv.dwl -i payload=examples/data/orders.json
%dw 2.0
output application/csv
---
payload.orders filter ($.status == "paid") map (order) -> {
  order: order.id,
  customer: order.customer.name,
  total: sum(order.items map $.quantity * $.price) as String {format: "0.00"}
}
