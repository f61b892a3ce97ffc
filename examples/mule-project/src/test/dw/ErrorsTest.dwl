%dw 2.0
import * from dw::test::Tests
import * from dw::test::Asserts
import * from modules::Errors
---
"Errors" describedBy [
  "statusOf" describedBy [
    "follows the hierarchy" in do {
      statusOf({ errorType: "DB:CONNECTIVITY" }) must equalTo(503)
    },
    "falls back to 500" in do {
      statusOf({ errorType: "APP:ODD" }) must [beNumber(), beGreaterThan(499)]
    }
  ],
  "the response to a missing order" in do {
    evalPath("dw/error-response.dwl", inputsFrom("dw/error-response/not-found"), "application/json")
      must equalTo(outputFrom("dw/error-response/not-found"))
  }
]
