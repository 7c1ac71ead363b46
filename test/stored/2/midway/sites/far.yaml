kind: shop
machines: [M2]
orders:
  - { id: L1, release: 200, due: 212, operations: [{ durations: { M2: 10 } }] }
