# A made-up ward: its people and figures are invented.
kind: ward
name: Medicine
days: 7
firstWeekday: monday

shifts:
  - { id: E, start: "07:00", end: "15:00" } # early
  - { id: L, start: "15:00", end: "23:00" } # late

rules:
  maxConsecutiveShifts: 5
  barred:
    - { first: L, next: [E] } # too little rest

contracts:
  - { id: full-time, minHours: 24, maxHours: 40 }

# What each empty post costs, and each nurse too many.
underWeight: 100
overWeight: 1

staff:
  - { id: Ada, contract: full-time }
  - { id: Ben, contract: full-time }
  - { id: Chloe, contract: full-time }
  - { id: Dev, contract: full-time }

cover:
  - { shift: E, required: 2 }
  - { shift: L, required: 1 }
