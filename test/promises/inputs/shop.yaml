# A made-up shop with an order that is late.
kind: shop
name: North
start: 2030-01-07
machines:
  - { id: saw, hours: mon-fri 08:00-16:00 }
  - { id: lathe, hours: mon-fri 08:00-16:00, setupMinutes: 10 }
orders:
  - id: J1
    due: 620
    tardinessCost: 3
    operations:
      - { id: cut, durations: { saw: 30 } }
      - { id: turn, durations: { lathe: 90 }, family: steel }
  - id: J2
    due: 660
    tardinessCost: 2
    operations:
      - { id: cut, durations: { saw: 20 } }
      - { id: turn, durations: { lathe: 100 }, family: iron }
