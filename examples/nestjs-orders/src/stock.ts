import { Injectable } from '@nestjs/common';

/** It stands for a database. */
@Injectable()
export class Stock {
  readonly #skus = new Set(['AB-1000', 'AB-2000']);

  has(sku: string): Promise<boolean> {
    return Promise.resolve(this.#skus.has(sku));
  }
}
