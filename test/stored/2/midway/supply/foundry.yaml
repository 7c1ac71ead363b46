kind: shop
machines: [oven]
orders:
  - { id: casing, operations: [{ durations: { oven: 30 } }] }
  - { id: body, operations: [{ durations: { oven: 10 } }] }
