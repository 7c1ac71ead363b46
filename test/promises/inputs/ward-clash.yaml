# Made up: Ada cannot work these hours on the days that she has.
kind: ward
days: 7
shifts: [{ id: E, start: "07:00", end: "15:00" }]
staff: [{ id: Ada, minHours: 40, maxConsecutiveShifts: 2, daysOff: [0] }]
cover: [{ shift: E, required: 1 }]
