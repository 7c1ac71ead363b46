# Made-up data.
kind: shop
name: Assembly plant
machines:
  - { id: bench, hours: 06:00-22:00 }
  - { id: test-rig, hours: 06:00-22:00 }
orders:
  - id: pump-1
    due: 900
    tardinessCost: 4
    operations:
      - { id: wiring, durations: { bench: 45 } }
      - { id: assemble, durations: { bench: 60 } }
      - { id: test, durations: { test-rig: 40 } }
  - id: pump-2
    due: 1200
    deadline: 1260
    tardinessCost: 2
    operations: [{ durations: { bench: 90 } }, { durations: { test-rig: 40 } }]
  - id: valve-1
    due: 840
    earlinessCost: 0.1
    operations: [{ durations: { bench: 30 } }, { durations: { test-rig: 20 } }]
  - id: valve-2
    due: 1100
    earlinessCost: 0.1
    operations: [{ durations: { bench: 35 } }, { durations: { test-rig: 20 } }]
