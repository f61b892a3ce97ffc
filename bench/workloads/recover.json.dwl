import try, orElse from dw::Runtime
output application/json indent=false
---
payload map {
  number: $.id as Number default -1,
  weight: ($.weight * 2) default 0,
  day: try(() -> $.status as Date) orElse null
}
