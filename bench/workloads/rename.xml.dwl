output application/xml indent=false
fun shout(node) = node match {
  case is Object -> node mapObject (value, key) -> { (upper(key)) @((key.@)): shout(value) }
  else -> node
}
---
shout(payload)
