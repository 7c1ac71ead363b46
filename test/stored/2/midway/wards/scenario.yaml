# Made up. The first absence takes a market's chain of two loans, and the second a plain loan.
version: 1
agents:
  - { id: a, kind: ward, data: a.yaml, effort: 0.3 }
  - { id: b, kind: ward, data: b.yaml, effort: 0.3 }
  - { id: c, kind: ward, data: c.yaml, effort: 0.3 }
  - { id: hq, kind: coordinator }
loans: { cost: 1 }
events:
  - { at: 360, agent: a, type: absence, staff: Ada, from: 0 }
  - { at: 21000, agent: a, type: absence, staff: Ada, from: 16 }
