kind: ward
days: 21
shifts: [{ id: E, start: "07:00", end: "15:00" }]
staff: [{ id: Cy }, { id: Di }]
cover: [{ shift: E, required: 1 }]
