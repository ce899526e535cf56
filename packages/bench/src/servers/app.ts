export const HOST = '127.0.0.1';

/** Starts an application on a free loopback port, and gives the port. */
export type Listen = () => Promise<number>;

export interface Order {
  id: string;
  lines: unknown[];
}

/** What `POST /orders` answers. `POST /echo` validates alike and answers with the whole value, so that it can be checked. */
export const receipt = (order: Order): object => ({ id: order.id, lines: order.lines.length });
