import { Field, Optional, Schema, t } from 'tamis';
import type { Jobs } from '../../job.js';

class Line {
  @Field(t.string()) sku!: string;
  @Field(t.string()) @Optional() note?: string;
  @Field(t.integer()) quantity!: number;
  @Field(t.string()) @Optional() colour?: string;
  @Field(t.integer()) @Optional() discount?: number;
  @Field(t.number()) price!: number;
  @Field(t.boolean()) @Optional() giftWrap?: boolean;
}

class Basket extends Schema {
  @Field(t.array(Line)) lines!: Line[];
}

export const jobs: Jobs = { basket: () => (input) => Basket.deserialize(input) };
