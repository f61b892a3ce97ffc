// dw run -f examples/sales-to-xml.dwl -i payload=examples/data/sales.csv
%dw 2.0
import total from modules::Money
output application/xml
---
report: {
  (payload groupBy $.region pluck (sales, region) -> {
    region @(name: region): {
      lastSale: max(sales map $.date as Date {format: "dd/MM/yyyy"}),
      revenue: total(sales)
    }
  })
}
