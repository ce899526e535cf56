import { configure } from 'tamis';

/** TAMIS_COMPILE=off or eager runs the whole suite on one side of the engine. */
export const suiteMode = ({ off: false, eager: 'eager' } as const)[process.env.TAMIS_COMPILE as 'off'] ?? true;

configure({ compile: suiteMode });
