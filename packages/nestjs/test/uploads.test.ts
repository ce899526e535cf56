import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import compress from '@fastify/compress';
import multipart from '@fastify/multipart';
import { Body, Controller, Post, UploadedFile, UploadedFiles, UseInterceptors } from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { FileFieldsInterceptor, FileInterceptor, FilesInterceptor } from '@nestjs/platform-express';
import { Field, Optional, t } from 'tamis';
import { SchemaPipe } from 'tamis/nestjs';
import { answer, json } from '../../../test/support/servers';
import { Lamp, faults, moduleOf, start } from './apps';

const small = t.file({ maxSize: 4 });

class Note {
  @Field(t.string()) title!: string;
  @Field(small) @Optional() doc?: File;
}

class Price {
  @Field(t.decimal()) amount!: object;
}

const dest = mkdtempSync(path.join(tmpdir(), 'tamis-uploads-'));
afterAll(() => rmSync(dest, { recursive: true }));

const shown = async ({ title, doc }: Note) => [title, doc?.name, await doc?.text()];

@Controller()
class Routes {
  @Post('plain') plain(@Body() note: Note) {
    return shown(note);
  }
  @Post('memory') @UseInterceptors(FileInterceptor('doc')) memory(@Body() note: Note) {
    return shown(note);
  }
  @Post('disk') @UseInterceptors(FileInterceptor('doc', { dest })) disk(@Body() note: Note) {
    return shown(note);
  }
  @Post('beside') @UseInterceptors(FileInterceptor('doc')) beside(@Body('title') title: string, @UploadedFile() file) {
    return [title, file.originalname];
  }
  @Post('one') @UseInterceptors(FileInterceptor('doc')) one(@UploadedFile(new SchemaPipe(small)) file: File) {
    return [file.name];
  }
  @Post('many') @UseInterceptors(FilesInterceptor('doc')) many(
    @UploadedFiles(new SchemaPipe(t.array(small))) files: File[],
  ) {
    return files.map(({ name }) => name);
  }
  @Post('named') @UseInterceptors(FileFieldsInterceptor([{ name: 'doc' }])) named(
    @UploadedFiles(new SchemaPipe(t.object({ doc: small }))) { doc }: { doc: File },
  ) {
    return [doc.name];
  }
  @Post('lamp') lamp(@Body() lamp: Lamp) {
    return lamp;
  }
  @Post('price') price(@Body() { amount }: Price) {
    return [String(amount)];
  }
}

function upload(content?: string) {
  const body = new FormData();
  body.append('title', 'hi');
  if (content) body.append('doc', new File([content], 'a.txt'));
  return { method: 'POST', body };
}

const copying = { provide: APP_PIPE, useValue: { transform: (value) => ({ ...value }) } };
const withCopy = { earlier: [moduleOf({ providers: [copying] })] };
const attached = { platform: 'Fastify', prepare: (app) => app.register(multipart, { attachFieldsToBody: true }) };

test.each([
  ['no middleware', 'plain', {}],
  ['no middleware, after a pipe that copies the body', 'plain', withCopy],
  ['FileInterceptor', 'memory', {}],
  ['FileInterceptor with bodyParser: false', 'memory', { bodyParser: false }],
  ['FileInterceptor, after a pipe that copies the body', 'memory', withCopy],
  ['FileInterceptor on disk', 'disk', {}],
  ['@fastify/multipart', 'plain', { platform: 'Fastify', prepare: (app) => app.register(multipart) }],
  ['@fastify/multipart with attachFieldsToBody', 'plain', attached],
])('a file field gets its upload and judges it, with %s', async (_, route, plan) => {
  const url = `${(await start({ controllers: [Routes], ...(plan as object) })).url}/${route}`;
  expect(await answer(url, upload('abc'))).toEqual([201, ['hi', 'a.txt', 'abc']]);
  expect(await answer(url, upload())).toEqual([201, ['hi', null, null]]);
  expect(faults(await answer(url, upload('too long')))).toEqual([422, '/doc file_too_big']);
});

test('with bodyParser: false, uploads are left for FileInterceptor', async () => {
  const { url } = await start({ controllers: [Routes], bodyParser: false });
  expect(await answer(`${url}/beside`, upload('abc'))).toEqual([201, ['hi', 'a.txt']]);
});

test.each([
  ['one', '/doc', 422],
  ['many', '/doc/0', 201],
  ['named', '/doc', 422],
])('a SchemaPipe reads what @UploadedFile or @UploadedFiles gives: %s', async (route, pointer, statusOfNone) => {
  const url = `${(await start({ controllers: [Routes] })).url}/${route}`;
  expect(await answer(url, upload('abc'))).toEqual([201, ['a.txt']]);
  expect(faults(await answer(url, upload('too long')))).toEqual([422, `${pointer} file_too_big`]);
  expect((await answer(url, upload()))[0]).toBe(statusOfNone);
});

test.each([
  ['Express', {}],
  ['Express with bodyParser: false', { bodyParser: false }],
  ['@fastify/compress', { platform: 'Fastify', prepare: (app) => app.register(compress) }],
])('a gzip body is inflated once, on %s', async (_, plan) => {
  const { url } = await start({ controllers: [Routes], ...(plan as object) });
  const init = { ...json(0, { 'content-encoding': 'gzip' }), body: gzipSync('{"name":"desk"}') };
  expect(await answer(`${url}/lamp`, init)).toEqual([201, { name: 'desk' }]);
});

test("a long decimal is read exactly with bodyParser: false, and refused after Nest's parser", async () => {
  const init = { ...json(0), body: '{"amount":99999999999999.99}' };
  const exact = await start({ controllers: [Routes], bodyParser: false });
  expect(await answer(`${exact.url}/price`, init)).toEqual([201, ['99999999999999.99']]);
  const parsed = await start({ controllers: [Routes] });
  expect(faults(await answer(`${parsed.url}/price`, init))).toEqual([422, '/amount limit_exceeded']);
});

test("errors: 'nest' stays small, and says what it left out", async () => {
  @Controller()
  class Wide {
    @Post() run(@Body(new SchemaPipe(t.record(t.array(t.integer())))) body: object) {
      return body;
    }
  }
  const { url } = await start({ controllers: [Wide], tamis: { errors: 'nest' } });
  const [, { message }] = await answer(url, json({ ['k'.repeat(900)]: Array(900).fill('x') }));
  expect(message.at(-1)).toBe(`And ${901 - message.length} more`);
});
