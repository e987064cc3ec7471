/** An assignment follows this in a link. */
export const LINK_PREFIX = '#assignment=';
