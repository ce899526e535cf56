import { Body, Controller, Get, NotFoundException, Param, Patch, Post, Query, UseGuards } from '@nestjs/common';
import { SerializeWith } from 'tamis/nestjs';
import { AdminOnly, SignedIn } from './auth.js';
import { AdminOrder, CreateOrder, OrderFilter, OrderId, OrderView, PatchOrder } from './dtos.js';

/** What is stored. `margin` is not in `OrderView`, so it never leaves. */
interface Order extends OrderView {
  margin: number;
}

@Controller('orders')
@UseGuards(SignedIn)
@SerializeWith(OrderView)
export class OrdersController {
  readonly #orders: Order[] = [];

  @Get()
  @SerializeWith([OrderView])
  list(@Query() { currency, limit }: OrderFilter): Order[] {
    return this.#orders.filter((order) => currency?.includes(order.currency) ?? true).slice(0, limit);
  }

  @Post()
  create(@Body() dto: CreateOrder): Order {
    const order = { ...dto, id: this.#orders.length + 1, margin: 0.3 };
    this.#orders.push(order);
    return order;
  }

  @Post('discounted')
  @UseGuards(AdminOnly)
  createDiscounted(@Body() dto: AdminOrder): Order {
    return this.create(dto);
  }

  @Patch(':id')
  patch(@Param() { id }: OrderId, @Body() dto: PatchOrder): Order {
    const order = this.#orders.find((stored) => stored.id === id);
    if (!order) throw new NotFoundException();
    return Object.assign(order, dto);
  }
}
