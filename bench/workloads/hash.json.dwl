import dw::Crypto
output application/json indent=false
---
payload map { id: $.id, hash: Crypto::MD5(write($, "application/json", { indent: false }) as Binary) }
