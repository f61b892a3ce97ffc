api:
  name: orders-api
  support: https://example.com/support
