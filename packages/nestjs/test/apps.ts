import { Module, type INestApplication, type ModuleMetadata } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { Field, Optional, Validator, deferred, t, v } from 'tamis';
import { TamisModule, type TamisModuleOptions } from 'tamis/nestjs';

export class Lamp {
  @Field(t.string()) @Validator(v.length({ min: 3 })) name!: string;
}

export class Search {
  @Field(t.string()) @Optional() text?: string;
  @Field(t.integer()) @Optional(1) page!: number;
}

/** Needs a context. */
export class Limited {
  @Field(t.integer()) @Validator(v.range({ max: deferred((context: { max: number }) => context.max) })) count!: number;
}

export const PLATFORMS = ['Express', 'Fastify'] as const;

export interface Plan extends ModuleMetadata {
  platform?: (typeof PLATFORMS)[number];
  /** Null leaves the module out. */
  tamis?: TamisModuleOptions | null;
  /** Modules whose global pipes come before tamis's. */
  earlier?: ModuleMetadata['imports'];
  bodyParser?: boolean;
  logger?: any;
  prepare?: (app: any) => unknown;
}

export function moduleOf(metadata: ModuleMetadata) {
  @Module(metadata)
  class Made {}
  return Made;
}

const running: INestApplication[] = [];
afterEach(() => Promise.all(running.splice(0).map((app) => app.close())));

/** Starts an application on a free loopback port, until the test ends. */
export async function start(plan: Plan): Promise<{ app: INestApplication; url: string }> {
  const { platform, tamis, earlier = [], bodyParser, logger = false, prepare, imports = [], ...metadata } = plan;
  const ours = tamis === null ? [] : [TamisModule.forRoot(tamis)];
  const root = moduleOf({ ...metadata, imports: [...earlier, ...ours, ...imports] });
  const options = { logger, bodyParser, abortOnError: false, forceCloseConnections: true };
  const app = await (platform === 'Fastify'
    ? NestFactory.create(root, new FastifyAdapter({ forceCloseConnections: true }), options)
    : NestFactory.create(root, options));
  running.push(app);
  await prepare?.(app);
  await app.listen(0, '127.0.0.1');
  return { app, url: await app.getUrl() };
}

export const form = (body: string) => ({
  method: 'POST',
  body,
  headers: { 'content-type': 'application/x-www-form-urlencoded' },
});

/** A failed answer, in short: its status, then each issue's pointer and code. */
export const faults = ([status, { errors }]: [number, any]) => [
  status,
  ...(errors ?? []).map(({ pointer, code }) => `${pointer} ${code}`),
];
