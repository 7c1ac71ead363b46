/** Returns a listener that prints each new cost as a line of JSON on standard error. */
export function traceCosts(): (cost: number) => void {
  let last = Infinity;
  return (cost) => {
    if (cost === last || cost === Infinity) return;
    last = cost;
    console.error(JSON.stringify({ seconds: Math.round(performance.now()) / 1000, cost }));
  };
}
