kind: shop
machines: [bench]
orders:
  - { id: pump, due: 45, tardinessCost: 5, operations: [{ durations: { bench: 10 } }] }
  - { id: valve, due: 25, operations: [{ durations: { bench: 10 } }] }
