import type { Role } from '../options.js'
import type { Slot } from '../programs/program.js'
import { holesIn } from '../readers/holes.js'
import { splitAt } from '../readers/placeholders.js'
import { type Span, textOf, wholeOf } from '../rule.js'
import { type Fault, FORMS, faultOf } from './forms.js'

/** A part of a value that the program reads as an address. No other part of the value is ever shown. */
export interface Item {
  readonly span: Span
  readonly role: Role | undefined
  /** What only this program minds. An error stands for all of the rules' findings, and a warning joins them. */
  readonly fault: Fault | undefined
}

/** The addresses that a program reads in a value of a slot. `isInList` is for an item of a config file's list. */
export function itemsOfSlot(slot: Slot, value: string, isInList = false): Item[] {
  const wrongShape = shapeFault(slot, value, isInList)
  if (wrongShape) return [{ span: wholeOf(value), role: slot.role, fault: wrongShape }]
  if (value === '' && slot.empty && !isInList) return []
  return spansOfItems(slot, value, isInList).flatMap((span) => itemAt(slot, textOf(value, span), span.start) ?? [])
}

function shapeFault({ shape }: Slot, value: string, isInList: boolean): Fault | undefined {
  if (shape === 'string' && isInList)
    return faultOf('list', 'this key takes one string, and not a list', wholeOf(value))
  // A template may put a list in the place of the string.
  if (shape !== 'list' || isInList || holesIn(value)[0]?.start === 0) return undefined
  const hint = value.startsWith('[') ? ': `ipfs config` reads JSON only with --json' : ''
  return faultOf('list', `this key takes a list, and not a string${hint}`, wholeOf(value))
}

// A password may hold a separator, and a piece of one cannot be told for a secret.
const CREDENTIALS = /:\/\/[^@]{1,256}@/g

function spansOfItems({ separator, trims, empty }: Slot, value: string, isInList: boolean): Span[] {
  const masked = value.replace(CREDENTIALS, (credentials) => '*'.repeat(credentials.length))
  const pieces = separator && !isInList ? splitAt(masked, separator) : [wholeOf(value)]
  const spans = trims ? pieces.map((piece) => trimmed(value, piece)) : pieces
  const filled = spans.filter(({ start, end }) => start < end)
  if (empty === 'skipped') return filled
  if (filled.length === 0) return [wholeOf(value)]
  return withStraySeparators(spans)
}

function trimmed(value: string, span: Span): Span {
  const text = textOf(value, span)
  const start = span.end - text.trimStart().length
  return { start, end: start + text.trim().length }
}

/** An empty item has nothing to point at. Its separator stays on a neighbour, where the rules find it and mend it. */
function withStraySeparators(spans: readonly Span[]): Span[] {
  const items: Span[] = []
  for (const { start, end } of spans) {
    const last = items.at(-1)
    if (start < end) items.push({ start: last || start === spans[0]?.start ? start : 0, end })
    else if (last) items[items.length - 1] = { start: last.start, end }
  }
  return items
}

function itemAt(slot: Slot, text: string, offset: number): Item | undefined {
  if (slot.keywords?.includes(text)) return undefined
  const reading = slot.form ? FORMS[slot.form](text) : {}
  if (!reading) return undefined
  // Such a dnsaddr is dialled as it stands, as an announced address is.
  const hasOwnIds = slot.resolvesDnsaddr && text.startsWith('/dnsaddr/') && !text.includes('/p2p/')
  const { span = wholeOf(text), role = hasOwnIds ? 'announce' : slot.role, fault } = reading
  return { span: { start: offset + span.start, end: offset + span.end }, role, fault }
}
