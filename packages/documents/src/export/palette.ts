/** Light enough for black text, also when printed in grey. Red is kept for what is wrong. */
const FILLS = [
  '#FFE699',
  '#A9D8B8',
  '#A8C6EE',
  '#D9C2EC',
  '#F8CBAD',
  '#A5E0E0',
  '#DDE8A0',
  '#F4C6DC',
  '#D6C7B0',
  '#C3C8F5',
];

export const fillOf = (place: number): string => FILLS[Math.max(0, place) % FILLS.length] ?? '';

export const ALARM = '#C00000';
