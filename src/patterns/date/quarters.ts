/** `Intl` has no names for quarters. By language: the short form with `#` for the number, then the long ones. */
const QUARTERS: Readonly<Record<string, readonly [short: string, long: string]>> = {
  en: ['Q#', '1st quarter|2nd quarter|3rd quarter|4th quarter'],
  de: ['Q#', '#. Quartal'],
  es: ['T#', '1.er trimestre|2.º trimestre|3.er trimestre|4.º trimestre'],
  fr: ['T#', '1er trimestre|2e trimestre|3e trimestre|4e trimestre'],
  it: ['T#', '#º trimestre'],
  ja: ['Q#', '第#四半期'],
  nl: ['K#', '#e kwartaal'],
  pt: ['T#', '#º trimestre'],
  zh: ['#季度', '第一季度|第二季度|第三季度|第四季度'],
};

/** In English for a language that is not listed. */
export function quarterNames(language: string, style: 'short' | 'long' | 'narrow'): string[] {
  const [short, long] = Object.hasOwn(QUARTERS, language) ? QUARTERS[language] : QUARTERS.en;
  const forms = { short, long, narrow: '#' }[style].split('|');
  return ['1', '2', '3', '4'].map((number, index) => forms[index % forms.length].replace('#', number));
}
