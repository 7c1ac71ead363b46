{ vans: 1, costPerKm: 2, trips: [] }
