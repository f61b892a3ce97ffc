<?xml version='1.0' encoding='UTF-8'?>
<report>
  <region name="North">
    <lastSale>2025-02-17</lastSale>
    <revenue>81.20</revenue>
  </region>
  <region name="South">
    <lastSale>2025-02-18</lastSale>
    <revenue>154.80</revenue>
  </region>
</report>