kind: shop
machines: [M1]
orders:
  - { id: J1, due: 10, tardinessCost: 5, operations: [{ durations: { M1: 10 } }] }
  - { id: J2, due: 10, operations: [{ durations: { M1: 10 } }] }
