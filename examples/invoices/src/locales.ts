import type { Locale } from 'tamis';
import { createLocales } from 'tamis/i18n';
import { ar } from 'tamis/i18n/locales';

/** Model-written. */
const ARABIC = new Map(
  Object.entries({
    Invoices: 'الفواتير',
    Invoice: 'الفاتورة',
    'New invoice': 'فاتورة جديدة',
    Number: 'الرقم',
    'Given when the invoice is saved.': 'يُحدَّد عند حفظ الفاتورة.',
    Customer: 'العميل',
    'The customer is a company': 'العميل شركة',
    'VAT number': 'الرقم الضريبي',
    Lines: 'البنود',
    Line: 'البند',
    Item: 'الصنف',
    Quantity: 'الكمية',
    Price: 'السعر',
    Total: 'الإجمالي',
    Payment: 'الدفع',
    Method: 'الطريقة',
    'Bank transfer': 'تحويل مصرفي',
    'Pay later': 'الدفع لاحقًا',
    IBAN: 'رقم الآيبان',
    'Days to pay': 'مهلة الدفع بالأيام',
    Attachment: 'المرفق',
    Save: 'حفظ',
  }),
);

const locales = createLocales({ ar });

export function localeOf(language: string): Locale {
  return language === 'ar'
    ? locales.createLocale('ar', { translate: (text) => ARABIC.get(text) })
    : locales.createLocale('en');
}
