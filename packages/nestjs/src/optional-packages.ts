// Packages that only some applications have. Each is loaded when it is needed, inside a `try`, which also tells a
// bundler that it may be missing. `import()` would not do: jest refuses it by default.
/* eslint-disable @typescript-eslint/no-require-imports */
import type { Type } from '@nestjs/common';

type ExceptionClass = new (error: object) => Error;

/** The class that a transport's own filter answers as a client's error. */
export function exceptionClassOf(transport: 'rpc' | 'ws'): ExceptionClass | undefined {
  try {
    return transport === 'rpc'
      ? (require('@nestjs/microservices') as { RpcException: ExceptionClass }).RpcException
      : (require('@nestjs/websockets') as { WsException: ExceptionClass }).WsException;
  } catch {
    return undefined;
  }
}

interface TransformerStorage {
  findTypeMetadata(owner: Type, property: string): TransformerType | undefined;
}

interface TransformerType {
  typeFunction?: () => unknown;
  options?: { discriminator?: { subTypes: { value: unknown }[] } };
}

/** The classes that class-transformer's `@Type` names for a property. */
export function transformerTypesOf(owner: Type, property: string): unknown[] {
  try {
    const storage = require('class-transformer/cjs/storage') as { defaultMetadataStorage: TransformerStorage };
    const stated = storage.defaultMetadataStorage.findTypeMetadata(owner, property);
    const variants = stated?.options?.discriminator?.subTypes.map(({ value }) => value) ?? [];
    return [...variants, stated?.typeFunction?.()];
  } catch {
    // Also when the type function wants to see the input.
    return [];
  }
}
