/** How a node's data is laid out, which is all that flat keys and forms need to know of its type. */
export type Shape = 'scalar' | 'object' | 'list' | 'tuple' | 'union' | 'any';
