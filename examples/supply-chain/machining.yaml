# Made-up data.
kind: shop
name: Machine shop
machines:
  - { id: lathe, hours: 06:00-22:00 }
  - { id: mill, hours: 06:00-22:00 }
orders:
  - id: housing-1
    operations: [{ durations: { mill: 80 } }, { durations: { lathe: 40 } }]
  - id: housing-2
    operations: [{ durations: { mill: 100 } }, { durations: { lathe: 50 } }]
  - id: seat-1
    operations: [{ durations: { lathe: 60, mill: 90 } }]
  - id: seat-2
    operations: [{ durations: { lathe: 70, mill: 100 } }]
  - id: shaft-1
    operations: [{ durations: { lathe: 120 } }]
  - id: spare-rollers
    due: 900
    operations: [{ durations: { lathe: 110 } }, { durations: { mill: 60 } }]
