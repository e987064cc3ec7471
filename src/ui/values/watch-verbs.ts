export const WATCH_VERBS = { write: 'written', change: 'changed', read: 'read', access: 'accessed' };
