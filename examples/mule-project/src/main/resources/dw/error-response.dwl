%dw 2.0
import * from modules::Errors
output application/json skipNullOn="objects"
---
{
  api: p("api.name"),
  status: statusOf(error),
  code: error.errorType.identifier,
  detail: detailOf(error),
  order: vars.orderId,
  help: "${api.support}"
}
