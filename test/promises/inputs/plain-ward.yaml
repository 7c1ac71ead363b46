# A made-up ward that the Curtois format can hold.
kind: ward
days: 7
shifts: [{ id: D, minutes: 480 }]
staff: [{ id: Ada, maxHours: 24 }, { id: Ben, maxHours: 24 }]
cover: [{ shift: D, required: 1 }]
