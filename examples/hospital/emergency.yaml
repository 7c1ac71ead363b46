# A made-up ward: its people and figures are invented.
# Busy on Mondays and on Friday and Saturday evenings, and a little short.
kind: ward
version: 1
name: Emergency
days: 14
firstWeekday: monday

shifts:
  - { id: E, start: "07:00", end: "15:00" } # early
  - { id: L, start: "15:00", end: "23:00" } # late
  - { id: N, start: "23:00", end: "07:00" } # night
  - { id: T, start: "18:00", end: "02:00" } # twilight

skills: [registered, intensive-care, assistant]

rules:
  maxConsecutiveShifts: 5
  minConsecutiveShifts: { limit: 2, weight: 10 }
  maxWeekends: { limit: 1, weight: 10 }
  maxShifts: { N: 5 }
  barred:
    - { first: N, next: [E, L, T] }
    - { first: T, next: E }
    - { first: T, next: L, weight: 5 }
    - { first: L, next: E }

contracts:
  - { id: full-time, minHours: 64, maxHours: 80 }
  - { id: part-time, minHours: 32, maxHours: 48, maxConsecutiveShifts: 4 }

underWeight: 100
overWeight: 1

staff:
  - { id: Malik, contract: full-time, skills: [registered, intensive-care], history: [off, N, N] }
  - { id: Nora, contract: full-time, skills: [registered, intensive-care] }
  - { id: Oskar, contract: full-time, skills: [registered], history: [L, L, L] }
  - { id: Priya, contract: full-time, skills: [registered], history: [off, E, E] }
  - { id: Quentin, contract: full-time, skills: [registered], history: [N, N, N] }
  - { id: Rosa, contract: full-time, skills: [registered] }
  - { id: Samir, contract: full-time, skills: [registered], daysOff: [10, 11] }
  - { id: Tove, contract: full-time, skills: [registered] }
  - { id: Umar, contract: part-time, skills: [registered] }
  - { id: Vera, contract: part-time, skills: [registered], maxShifts: { N: 0, T: 0 } }
  - { id: Wanda, contract: part-time, skills: [registered] }
  - { id: Xavier, contract: full-time, skills: [assistant] }
  - { id: Yara, contract: full-time, skills: [assistant] }
  - { id: Zoltan, contract: part-time, skills: [assistant] }

cover:
  - { shift: E, skill: registered, required: 2 }
  - { shift: E, skill: registered, day: monday, required: 3 }
  - { shift: L, skill: registered, required: 3 }
  - { shift: N, skill: registered, required: 2 }
  - { shift: T, skill: registered, day: [friday, saturday], required: 1 }
  - { shift: E, skill: assistant, required: 1 }
  - { shift: L, skill: assistant, required: 1 }

requests:
  - { staff: Nora, day: [12, 13], wanted: false, weight: 8 }
  - { staff: Umar, day: [4, 5], shift: T, wanted: true, weight: 3 }
  - { staff: Yara, day: tuesday, shift: L, wanted: false, weight: 4 }

pins:
  - { staff: Rosa, day: [3, 4], shift: L } # mentors a student
