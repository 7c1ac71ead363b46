kind: ward
days: 21
shifts: [{ id: E, start: "07:00", end: "15:00" }]
staff: [{ id: Ada }, { id: Bo }]
cover: [{ shift: E, required: 2 }]
