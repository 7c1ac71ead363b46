# A made-up site. Times are minutes from Monday's midnight, so 480 is 08:00.
kind: shop
name: South

machines:
  - { id: saw, hours: mon-fri 08:00-16:00 }
  - { id: lathe, hours: mon-fri 08:00-16:00 }

# An order's operations run one after the other.
orders:
  - id: S-1
    due: 900
    tardinessCost: 2 # for each minute late
    operations:
      - { id: cut, durations: { saw: 30 } }
      - { id: turn, durations: { lathe: 60 } }
