import { DATE_NOTES, NAME_NOTE, TIME_NOTE } from '@parley/documents';

export const TEMPLATE_NOTES = {
  Settings: {
    name: NAME_NOTE,
    ...DATE_NOTES,
    horizon: 'Everyone has left before this minute',
    'waiting cost': 'For each passenger and minute',
    'departure cost': 'For each vehicle that leaves',
    'vehicle capacity': 'Blank: no limit',
    'transfer minutes': 'The least time from arrival to departure',
    fleet: 'Vehicles that all destinations share. Blank: no limit.',
  },
  Arrivals: {
    time: TIME_NOTE,
    destination: 'Where they go on to',
    passengers: 'How many',
    vehicle: 'To report its delays by',
  },
  Destinations: {
    id: 'List all or none',
    'departure cost': 'Blank: as in Settings',
    'vehicle capacity': 'Blank: as in Settings',
    'round trip minutes': 'Until the vehicle can leave again. A fleet needs it.',
  },
  Pins: { time: 'A departure that must run', destination: 'Where it goes' },
};
