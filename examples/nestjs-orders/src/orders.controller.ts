import { Body, Controller, Get, Param, Patch, Post, Query, UseGuards } from '@nestjs/common';
import { t } from 'tamis';
import { SchemaPipe, SerializeWith } from 'tamis/nestjs';
import { AdminOnly, SignedIn } from './auth.js';
import { AdminOrder, Order, OrderFilter, PatchOrder, type Context } from './dtos.js';
import { Orders, type StoredOrder } from './orders.js';

function storedOrder({ params }: { params: { id: string } }, { orders }: Context): StoredOrder {
  return orders.get(Number(params.id));
}

@Controller('orders')
@UseGuards(SignedIn)
@SerializeWith(Order)
export class OrdersController {
  constructor(private readonly orders: Orders) {}

  @Get()
  @SerializeWith([Order])
  list(@Query() { currency, limit }: OrderFilter): StoredOrder[] {
    return this.orders.rows.filter((order) => currency?.includes(order.currency) ?? true).slice(0, limit);
  }

  @Post()
  create(@Body() dto: Order): StoredOrder {
    return this.orders.add(dto);
  }

  @Post('discounted')
  @UseGuards(AdminOnly)
  createDiscounted(@Body() dto: AdminOrder): StoredOrder {
    return this.orders.add(dto);
  }

  @Patch(':id')
  patch(
    @Param('id', new SchemaPipe(t.integer())) id: number,
    @Body(new SchemaPipe(PatchOrder, { current: storedOrder })) dto: PatchOrder,
  ): StoredOrder {
    return Object.assign(this.orders.get(id), dto);
  }
}
