/** Far beyond any real department, yet small enough that a slip of the finger cannot exhaust memory. */
export const LIMITS = {
  fileBytes: 8 * 1024 * 1024,
  values: 1_000_000,
  nesting: 32,
  idLength: 64,
  agents: 1000,
  days: 1000,
  shifts: 100,
  skills: 100,
  staff: 2000,
  posts: 200_000,
  requests: 200_000,
  required: 1000,
  weight: 1_000_000,
  count: 1_000_000,
  minutes: 100_000_000,
} as const;
