# Two made-up wards over one week. Medicine is short of nurses, and Surgery can lend some.
version: 1
name: my-hospital

# With sharesPlan, the monitor may show a ward's roster.
agents:
  - { id: medicine, kind: ward, data: medicine.yaml, sharesPlan: true, effort: 0.1 }
  - { id: surgery, kind: ward, data: surgery.yaml, sharesPlan: true, effort: 0.1 }

# For each shift worked in another ward.
loans: { cost: 15 }

# "at" counts minutes from Monday's midnight, and days count from 0.
events:
  - { at: 3240, agent: medicine, type: absence, staff: Ada, from: 2, to: 3 } # Wednesday 06:00
