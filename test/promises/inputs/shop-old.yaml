operations:
  - { order: J2, operation: cut, machine: saw, start: 480, end: 500 }
  - { order: J1, operation: cut, machine: saw, start: 500, end: 530 }
  - { order: J2, operation: turn, machine: lathe, start: 510, end: 610 }
  - { order: J1, operation: turn, machine: lathe, start: 630, end: 720 }
