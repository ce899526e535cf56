import { Field, Nullable, Optional, Required, Schema, Validator, deferred, mix, t, v } from 'tamis';

/** What one installation of a GitHub App allows. Every event is bound to it. */
export interface Policy {
  /** Null allows any. */
  repositories: readonly string[] | null;
  defaultLabel: string;
}

export class User {
  @Field(t.integer()) id!: number;
  @Field(t.string()) login!: string;
  @Field(t.enum(['User', 'Bot', 'Organization'])) type!: 'User' | 'Bot' | 'Organization';
  @Field(t.boolean(), { name: 'site_admin' }) siteAdmin!: boolean;
}

export class Label {
  @Field(t.string()) name!: string;
  @Field(t.string()) @Validator(v.regex(/^[0-9a-f]{6}$/i)) color!: string;
}

export enum State {
  Open = 'open',
  Closed = 'closed',
}

export class Milestone {
  @Field(t.string()) title!: string;
  @Field(t.enum(State)) state!: State;
  @Field(t.dateTime(), { name: 'due_on' }) @Nullable() dueOn!: Date | null;
}

export class Issue {
  @Field(t.integer()) @Validator(v.range({ min: 1 })) number!: number;
  @Field(t.string()) title!: string;
  @Field(t.string({ allowEmpty: true })) @Nullable() body!: string | null;
  @Field(User) user!: User;
  // The payloads of `pinned` and `unpinned` leave these three out.
  @Field(t.enum(State)) @Optional() state?: State;
  @Field(t.array(Label)) @Optional([]) labels!: Label[];
  @Field(User) @Nullable() @Optional(null) assignee!: User | null;
  @Field(Milestone) @Nullable() milestone!: Milestone | null;
  @Field(t.dateTime(), { name: 'created_at' }) createdAt!: Date;
  @Field(t.dateTime(), { name: 'closed_at' }) @Nullable() closedAt!: Date | null;
}

export class Repository {
  @Field(t.string(), { name: 'full_name' })
  @Validator(v.oneOf(deferred((policy: Policy) => policy.repositories)))
  fullName!: string;

  @Field(t.boolean()) private!: boolean;
  @Field(User) owner!: User;
}

/** Every action has these fields. A subclass replaces `action` with its own, and adds what it carries. */
export class IssuesEvent extends Schema<Policy> {
  @Field(t.enum(['closed', 'deleted', 'locked', 'pinned', 'reopened', 'unlocked', 'unpinned'])) action!: string;
  @Field(Issue) issue!: Issue;
  @Field(Repository) repository!: Repository;
  @Field(User) sender!: User;

  /** Ours, not GitHub's: where an issue goes until it has a label. */
  @Field(t.string(), { name: 'default_label' })
  @Optional(deferred((policy: Policy) => policy.defaultLabel))
  defaultLabel!: string;

  get label(): string {
    return this.issue.labels[0]?.name ?? this.defaultLabel;
  }

  detail(): string {
    return '';
  }
}

class Previous {
  @Field(t.string({ allowEmpty: true })) from!: string;
}

class Changes {
  @Field(Previous) @Optional() title?: Previous;
  @Field(Previous) @Optional() body?: Previous;
  @Field(Issue, { name: 'old_issue' }) @Optional() oldIssue?: Issue;
  @Field(Issue, { name: 'new_issue' }) @Optional() newIssue?: Issue;
}

class WithChanges {
  @Field(Changes) @Optional() changes?: Changes;
}

export class Opened extends mix(IssuesEvent, WithChanges) {
  @Field(t.literal('opened')) override action = 'opened' as const;
}

export class Edited extends mix(IssuesEvent, WithChanges) {
  @Field(t.literal('edited')) override action = 'edited' as const;
  @Required() override changes: Changes = undefined!;

  override detail(): string {
    return Object.keys(this.changes).join(', ');
  }
}

export class Transferred extends IssuesEvent {
  @Field(t.literal('transferred')) override action = 'transferred' as const;
  @Field(Changes) changes!: Changes;

  override detail(): string {
    return `now #${this.changes.newIssue?.number}`;
  }
}

export class Assigned extends IssuesEvent {
  @Field(t.enum(['assigned', 'unassigned'])) override action: 'assigned' | 'unassigned' = undefined!;
  @Field(User) @Nullable() @Optional(null) assignee!: User | null;

  override detail(): string {
    return this.assignee?.login ?? '';
  }
}

export class Labeled extends IssuesEvent {
  @Field(t.enum(['labeled', 'unlabeled'])) override action: 'labeled' | 'unlabeled' = undefined!;
  @Field(Label, { name: 'label' }) changedLabel!: Label;

  override detail(): string {
    return this.changedLabel.name;
  }
}

export class Milestoned extends IssuesEvent {
  @Field(t.enum(['milestoned', 'demilestoned'])) override action: 'milestoned' | 'demilestoned' = undefined!;
  @Field(Milestone) milestone!: Milestone;

  override detail(): string {
    return this.milestone.title;
  }
}

export const AnyIssuesEvent = t.union([Opened, Edited, Transferred, Assigned, Labeled, Milestoned, IssuesEvent], {
  by: 'action',
});
