%dw 2.0

fun total(sales: Array): String =
  sum(sales map $.units * $.price) as String {format: "#,##0.00"}
