kind: ward
days: 18
shifts: [{ id: E, start: "07:00", end: "15:00" }]
staff: [{ id: Ada, daysOff: [1] }]
cover: [{ shift: E, required: 1, day: [0, 16] }]
