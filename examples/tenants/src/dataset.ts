import { Field, Optional, Validator, schemaOf, t, v, type SchemaNode } from 'tamis';
import { fromJsonSchema } from 'tamis/json-schema';

export class Resource {
  @Field(t.string({ trim: true }), { title: 'URL' }) @Validator(v.url()) url!: string;
  @Field(t.enum(['csv', 'json', 'pdf'])) format!: string;
}

/** The system's own fields, which every tenant has. */
export class Dataset {
  @Field(t.string({ trim: true })) @Validator(v.slug()) name!: string;
  @Field(t.string({ trim: true })) title!: string;
  @Field(t.boolean()) @Optional(false) private!: boolean;
  @Field(t.array(Resource)) @Validator(v.length({ min: 1 })) resources!: Resource[];
}

/** A dataset with a tenant's fields beside the system's, as keys of their own. */
export function datasetFor(document: unknown): SchemaNode<Dataset> {
  // The document is the tenant's, so it gets small limits and no regular expressions.
  const extras = fromJsonSchema(document, { pattern: false, limits: { size: 5000, depth: 16, work: 5000 } });
  if (extras.kind !== 'object') throw new Error('A tenant\'s document must have "type": "object".');
  return extras.children.reduce<SchemaNode<Dataset>>((dataset, field) => {
    if (dataset.has(field.name) || field.name in Dataset.prototype || field.name.includes('__')) {
      throw new Error(`A tenant cannot call a field "${field.name}": that is the system's.`);
    }
    return dataset.add(field.name, field);
  }, schemaOf(Dataset));
}
