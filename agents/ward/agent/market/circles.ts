/** Members take turns, so a larger market would be slow for little more gain. */
const MOST_MEMBERS = 12;

/** Groups of wards that all deal with each other, by each ward's id. The first of a group chairs its markets. */
export function circlesOf(
  wards: readonly { readonly id: string; readonly peers: readonly string[] }[],
): Map<string, readonly string[]> {
  const circles = new Map<string, string[]>();
  for (const { id, peers } of wards) {
    const size = Math.ceil((peers.length + 1) / Math.ceil((peers.length + 1) / MOST_MEMBERS));
    const fits = (circle: string[] | undefined) =>
      circle && circle.length < size && circle.every((member) => peers.includes(member));
    const circle = peers.map((peer) => circles.get(peer)).find(fits) ?? [];
    circle.push(id);
    circles.set(id, circle);
  }
  return circles;
}
