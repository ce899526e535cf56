import { rule, t, v, type Validator } from 'tamis';

/* JSON Schema's formats follow their RFCs to the letter, where the types and validators of tamis follow what people type. */

const TIME = /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:Z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i;
const MINUTES_A_DAY = 1440;

const accepts = (validator: Validator<string>): ((text: string) => boolean) => {
  const node = t.string().check(validator);
  return (text) => node.tryDeserialize(text).ok;
};

function isTime(text: string): boolean {
  const [, hour, minute, second, sign, offsetHour = 0, offsetMinute = 0] = TIME.exec(text) ?? [];
  if (second !== '60') return second !== undefined;
  // A leap second ends the UTC day.
  const utc = +hour * 60 + +minute - (sign === '-' ? -1 : 1) * (+offsetHour * 60 + +offsetMinute);
  return (utc + MINUTES_A_DAY) % MINUTES_A_DAY === MINUTES_A_DAY - 1;
}

function build(): Map<string, Validator<string>> {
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
  const own = (
    format: string,
    code: string,
    test: (text: string) => boolean,
    example?: string,
  ): [string, Validator<string>] => [
    format,
    rule({ code, params: example ? { example } : {}, test, jsonSchema: { format } }),
  ];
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
    ['uri', v.uri()],
    ['uuid', v.uuid()],
    ['ipv4', v.ipv4()],
    ['ipv6', v.ipv6()],
  ]);
}

let formats: Map<string, Validator<string>> | undefined;

/** The validator of a format, or undefined for one that is only an annotation. */
export function formatValidator(format: unknown): Validator<string> | undefined {
  return (formats ??= build()).get(format as string);
}
