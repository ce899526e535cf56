import { Body, Controller, Get, NotFoundException, Param, Patch, Post, Query, UseGuards } from '@nestjs/common';
import { t } from 'tamis';
import { SchemaPipe, SerializeWith } from 'tamis/nestjs';
import { AdminOnly, SignedIn } from './auth.js';
import { AdminOrder, Order, OrderFilter, PatchOrder } from './dtos.js';

/** What is stored. `margin` is not in `Order`, so it never leaves. */
interface StoredOrder extends Order {
  margin: number;
}

@Controller('orders')
@UseGuards(SignedIn)
@SerializeWith(Order)
export class OrdersController {
  readonly #orders: StoredOrder[] = [];

  @Get()
  @SerializeWith([Order])
  list(@Query() { currency, limit }: OrderFilter): StoredOrder[] {
    return this.#orders.filter((order) => currency?.includes(order.currency) ?? true).slice(0, limit);
  }

  @Post()
  create(@Body() dto: Order): StoredOrder {
    const order = { ...dto, id: this.#orders.length + 1, margin: 0.3 };
    this.#orders.push(order);
    return order;
  }

  @Post('discounted')
  @UseGuards(AdminOnly)
  createDiscounted(@Body() dto: AdminOrder): StoredOrder {
    return this.create(dto);
  }

  @Patch(':id')
  patch(@Param('id', new SchemaPipe(t.integer())) id: number, @Body() dto: PatchOrder): StoredOrder {
    const order = this.#orders.find((stored) => stored.id === id);
    if (!order) throw new NotFoundException();
    return Object.assign(order, dto);
  }
}
