import { Injectable, NotFoundException } from '@nestjs/common';
import type { Order } from './dtos.js';

/** What is stored. `margin` is not in `Order`, so it never leaves. */
export interface StoredOrder extends Order {
  margin: number;
}

/** It stands for a table. */
@Injectable()
export class Orders {
  readonly rows: StoredOrder[] = [];

  add(order: Order): StoredOrder {
    const row = { ...order, id: this.rows.length + 1, margin: 0.3 };
    this.rows.push(row);
    return row;
  }

  get(id: number): StoredOrder {
    const row = this.rows.find((stored) => stored.id === id);
    if (!row) throw new NotFoundException();
    return row;
  }
}
