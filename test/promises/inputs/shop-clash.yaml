# Made up: one machine cannot meet both deadlines.
kind: shop
machines: [M]
orders:
  - { id: J1, deadline: 15, operations: [{ durations: { M: 10 } }] }
  - { id: J2, deadline: 15, operations: [{ durations: { M: 10 } }] }
