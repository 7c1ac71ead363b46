# A made-up ward: its people and figures are invented.
# It is short of assistants. A registered nurse can stand in for one, at a small cost.
kind: ward
version: 1
name: Geriatrics
days: 14
firstWeekday: monday

shifts:
  - { id: E, start: "07:00", end: "15:00" } # early
  - { id: L, start: "15:00", end: "23:00" } # late
  - { id: N, start: "23:00", end: "07:00" } # night

skills: [registered, assistant]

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
  - { id: Alba, contract: full-time, skills: [registered], history: [off, N, N] }
  - { id: Bjorn, contract: full-time, skills: [registered, { id: assistant, cost: 5 }] }
  - { id: Celeste, contract: full-time, skills: [registered], history: [off, L, L] }
  - { id: Dara, contract: full-time, skills: [registered, { id: assistant, cost: 5 }] }
  - { id: Emeka, contract: part-time, skills: [registered] }
  - { id: Fatima, contract: full-time, skills: [assistant], history: [E, E, E] }
  - { id: Goran, contract: full-time, skills: [assistant] }
  - { id: Helmi, contract: full-time, skills: [assistant], daysOff: [8, 9] }
  - { id: Ines, contract: part-time, skills: [assistant], maxHours: 40 }

cover:
  - { shift: E, skill: registered, required: 1 }
  - { shift: L, skill: registered, required: 1 }
  - { shift: N, skill: registered, required: 1 }
  - { shift: E, skill: assistant, required: 2 }
  - { shift: L, skill: assistant, required: 1 }

requests:
  - { staff: Celeste, day: [5, 6], wanted: false, weight: 8 }
  - { staff: Ines, day: [mon, tue], shift: E, wanted: true, weight: 2 }

pins:
  - { staff: Goran, day: [10, 11], shift: E } # takes the mobility group
