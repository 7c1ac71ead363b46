# A made-up ward: its people and figures are invented.
# Two nurses are on leave for a week, so it is short. Others can fill only its registered posts.
kind: ward
version: 1
name: Intensive care
days: 14
firstWeekday: monday

shifts:
  - { id: E, start: "07:00", end: "15:00" } # early
  - { id: L, start: "15:00", end: "23:00" } # late
  - { id: N, start: "23:00", end: "07:00" } # night

skills: [registered, intensive-care]

rules:
  maxConsecutiveShifts: 5
  minConsecutiveShifts: { limit: 2, weight: 10 }
  maxWeekends: { limit: 1, weight: 10 }
  maxShifts: { N: 5 }
  barred:
    - { first: N, next: [E, L] }
    - { first: L, next: E }

contracts:
  - { id: full-time, minHours: 64, maxHours: 80 }
  - { id: part-time, minHours: 32, maxHours: 48, maxConsecutiveShifts: 4 }

underWeight: 100
overWeight: 1

staff:
  - { id: Amara, contract: full-time, skills: [registered, intensive-care], history: [off, N, N] }
  - { id: Bruno, contract: full-time, skills: [registered, intensive-care], history: [E, E, E] }
  - { id: Chiara, contract: full-time, skills: [registered, intensive-care], maxShifts: { N: 0 } }
  - { id: Dmitri, contract: full-time, skills: [registered, intensive-care], history: [off, L, L] }
  - { id: Elif, contract: full-time, skills: [registered, intensive-care] }
  - { id: Farid, contract: full-time, skills: [registered, intensive-care], history: [N, N, N] }
  - { id: Greta, contract: full-time, skills: [registered, intensive-care] }
  - id: Hana
    contract: full-time
    skills: [registered, intensive-care]
    daysOff: [7, 8, 9, 10, 11, 12, 13]
    minHours: 32
    maxHours: 40
  - { id: Ivo, contract: full-time, skills: [registered] }
  - id: Jolanta
    contract: full-time
    skills: [registered]
    daysOff: [0, 1, 2, 3, 4, 5, 6]
    minHours: 32
    maxHours: 40
  - { id: Kofi, contract: part-time, skills: [registered, intensive-care] }
  - { id: Leila, contract: part-time, skills: [registered, intensive-care], daysOff: [wednesday] }

cover:
  - { shift: E, skill: intensive-care, required: 2 }
  - { shift: L, skill: intensive-care, required: 2 }
  - { shift: N, skill: intensive-care, required: 1 }
  - { shift: E, skill: registered, required: 1 }
  - { shift: L, skill: registered, day: [mon, tue, wed, thu, fri], required: 1 }
  - { shift: N, skill: registered, required: 1 }

requests:
  - { staff: Elif, day: [5, 6], wanted: false, weight: 8 }
  - { staff: Greta, day: [8, 9, 10], shift: N, wanted: true, weight: 2 }
  - { staff: Kofi, day: 3, shift: L, wanted: false, weight: 3 }

pins:
  - { staff: Chiara, day: monday, shift: E } # leads the weekly round
  - { staff: Elif, day: 2, shift: E }
