import { createInstance, type i18n } from 'i18next';

export const LANGUAGES = { en: 'English', de: 'Deutsch', ar: 'العربية' };

/** The page's own texts, model-written, by their English. tamis brings the built-in messages. */
const TEXTS: Readonly<Record<string, readonly [de: string, ar: string]>> = {
  'Create your account': ['Konto erstellen', 'أنشئ حسابك'],
  'Sign up': ['Registrieren', 'تسجيل'],
  Language: ['Sprache', 'اللغة'],
  Welcome: ['Willkommen', 'مرحبًا'],
  'I am a student': ['Ich studiere', 'أنا طالب'],
  Account: ['Konto', 'الحساب'],
  Username: ['Benutzername', 'اسم المستخدم'],
  'Letters, digits and hyphens.': ['Buchstaben, Ziffern und Bindestriche.', 'أحرف لاتينية وأرقام وشرطات.'],
  'This name is taken': ['Dieser Name ist vergeben', 'هذا الاسم مستخدم'],
  Email: ['E-Mail', 'البريد الإلكتروني'],
  'Choose a password': ['Passwort wählen', 'اختر كلمة مرور'],
  'This password is weak. A longer one is safer': [
    'Dieses Passwort ist schwach. Ein längeres ist sicherer',
    'كلمة المرور ضعيفة. الأطول أكثر أمانًا',
  ],
  'Date of birth': ['Geburtsdatum', 'تاريخ الميلاد'],
  Address: ['Adresse', 'العنوان'],
  Street: ['Straße', 'الشارع'],
  City: ['Ort', 'المدينة'],
  Postcode: ['Postleitzahl', 'الرمز البريدي'],
  Phones: ['Telefonnummern', 'أرقام الهاتف'],
  Phone: ['Telefon', 'الهاتف'],
  Avatar: ['Profilbild', 'الصورة الشخصية'],
  Plan: ['Tarif', 'الخطة'],
  Free: ['Kostenlos', 'مجانية'],
  Student: ['Studierende', 'للطلاب'],
  Professional: ['Professionell', 'احترافية'],
  Company: ['Firma', 'الشركة'],
  'For the Professional plan only.': ['Nur für den Tarif Professionell.', 'للخطة الاحترافية فقط.'],
  Donation: ['Spende', 'تبرع'],
  'Optional, in euros.': ['Freiwillig, in Euro.', 'اختياري، باليورو.'],
  'Send me the newsletter': ['Newsletter abonnieren', 'أرسلوا لي النشرة البريدية'],
};

export function createTranslations(): i18n {
  const column = (index: number): { tamis: object } => ({
    tamis: Object.fromEntries(Object.entries(TEXTS).map(([english, texts]) => [english, texts[index]])),
  });
  const instance = createInstance();
  void instance.init({ resources: { de: column(0), ar: column(1) }, initAsync: false });
  return instance;
}
