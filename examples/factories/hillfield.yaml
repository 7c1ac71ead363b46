# A made-up site with one shift, and the only furnace. Minute 0 is midnight before a Monday.
kind: shop
name: Hillfield
machines:
  - { id: lathe, hours: mon-fri 07:00-16:00, setupMinutes: 20 }
  - id: mill
    hours: mon-fri 07:00-16:00
    setupMinutes: 30
    downtime:
      - { start: 1860, end: 1980 } # Service, Tuesday 07:00 to 09:00
  - { id: bench, hours: mon-fri 07:00-16:00 }
  - { id: furnace, setupMinutes: 20 } # It runs day and night.
orders:
  - id: H-101 # On time only if it is in the furnace from 06:00 to 18:00
    release: 360
    due: 1080
    tardinessCost: 2
    operations:
      - { id: anneal, durations: { furnace: 720 }, family: annealing, interruptible: true }
  - id: H-102
    due: 900
    tardinessCost: 3
    operations:
      - { id: turn, durations: { lathe: 140 }, family: steel }
      - { id: keyway, durations: { mill: 70 }, family: steel }
  - id: H-103
    due: 960
    tardinessCost: 2
    inventoryCost: 0.05
    operations:
      - { id: casing, durations: { mill: 160 }, family: iron }
      - { id: impeller, durations: { lathe: 130 }, family: bronze, after: [] }
      - { id: assemble, durations: { bench: 80 }, after: [casing, impeller] }
  - id: H-104
    due: 2400
    tardinessCost: 2
    operations:
      - { id: turn, durations: { lathe: 110 }, family: steel }
      - { id: harden, durations: { furnace: 180 }, family: hardening }
      - { id: fit, durations: { bench: 45 }, after: [{ operation: harden, lag: 120 }] } # It cools first.
  - id: H-105
    due: 3600
    inventoryCost: 0.02
    operations:
      - { id: rough, durations: { lathe: 240, mill: 270 }, family: iron, resumable: true }
      - { id: fit, durations: { bench: 60 } }
  - id: H-106
    due: 3800
    inventoryCost: 0.02
    operations:
      - { id: turn, durations: { lathe: 120 }, family: bronze }
      - { id: vanes, durations: { mill: 150 }, family: bronze }
