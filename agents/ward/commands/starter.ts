const ward = (name: string, staff: readonly string[], early: number): string => `\
# A made-up ward: its people and figures are invented.
kind: ward
name: ${name}
days: 7
firstWeekday: monday

shifts:
  - { id: E, start: "07:00", end: "15:00" } # early
  - { id: L, start: "15:00", end: "23:00" } # late

rules:
  maxConsecutiveShifts: 5
  barred:
    - { first: L, next: [E] } # too little rest

contracts:
  - { id: full-time, minHours: 24, maxHours: 40 }

# What each empty post costs, and each nurse too many.
underWeight: 100
overWeight: 1

staff:
${staff.map((id) => `  - { id: ${id}, contract: full-time }`).join('\n')}

cover:
  - { shift: E, required: ${early} }
  - { shift: L, required: 1 }
`;

export const STARTER_FILES = {
  'scenario.yaml': `\
# Two made-up wards over one week. Medicine is short of nurses, and Surgery can lend some.
version: 1
name: my-hospital

# With sharesPlan, the monitor may show a ward's roster.
agents:
  - { id: medicine, kind: ward, data: medicine.yaml, sharesPlan: true }
  - { id: surgery, kind: ward, data: surgery.yaml, sharesPlan: true }

# For each shift worked in another ward.
loans: { cost: 15 }

# "at" counts minutes from Monday's midnight, and days count from 0.
events:
  - { at: 3240, agent: medicine, type: absence, staff: Ada, from: 2, to: 3 } # Wednesday 06:00
`,
  'medicine.yaml': ward('Medicine', ['Ada', 'Ben', 'Chloe', 'Dev'], 2),
  'surgery.yaml': ward('Surgery', ['Eva', 'Femi', 'Gus', 'Hana'], 1),
};
