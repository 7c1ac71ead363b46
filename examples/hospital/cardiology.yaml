# A made-up ward: its people and figures are invented.
# It has a few shifts to spare, and two nurses trained in intensive care.
kind: ward
version: 1
name: Cardiology
days: 14
firstWeekday: monday

shifts:
  - { id: E, start: "07:00", end: "15:00" } # early
  - { id: L, start: "15:00", end: "23:00" } # late
  - { id: N, start: "23:00", end: "07:00" } # night
  - { id: D, start: "09:00", end: "17:00" } # day clinic

skills: [registered, intensive-care, assistant]

rules:
  maxConsecutiveShifts: 5
  minConsecutiveShifts: { limit: 2, weight: 10 }
  maxWeekends: { limit: 1, weight: 10 }
  maxShifts: { N: 5 }
  barred:
    - { first: N, next: [E, D, L] }
    - { first: L, next: [E, D] }

contracts:
  - { id: full-time, minHours: 64, maxHours: 80 }
  - { id: part-time, minHours: 32, maxHours: 48, maxConsecutiveShifts: 4 }

underWeight: 100
overWeight: 1

staff:
  - { id: Agnes, contract: full-time, skills: [registered, intensive-care] }
  - { id: Bilal, contract: full-time, skills: [registered, intensive-care], history: [off, L, L] }
  - { id: Carmen, contract: full-time, skills: [registered], history: [off, N, N] }
  - { id: Davit, contract: full-time, skills: [registered], history: [E, E, E] }
  - { id: Esther, contract: full-time, skills: [registered] }
  - { id: Felix, contract: full-time, skills: [registered], maxShifts: { N: { limit: 2, weight: 15 } } }
  - { id: Gita, contract: part-time, skills: [registered], daysOff: [friday] }
  - { id: Henrik, contract: part-time, skills: [registered] }
  - { id: Imani, contract: full-time, skills: [assistant] }
  - { id: Jonas, contract: part-time, skills: [assistant] }

cover:
  - { shift: E, skill: registered, required: 2 }
  - { shift: E, skill: registered, day: [saturday, sunday], required: 1 }
  - { shift: L, skill: registered, required: 1 }
  - { shift: L, skill: registered, day: [monday, wednesday], required: 2 }
  - { shift: N, skill: registered, required: 1 }
  - { shift: D, skill: registered, day: [tuesday, thursday], required: 1 }
  - { shift: E, skill: assistant, required: 1 }

requests:
  - { staff: Esther, day: [1, 2], shift: E, wanted: true, weight: 2 }
  - { staff: Henrik, day: [5, 6], wanted: false, weight: 8 }

pins:
  - { staff: Agnes, day: tuesday, shift: D } # runs the pacemaker clinic
