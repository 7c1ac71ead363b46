# A made-up ward: its people and figures are invented.
# Quiet at weekends, when the theatres are closed, so it has shifts to spare.
kind: ward
version: 1
name: Surgery
days: 14
firstWeekday: monday

shifts:
  - { id: E, start: "07:00", end: "15:00" } # early
  - { id: L, start: "15:00", end: "23:00" } # late
  - { id: N, start: "23:00", end: "07:00" } # night
  - { id: D, start: "09:00", end: "17:00" } # day surgery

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
  - { id: Karin, contract: full-time, skills: [registered], maxShifts: { N: 0 } }
  - { id: Luca, contract: full-time, skills: [registered, intensive-care] }
  - { id: Mei, contract: full-time, skills: [registered], history: [N, N, N] }
  - { id: Nikos, contract: full-time, skills: [registered], history: [off, E, E] }
  - { id: Olga, contract: full-time, skills: [registered], history: [off, L, L] }
  - { id: Pablo, contract: full-time, skills: [registered] }
  - { id: Runa, contract: full-time, skills: [registered], daysOff: [3, 4] }
  - { id: Stefan, contract: part-time, skills: [registered] }
  - { id: Thandi, contract: full-time, skills: [assistant] }
  - { id: Ulla, contract: full-time, skills: [assistant] }
  - { id: Viktor, contract: part-time, skills: [assistant], daysOff: [monday] }

cover:
  - { shift: E, skill: registered, required: 2 }
  - { shift: E, skill: registered, day: [saturday, sunday], required: 1 }
  - { shift: L, skill: registered, required: 2 }
  - { shift: L, skill: registered, day: [saturday, sunday], required: 1 }
  - { shift: N, skill: registered, required: 1 }
  - { shift: D, skill: registered, day: [monday, wednesday], required: 1 }
  - { shift: E, skill: assistant, day: [mon, tue, wed, thu, fri], required: 1 }
  - { shift: L, skill: assistant, day: [mon, tue, wed, thu, fri], required: 1 }

requests:
  - { staff: Pablo, day: [12, 13], wanted: false, weight: 8 }
  - { staff: Stefan, day: thursday, wanted: false, weight: 4 }

pins:
  - { staff: Karin, day: [7, 8], shift: E } # shows a new colleague round
