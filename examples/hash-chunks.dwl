// Hashes a file of any size, a chunk at a time: dw run -f examples/hash-chunks.dwl -t binary -i payload=FILE
%dw 2.0
import readChunked from dw::io::Chunks
import MD5 from dw::Crypto
output application/csv
---
readChunked(payload, params.size default 1048576) map { offset: $.offset, md5: MD5($.data) }
