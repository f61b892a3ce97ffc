%dw 1.0
%output application/csv
%var limit = 10
---
// One row for each order.
payload map { id: upper $.id, size: "large" when $.n as :number > limit otherwise "small" }
