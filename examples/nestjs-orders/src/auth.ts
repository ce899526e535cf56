import { Injectable, UnauthorizedException, type CanActivate, type ExecutionContext } from '@nestjs/common';

export interface User {
  role: 'customer' | 'admin';
  maxQuantity: number;
}

export interface UserRequest {
  headers: Record<string, string | undefined>;
  user: User;
}

export const CUSTOMER: User = { role: 'customer', maxQuantity: 5 };
const USERS = new Map<unknown, User>([
  ['Bearer customer', CUSTOMER],
  ['Bearer admin', { role: 'admin', maxQuantity: 500 }],
]);

/** It stands for real authentication: the token is the role. */
@Injectable()
export class SignedIn implements CanActivate {
  canActivate(execution: ExecutionContext): boolean {
    const request = execution.switchToHttp().getRequest<UserRequest>();
    const user = USERS.get(request.headers.authorization);
    if (!user) throw new UnauthorizedException('Send "Authorization: Bearer customer", or "Bearer admin".');
    request.user = user;
    return true;
  }
}

@Injectable()
export class AdminOnly implements CanActivate {
  canActivate(execution: ExecutionContext): boolean {
    return execution.switchToHttp().getRequest<UserRequest>().user.role === 'admin';
  }
}
