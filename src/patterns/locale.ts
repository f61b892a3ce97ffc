/** `undefined` for a tag that the host does not know, such as `de_DE`, for which Java uses its root locale. */
export function supportedLocale(tag: string): Intl.Locale | undefined {
  try {
    return Intl.NumberFormat.supportedLocalesOf(tag).length === 0 ? undefined : new Intl.Locale(tag);
  } catch {
    // Not a language tag.
    return undefined;
  }
}
