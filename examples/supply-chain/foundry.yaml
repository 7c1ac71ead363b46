# Made-up data. Minute 0 is Monday 00:00.
kind: shop
name: Foundry
machines:
  - { id: moulding, hours: 06:00-22:00 }
  - { id: furnace, hours: 06:00-22:00, setupMinutes: 25 }
orders:
  - id: casing-1
    inventoryCost: 0.02
    operations: [{ durations: { moulding: 70 } }, { durations: { furnace: 110 }, family: iron }]
  - id: casing-2
    inventoryCost: 0.02
    operations: [{ durations: { moulding: 90 } }, { durations: { furnace: 120 }, family: iron }]
  - id: body-1
    inventoryCost: 0.02
    operations: [{ durations: { moulding: 40 } }, { durations: { furnace: 60 }, family: bronze }]
  - id: body-2
    inventoryCost: 0.02
    operations: [{ durations: { moulding: 50 } }, { durations: { furnace: 70 }, family: bronze }]
  # For one of the foundry's own customers.
  - id: drain-covers
    due: 1000
    operations: [{ durations: { moulding: 60 } }, { durations: { furnace: 90 }, family: iron }]
