// Each marked line must fail to compile, with an error that has the words of its comment.
import { Field, Nullable, Optional, Preparer, RequiredIf, Validator, t, v } from 'tamis';

export class Mistakes {
  @Optional() optional!: string; // says: add ? to the property
  @RequiredIf(() => true) conditional!: string; // says: add ? to the property
  @Nullable() nullable!: string; // says: add | null to the type of the property
  @Field(t.string().nullable()) onlyOptional?: string; // says: add | null to the type of the property
  @Field(t.string().nullable().optional()) both!: string; // says: add ? to the property, and add | null to its type
  @Field(t.integer().optional()) other!: string; // says: give the property the type that the schema produces
  @Validator(v.email()) email!: number; // says: this validator takes text
  @Validator(v.multipleOf(2)) even!: string; // says: this validator takes a number
  @Validator(v.unique()) unique!: number; // says: this validator takes a list
  @Validator(v.length({ max: 3 })) short!: number; // says: this validator takes text or a list
  @Validator(v.range({ min: 1 })) positive!: boolean; // says: this validator takes a number, a date or text
  @Preparer((text: string) => text.trim()) trimmed!: number; // says: this preparer takes text
}
