kind: ward
days: 18
shifts: [{ id: E, start: "07:00", end: "15:00" }]
staff: [{ id: Cat, daysOff: [0] }]
cover: []
