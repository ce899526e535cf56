import { Field, Optional, Schema, Validator, deferred, t, v } from 'tamis';
import { resources } from 'tamis/i18n/locales';
import { tick } from './results';
import { answer, json } from './servers';

/** A DTO in which every feature of a request's context shows. */
export class Claim extends Schema<{ user: string }> {
  @Field(t.string())
  @Validator(async (name, check) => (await tick(name.length % 3), name === check.context.user))
  name!: string;
  @Field(t.string()) @Optional(deferred((c) => c.user)) owner!: string;
  @Field(t.array(t.integer())) @Optional() @Validator(v.length({ max: 2 })) ids?: number[];
}

/** Sends 500 requests at once, from different users in different languages, to a route that echoes a `Claim`. */
export async function expectIsolation(url: string) {
  const languages = ['de', 'ja', 'ar', 'fr', 'en'];
  const send = async (index: number) => {
    const [user, language] = [`user${index}`, languages[index % 5]];
    const [status, body] = await answer(
      url,
      json({ name: index % 2 ? user : 'other' }, { 'x-user': user, 'accept-language': language }),
    );
    expect(status < 300 ? body : body.detail).toEqual(
      index % 2 ? { name: user, owner: user } : resources[language].custom,
    );
  };
  await Promise.all(Array.from({ length: 500 }, (_, index) => send(index)));
}
