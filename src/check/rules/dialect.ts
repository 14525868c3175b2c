import { Multiaddr } from '../../multiaddr.js'
import { Registry } from '../../protocols/registry.js'
import { DIALECTS, LANGUAGES, TARGETS, type Target } from '../options.js'
import { type BrokenDraft, type Hit, segmentAt, segmentsOf } from '../rule.js'
import { OVER_TCP, PEER_ID_START } from '../vocabulary.js'

/** For text that does not parse here, but does in another dialect. */
export function otherDialect(draft: BrokenDraft): Hit | undefined {
  return draft.target ? refusedByTarget(draft, draft.target) : refusedByStandard(draft)
}

const readersOf = (text: string): Target[] => TARGETS.filter((target) => Multiaddr.tryFrom(text, DIALECTS[target]))

function refusedByStandard({ text, segment: at, error }: BrokenDraft): Hit | undefined {
  const readers = readersOf(text)
  const [reader] = readers
  if (!reader || Multiaddr.tryFrom(text, Registry.standard)) return undefined
  const names = readers.map((target) => `${LANGUAGES[target]} (${target})`).join(' and ')
  const message = `only the dialect of ${names} reads this (in the standard one: ${error.message})`
  return { at, severity: 'warning', message, registry: DIALECTS[reader] }
}

function refusedByTarget({ text, segment: at, registry, error }: BrokenDraft, target: Target): Hit | undefined {
  if (error.code === 'unknown-protocol' && Registry.standard.get(at.text)) {
    return { at, message: `${LANGUAGES[target]} does not support ${at.text}` }
  }
  const meant = readElsewhere(text)
  if (!meant) return undefined
  const translated = Multiaddr.tryFrom(meant.address, registry)
  const message = `${LANGUAGES[target]} does not read this, though others do; ${error.message}`
  return { at, message, mended: translated && `${translated}${meant.rest}` }
}

/** The address as its author's dialect reads it, and any text that is not part of that reading. */
function readElsewhere(text: string): { address: Multiaddr; rest: string } | undefined {
  const standard = Multiaddr.tryFrom(text, Registry.standard)
  if (standard) return { address: standard, rest: '' }
  const [reader] = readersOf(text)
  // Go reads anything after /unix, but a path with escapes was not written for it.
  if (!reader || /\/unix\/.*%/.test(text)) return undefined
  const end = endOfUnixPath(text)
  const address = Multiaddr.tryFrom(text.slice(0, end), DIALECTS[reader])
  return address && { address, rest: text.slice(end) }
}

/** Go's path takes the rest of the text, but was meant to end at a peer id, or at a layer after the socket's name. */
function endOfUnixPath(text: string): number {
  const unix = text.indexOf('/unix/')
  if (unix < 0) return text.length
  for (const { start, end, text: name } of segmentsOf(text)) {
    if (start < unix + '/unix/'.length) continue
    const next = segmentAt(text, end + 1)
    const isPeerNext = /^(p2p|ipfs)$/.test(next.text) && PEER_ID_START.test(segmentAt(text, next.end + 1).text)
    const isLayerNext = OVER_TCP.includes(next.text) && /\.(sock|socket|ipc)$/.test(name)
    if (isPeerNext || isLayerNext) return end
  }
  return text.length
}
