operations:
  - { order: J1, operation: cut, machine: saw, start: 480, end: 510 }
  - { order: J2, operation: cut, machine: saw, start: 500, end: 520 }
  - { order: J1, operation: turn, machine: lathe, start: 510, end: 600 }
  - { order: J2, operation: turn, machine: lathe, start: 610, end: 710 }
