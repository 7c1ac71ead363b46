/** No legal plan, or a broken invariant. */
export const EXIT_ILLEGAL = 1;

/** Bad input or usage. */
export const EXIT_BAD_INPUT = 2;
