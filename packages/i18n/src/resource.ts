/** One language's messages: an ordinary i18next resource for the namespace `tamis`. */
export type Resource = Readonly<Record<string, string>>;
