kind: shop
machines: [M1]
orders: []
