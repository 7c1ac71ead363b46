kind: ward
days: many
