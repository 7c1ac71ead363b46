kind: ward
days: 18
shifts: [{ id: E, start: "07:00", end: "15:00" }]
staff: [{ id: Bea, maxHours: 8 }]
cover: [{ shift: E, required: 1, day: 1, underWeight: 150 }]
