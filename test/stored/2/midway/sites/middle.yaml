kind: shop
machines: [M1, { id: M2, downtime: [{ start: 0, end: 1000 }] }]
orders:
  - { id: K1, due: 10, tardinessCost: 9, operations: [{ durations: { M1: 10, M2: 10 } }] }
