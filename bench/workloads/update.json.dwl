output application/json indent=false
---
payload map ($ update {
  case .status -> upper($)
  case .customer.address.country -> lower($)
  case .checked! -> true
})
