/** A made-up terminal. Each arrival is `[time, destination, passengers]`. */
export const terminal = (arrivals, more = {}) => ({
  kind: 'terminal',
  horizon: 60,
  departureCost: 100,
  arrivals: arrivals.map(([time, destination, passengers]) => ({ time, destination, passengers })),
  ...more,
});

/** Such as `D 12 x30`. */
export const departuresOf = ({ departures }) =>
  departures.map(({ destination, time, passengers }) => `${destination} ${time} x${passengers}`);
