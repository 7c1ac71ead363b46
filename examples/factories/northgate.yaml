# A made-up site with more orders than it can finish on time. Minute 0 is midnight before a Monday.
kind: shop
name: Northgate
machines:
  - { id: saw, hours: mon-fri 06:00-14:00 }
  - id: lathe
    hours: mon-fri 06:00-22:00
    setupMinutes: 20
    setups:
      - { from: iron, to: bronze, minutes: 45 } # Iron dust has to be cleaned out first.
  - { id: mill, hours: mon-fri 06:00-22:00, setupMinutes: 30 }
  - { id: bench, hours: mon-fri 06:00-22:00 }
orders:
  - id: N-101
    due: 1020
    tardinessCost: 4
    inventoryCost: 0.05
    operations:
      - { id: casing, durations: { mill: 210 }, family: iron }
      - { id: shaft, durations: { lathe: 150 }, family: steel, after: [] }
      - { id: assemble, durations: { bench: 90 }, after: [casing, shaft] }
  - id: N-102
    due: 900
    tardinessCost: 3
    operations:
      - { id: cut, durations: { saw: 40 } }
      - { id: turn, durations: { lathe: 200 }, family: steel }
      - { id: keyway, durations: { mill: 60 }, family: steel }
  - id: N-103
    due: 1080
    tardinessCost: 2
    operations:
      - { id: turn, durations: { lathe: 180 }, family: bronze }
      - { id: vanes, durations: { mill: 190 }, family: bronze }
  - id: N-104
    due: 1200
    tardinessCost: 3
    inventoryCost: 0.05
    operations:
      - { id: casing, durations: { mill: 240 }, family: iron }
      - { id: impeller, durations: { lathe: 170 }, family: bronze, after: [] }
      - { id: assemble, durations: { bench: 120 }, after: [casing, impeller] }
  - id: N-105
    due: 1140
    tardinessCost: 2
    operations:
      - { id: cut, durations: { saw: 60 } }
      - { id: rough, durations: { lathe: 220, mill: 260 }, family: iron, resumable: true }
      - { id: fit, durations: { bench: 45 } }
  - id: N-106
    due: 1260
    tardinessCost: 2
    operations:
      - { id: cut, durations: { saw: 35 } }
      - { id: turn, durations: { lathe: 190 }, family: steel }
      - { id: flats, durations: { mill: 110 }, family: steel }
  - id: N-107
    due: 2160
    inventoryCost: 0.02
    operations:
      - { id: face, durations: { mill: 200 }, family: iron, resumable: true }
      - { id: bore, durations: { lathe: 140 }, family: iron }
  - id: N-108
    due: 2280
    tardinessCost: 2
    inventoryCost: 0.05
    operations:
      - { id: cut, durations: { saw: 45 } }
      - { id: turn, durations: { lathe: 210 }, family: bronze }
      - { id: fit, durations: { bench: 70 } }
