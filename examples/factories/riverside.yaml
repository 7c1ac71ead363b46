# A made-up site with time to spare, and the only paint booth. Minute 0 is midnight before a Monday.
kind: shop
name: Riverside
machines:
  - { id: saw, hours: mon-fri 06:00-14:00 }
  - { id: lathe, hours: mon-fri 06:00-22:00, setupMinutes: 15 }
  - { id: mill, hours: mon-fri 06:00-22:00, setupMinutes: 25 }
  - { id: bench, hours: mon-fri 06:00-22:00 }
  - id: booth
    hours: [mon-fri 08:00-12:00, mon-fri 12:30-16:30]
    setupMinutes: 10
    setups:
      - { from: blue, to: white, minutes: 50 } # A light colour after a dark one needs a full flush.
orders:
  - id: R-101
    due: 1000
    tardinessCost: 2
    operations:
      - { id: cut, durations: { saw: 30 } }
      - { id: turn, durations: { lathe: 80 }, family: steel }
      - { id: paint, durations: { booth: 45 }, family: white }
  - id: R-102
    due: 2400
    tardinessCost: 2
    inventoryCost: 0.05
    operations:
      - { id: casing, durations: { mill: 120 }, family: iron }
      - { id: shaft, durations: { lathe: 70 }, family: steel, after: [] }
      - { id: assemble, durations: { bench: 60 }, after: [casing, shaft] }
      - { id: paint, durations: { booth: 50 }, family: blue }
  - id: R-103
    due: 2640
    inventoryCost: 0.02
    operations:
      - { id: turn, durations: { lathe: 90 }, family: bronze }
      - { id: fit, durations: { bench: 40 } }
  - id: R-104
    due: 3720
    inventoryCost: 0.02
    operations:
      - { id: cut, durations: { saw: 25 } }
      - { id: rough, durations: { lathe: 100, mill: 110 }, family: iron }
  - id: R-105
    due: 4000
    inventoryCost: 0.02
    operations:
      - { id: face, durations: { mill: 90 }, family: steel }
      - { id: fit, durations: { bench: 50 } }
