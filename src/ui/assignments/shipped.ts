/** By the folder that holds an assignment's instructions, starter file and tests. */
export const SHIPPED_TITLES: Record<string, string> = {
  power: 'A recursive function: powers',
  lists: 'Linked-list routines',
  'bug-hunt': 'A bug hunt',
};
