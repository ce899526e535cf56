/** As `text.charCodeAt`, which engines stop inlining once they have seen text stored in several ways, as keys are. */
export const codeAt = (text: string, at: number): number => String.prototype.charCodeAt.call(text, at);
