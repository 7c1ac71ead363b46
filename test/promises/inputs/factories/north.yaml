# A made-up site. Times are minutes from Monday's midnight, so 480 is 08:00.
kind: shop
name: North

machines:
  - { id: saw, hours: mon-fri 08:00-16:00 }
  - { id: lathe, hours: mon-fri 08:00-16:00 }

# An order's operations run one after the other.
orders:
  - id: N-1
    due: 660
    tardinessCost: 2 # for each minute late
    operations:
      - { id: cut, durations: { saw: 30 } }
      - { id: turn, durations: { lathe: 120 } }
  - id: N-2
    due: 720
    tardinessCost: 2 # for each minute late
    operations:
      - { id: cut, durations: { saw: 30 } }
      - { id: turn, durations: { lathe: 120 } }
  - id: N-3
    due: 780
    tardinessCost: 2 # for each minute late
    operations:
      - { id: cut, durations: { saw: 30 } }
      - { id: turn, durations: { lathe: 120 } }
