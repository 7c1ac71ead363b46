# A made-up ward that is short on some days.
kind: ward
name: Medicine
start: 2030-01-07
timeZone: Europe/Warsaw
days: 7
shifts:
  - { id: E, start: "07:00", end: "15:00" }
  - { id: L, start: "15:00", end: "23:00" }
skills: [senior]
rules:
  maxConsecutiveShifts: 4
  barred: [{ first: L, next: [E] }]
contracts: [{ id: full-time, maxHours: 32 }]
staff:
  - { id: Ada, contract: full-time, skills: [senior], daysOff: [2] }
  - { id: Ben, contract: full-time, daysOff: [2] }
  - { id: Cy, contract: full-time }
cover:
  - { shift: E, required: 1 }
  - { shift: L, required: 1, day: [0, 1, 2, 3] }
  - { shift: L, skill: senior, required: 1, day: 4 }
requests:
  - { staff: Ben, day: 5, wanted: false, weight: 7 }
  - { staff: Cy, day: 2, wanted: false, weight: 3 }
