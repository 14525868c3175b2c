import type { Registry } from '../../protocols/registry.js'
import type { Finding } from '../diagnose.js'
import type { Fault } from '../locate/forms.js'
import { type Item, itemsOfSlot } from '../locate/items-of-slot.js'
import type { Use } from '../programs/known.js'
import type { Program } from '../programs/program.js'
import { candidatesIn } from '../readers/candidates.js'
import { type Excerpt, slice, spanInFile } from '../readers/excerpt.js'
import { blankOut } from '../readers/placeholders.js'
import { endsSentence, isCompletedLater, isFragment } from '../readers/surroundings.js'
import { type Span, segmentsOf, splice } from '../rule.js'
import { PEER_ID_START } from '../vocabulary.js'
import type { Occurrence } from './occurrence.js'

// The last step of reading: from a value to the addresses in it.

/** Where in a file the reading is. */
export interface Scope {
  readonly file: string
  readonly registry: Registry
  found(occurrence: Occurrence): void
  /** How many layers of syntax are around it. */
  readonly depth: number
  /** The program that gets the arguments here, by the container's image or command. */
  readonly program?: Program | undefined
  /** What holds for each address here. */
  readonly place: Omit<Occurrence, 'address'>
}

/** Takes what looks like an address, unless it starts in one of the spans `except`. */
export function takeCandidates(text: Excerpt, scope: Scope, except: readonly Span[] = []): void {
  const blanked = blankOut(text.text, except)
  for (const { start, end } of candidatesIn(text.text, scope.registry)) {
    if (blanked[start] !== '\0') takeCandidate(slice(text, start, end), scope)
  }
}

export function takeCandidate(candidate: Excerpt, { file, found, place }: Scope): void {
  const span = spanInFile(candidate)
  if (isFragment(file, span) || isCompletedLater(file, span)) return
  const address = endsSentence(file, span) ? slice(candidate, 0, candidate.text.length - 1) : candidate
  // The spread comes last: V8 gives each object a shape of its own if a property is added after one.
  found({ address: withoutKey(address), ...place })
}

/** Mix networks write a colon and a key after the peer id. That is no part of the address, and is never shown. */
function withoutKey(address: Excerpt): Excerpt {
  if (!address.text.includes(':') || address.text.includes('://')) return address
  let label = ''
  for (const { text, start } of segmentsOf(blankOut(address.text))) {
    const isPeerId = /^(p2p|ipfs)$/i.test(label) || PEER_ID_START.test(text)
    if (isPeerId && text.includes(':')) return slice(address, 0, start + text.indexOf(':'))
    label = text
  }
  return address
}

const MAX_PADDING = 8

/** Takes a value that is one address, with the spaces around it, as they reach the program too. Says whether it did. */
export function takeAsOneAddress(value: Excerpt, scope: Scope): boolean {
  const [first] = candidatesIn(value.text, scope.registry)
  const length = first ? first.end - first.start : -1
  if (length !== value.text.trim().length || value.text.length - length >= MAX_PADDING) return false
  takeCandidate(value, scope)
  return true
}

/** Takes the value of a key, flag or variable that is in a program's table. */
export function takeForSlot(value: Excerpt, use: Use, scope: Scope, isInList = false): void {
  const { slot, target } = use
  if (!target) {
    takeCandidates(value, { ...scope, place: { ...scope.place, role: roleByLook(value, use) } })
    return
  }
  const inner = { ...scope, place: { ...scope.place, target } }
  for (const item of itemsOfSlot(slot, value.text, isInList)) takeItem(value, item, use, inner)
}

/** An address inside a placeholder is a default, or a part of something longer, and so has no role. */
function roleByLook({ text }: Excerpt, { slot }: Use): Occurrence['role'] {
  return blankOut(text).startsWith('\0') ? undefined : slot.role
}

function takeItem(value: Excerpt, item: Item, { slot }: Use, scope: Scope): void {
  const { span, role } = item
  const address = slice(value, span.start, span.end)
  const fault = item.fault && findingOf(item.fault, address.text)

  // A template may put out any number of addresses, and those that it spells out can still be checked.
  const blanked = blankOut(address.text)
  const isTemplate = blanked.startsWith('\0') || (blanked.includes('\0') && /[\s,]/.test(blanked))
  const hasCandidates = isTemplate && !candidatesIn(address.text, scope.registry).next().done
  const mayHoldPassword = address.text.includes(':') && address.text.includes('@')
  if (hasCandidates && !mayHoldPassword) {
    takeCandidates(address, scope)
    return
  }
  const shown = withoutKey(address)
  scope.found({ ...scope.place, address: shown, slot, role, fault: shown === address ? fault : keyRefused(shown) })
}

function keyRefused({ text }: Excerpt): Finding {
  const message = 'the program takes nothing after the peer id, and a ":" follows it'
  return { severity: 'error', rule: 'peer-id', message, span: { start: text.lastIndexOf('/') + 1, end: text.length } }
}

function findingOf({ replacement, ...finding }: Fault, text: string): Finding {
  return replacement === undefined ? finding : { ...finding, fix: splice(text, finding.span, replacement) }
}
