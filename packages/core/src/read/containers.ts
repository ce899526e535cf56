import { Frame, type Finding } from './frame.js';

/* What keeps a container within bounds, however many children the input gives it. */

/** Ends the call unless a container of this size fits within the limits here. */
export function expectRoom(frame: Frame, size: number): void {
  const { limits } = frame.run;
  if (frame.depth >= limits.depth) frame.halt('depth');
  if (size > limits.items) frame.halt('items');
}

/** How many calls of user code may wait for a turn. Each costs memory, and their number is the sender's choice. */
export const MOST_QUEUED = 1024;

/** Whether a container must let its waiting children finish before it reads more. */
export const isCongested = (frame: Frame): boolean => frame.waits !== undefined && frame.run.queued >= MOST_QUEUED;

const hasNews = (finding: Finding | Frame): boolean => !(finding instanceof Frame) || finding.findings!.some(hasNews);

/** Reads a number of children that the input decides, pausing while too many of them wait. */
export function readEach(frame: Frame, from: number, count: number, read: (index: number) => void): void {
  for (let index = from; index < count && !frame.abandoned; index++) {
    if (isCongested(frame)) return resumeLater(frame, index, count, read);
    read(index);
  }
}

function resumeLater(frame: Frame, ...rest: [from: number, count: number, read: (index: number) => void]): void {
  const waiting = Promise.all(frame.waits!);
  frame.waits = undefined;
  frame.wait(
    waiting.then(() => {
      frame.findings = frame.findings!.filter(hasNews);
      readEach(frame, ...rest);
    }),
  );
}
