<?xml version="1.0" encoding="UTF-8"?>
<c:catalog xmlns:c="urn:example:catalog">
  <c:product sku="TEA-1"><name>Green tea</name><price currency="EUR">4.10</price><tag>drink</tag><tag>organic</tag></c:product>
  <c:product sku="CUP-2"><name>Cup &amp; saucer</name><price currency="EUR">7.95</price></c:product>
</c:catalog>
