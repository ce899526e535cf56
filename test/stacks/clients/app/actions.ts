'use server';

import { cookies } from 'next/headers';
import { Field, Optional, t } from 'tamis';
import { Form } from 'tamis/forms';

class Profile {
  @Field(t.integer())
  age!: number;

  @Field(t.file())
  @Optional()
  photo?: File;
}

/** Answers in a cookie, which is read in the same way whether or not the browser runs scripts. */
export async function saveProfile(data: FormData): Promise<void> {
  const form = Form.fromFlat(Profile, data);
  const outcome = form.validate()
    ? { age: form.value.age, photo: form.value.photo?.name }
    : form.issues.map((issue) => issue.code);
  (await cookies()).set('outcome', JSON.stringify(outcome));
}
