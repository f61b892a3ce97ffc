import { IANAZone } from 'luxon';
import { DAYS_PER_CYCLE, floorMod, SECONDS_PER_DAY } from './calendar.js';

/** About six days: no region changes its offset twice in less. */
const SPAN_SECONDS = 2 ** 19;
const MAX_CACHED_SPANS = 20_000;

/** No region has rules before the year 1800, and after 2400 they repeat with the calendar. */
const FIRST_SECOND = -5_364_662_400;
const REPEATS_FROM = 13_569_465_600;

/** The offsets in one span of time: `after` applies from the second `change` on. */
interface OffsetSpan {
  readonly before: number;
  readonly change: number;
  readonly after: number;
}

/** The offsets of one region. Asking the host costs microseconds, so answers are kept by span of time. */
export class RegionRules {
  private readonly spans = new Map<number, OffsetSpan>();

  private constructor(private readonly zone: IANAZone) {}

  static named(id: string): RegionRules | undefined {
    return isRegionId(id) ? new RegionRules(IANAZone.create(id)) : undefined;
  }

  offsetAt(epochSecond: number): number {
    const second =
      epochSecond < REPEATS_FROM
        ? Math.max(epochSecond, FIRST_SECOND)
        : REPEATS_FROM + floorMod(epochSecond - REPEATS_FROM, DAYS_PER_CYCLE * SECONDS_PER_DAY);
    const index = Math.floor(second / SPAN_SECONDS);
    const span = this.spans.get(index) ?? this.survey(index);
    return second < span.change ? span.before : span.after;
  }

  private survey(index: number): OffsetSpan {
    let low = index * SPAN_SECONDS;
    let high = low + SPAN_SECONDS;
    const before = this.spans.get(index - 1)?.after ?? this.ask(low);
    const after = this.spans.get(index + 1)?.before ?? this.ask(high);
    while (before !== after && high - low > 1) {
      const middle = (low + high) / 2;
      if (this.ask(middle) === before) low = middle;
      else high = middle;
    }
    if (this.spans.size >= MAX_CACHED_SPANS) this.spans.clear();
    const span = { before, change: high, after };
    this.spans.set(index, span);
    return span;
  }

  private ask(epochSecond: number): number {
    return Math.round(this.zone.offset(epochSecond * 1000) * 60) | 0;
  }
}

/** The host ignores case and knows abbreviations such as `PST`; Java does neither. */
function isRegionId(id: string): boolean {
  if (!/^[A-Z][\w+-]+(?:\/[A-Z][\w+-]*)*$/.test(id)) return false;
  if (/^[A-Z]{2}T$|^ROC$/.test(id) && !/^(?:[CEMW]ET|UCT)$/.test(id)) return false;
  if (!IANAZone.isValidZone(id)) return false;
  const canonical = new Intl.DateTimeFormat('en-US', { timeZone: id }).resolvedOptions().timeZone;
  return canonical === id || canonical.toLowerCase() !== id.toLowerCase();
}
