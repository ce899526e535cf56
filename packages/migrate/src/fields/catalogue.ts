/** The kinds of value that a check can insist on. */
export type Kind = 'string' | 'number' | 'boolean' | 'date' | 'array';

export interface Entry {
  /** How many arguments come before the validation options. */
  arity: number;
  /** The only kind that can pass, if there is one. */
  kind?: Kind;
}

const GROUPS: [Kind | undefined, arity: number, names: string][] = [
  [undefined, 0, 'Allow IsDefined IsLatitude IsLongitude IsNotEmpty IsObject IsOptional ValidateNested'],
  [undefined, 1, 'Equals IsEnum IsIn IsNotEmptyObject IsNotIn NotEquals ValidateIf'],
  ['boolean', 0, 'IsBoolean'],
  ['number', 0, 'IsInt IsNegative IsPositive'],
  ['number', 1, 'IsDivisibleBy IsNumber Max Min'],
  ['date', 0, 'IsDate'],
  ['date', 1, 'MaxDate MinDate'],
  ['array', 0, 'ArrayNotEmpty IsArray'],
  ['array', 1, 'ArrayContains ArrayMaxSize ArrayMinSize ArrayNotContains ArrayUnique'],
  [
    'string',
    0,
    `IsAscii IsBIC IsBase32 IsBase58 IsBooleanString IsBtcAddress IsCreditCard IsDataURI IsEAN IsEthereumAddress
    IsFirebasePushId IsFullWidth IsHSL IsHalfWidth IsHexColor IsHexadecimal IsISIN IsISO31661Alpha2 IsISO31661Alpha3
    IsISO31661Numeric IsISO4217CurrencyCode IsISO6391 IsISRC IsJSON IsJWT IsLatLong IsLocale IsLowercase IsMagnetURI
    IsMilitaryTime IsMimeType IsMongoId IsMultibyte IsOctal IsPort IsRFC3339 IsSemVer IsString IsSurrogatePair
    IsTimeZone IsUppercase IsVariableWidth`,
  ],
  [
    'string',
    1,
    `Contains IsAlpha IsAlphanumeric IsBase64 IsCurrency IsDateString IsDecimal IsEmail IsFQDN IsHash IsIBAN IsIP IsISBN
    IsISO8601 IsISSN IsIdentityCard IsMACAddress IsNumberString IsPassportNumber IsPhoneNumber IsPostalCode IsRgbColor
    IsStrongPassword IsTaxId IsUUID IsUrl MaxLength MinLength NotContains`,
  ],
  ['string', 2, 'IsByteLength IsMobilePhone Length Matches'],
];

/** The decorators of class-validator that can be converted. */
export const CATALOGUE: ReadonlyMap<string, Entry> = new Map(
  GROUPS.flatMap(([kind, arity, names]) => names.split(/\s+/).map((name) => [name, { kind, arity }] as const)),
);

/** The function that class-validator exports beside a decorator. */
export const predicateOf = (name: string): string =>
  name === 'IsUrl' ? 'isURL' : name[0].toLowerCase() + name.slice(1);

/** The issue codes whose built-in messages, in every language, fit a predicate. */
export const CODES: Readonly<Record<string, string>> = {
  IsBase64: 'invalid_base64',
  IsEmail: 'invalid_email',
  IsFQDN: 'invalid_hostname',
  IsIBAN: 'invalid_iban',
  IsJSON: 'invalid_json',
  IsUUID: 'invalid_uuid',
  IsUrl: 'invalid_url',
  Matches: 'pattern',
};
