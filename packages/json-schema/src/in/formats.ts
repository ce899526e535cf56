import { rule, t, v, type Validator } from 'tamis';

/* JSON Schema's formats follow their RFCs to the letter, where the types and validators of tamis follow what people type. */

const TIME = /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:Z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i;
const STRICT = { strict: true };
const MINUTES_A_DAY = 1440;

/** A format that is asserted: as a node's validator, and as a plain test with the issue for text that fails it. */
interface Format {
  validator: Validator<string>;
  test(text: string): boolean;
  code: string;
  params?: Record<string, unknown>;
}

const accepts = (validator: Validator<string>): ((text: string) => boolean) => {
  const node = t.string().check(validator);
  return (text) => node.tryDeserialize(text, STRICT).ok;
};

function isTime(text: string): boolean {
  const [, hour, minute, second, sign, offsetHour = 0, offsetMinute = 0] = TIME.exec(text) ?? [];
  if (second !== '60') return second !== undefined;
  // A leap second ends the UTC day.
  const utc = +hour * 60 + +minute - (sign === '-' ? -1 : 1) * (+offsetHour * 60 + +offsetMinute);
  return (utc + MINUTES_A_DAY) % MINUTES_A_DAY === MINUTES_A_DAY - 1;
}

function build(): Map<string, Format> {
  const day = t.date();
  const isDate = (text: string): boolean => /^\d{4}-\d\d-\d\d$/.test(text) && day.tryDeserialize(text).ok;
  const [isHost, isIpv4, isIpv6] = [v.hostname(), v.ipv4(), v.ipv6()].map(accepts);
  const isHostname = (text: string): boolean => !text.endsWith('.') && isHost(text);
  const isEmail = (text: string): boolean => {
    const at = text.lastIndexOf('@');
    const [local, domain] = [text.slice(0, at), text.slice(at + 1)];
    const [, version, address] = /^\[(IPv6:)?(.*)\]$/i.exec(domain) ?? [];
    if (
      at < 1 ||
      at > 64 ||
      !/^(?:[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*|"(?:[ !#-[\]-~]|\\[ -~])*")$/.test(local)
    )
      return false;
    return address === undefined ? isHostname(domain) : (version ? isIpv6 : isIpv4)(address);
  };
  const own = (format: string, code: string, test: (text: string) => boolean, example?: string): [string, Format] => {
    const params = example ? { example } : {};
    return [format, { validator: rule({ code, params, test, jsonSchema: { format } }), test, code, params }];
  };
  const builtIn = (format: 'uri' | 'uuid' | 'ipv4' | 'ipv6'): [string, Format] => {
    const validator = v[format]();
    return [format, { validator, test: accepts(validator), code: `invalid_${format}` }];
  };
  return new Map([
    own('date', 'invalid_date', isDate, '2026-12-31'),
    own('time', 'invalid_time', isTime, '14:30:00Z'),
    own(
      'date-time',
      'invalid_date_time',
      (text) => isDate(text.slice(0, 10)) && /t/i.test(text.charAt(10)) && isTime(text.slice(11)),
      '2026-12-31T14:30:00Z',
    ),
    own('email', 'invalid_email', isEmail),
    own('hostname', 'invalid_hostname', isHostname),
    ...(['uri', 'uuid', 'ipv4', 'ipv6'] as const).map(builtIn),
  ]);
}

let formats: Map<string, Format> | undefined;

/** Undefined for a format that is only an annotation. */
export function formatOf(name: unknown): Format | undefined {
  return (formats ??= build()).get(name as string);
}
