<?xml version="1.0" encoding="UTF-8"?>
<mule xmlns="http://www.mulesoft.org/schema/mule/core" xmlns:ee="http://www.mulesoft.org/schema/mule/ee/core">
  <configuration-properties file="config.yaml"/>
  <flow name="get-order">
    <set-variable variableName="orderId" value="#[attributes.uriParams.id]"/>
    <error-handler>
      <on-error-propagate type="ANY">
        <ee:transform>
          <ee:message>
            <ee:set-payload resource="dw/error-response.dwl"/>
          </ee:message>
          <ee:variables>
            <ee:set-variable variableName="httpStatus"><![CDATA[%dw 2.0
import statusOf from modules::Errors
output application/java
---
statusOf(error)]]></ee:set-variable>
          </ee:variables>
        </ee:transform>
      </on-error-propagate>
    </error-handler>
  </flow>
</mule>
