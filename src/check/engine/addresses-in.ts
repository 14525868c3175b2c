import { attempt } from '../../errors.js'
import { Multiaddr } from '../../multiaddr.js'
import { withPeerId } from '../../net/peers.js'
import { Dnsaddr } from '../../protocols/dns.js'
import type { Registry } from '../../protocols/registry.js'
import type { Role } from '../options.js'
import { isError } from '../rules/rule.js'
import { lookalikes, PEER_ID_START } from '../rules/vocabulary.js'
import { decodeSource } from '../text/encoding.js'
import { inSource } from '../text/excerpt.js'
import { type LineRange, rangesIn } from '../text/lines.js'
import { type ConfigReport, reportOf } from './check-file.js'
import { type ConfigOptions, type ConfigSettings, configSettingsOf } from './file-options.js'
import { EVERY_RULE } from './ignore-comments.js'
import { judgeFile, type OccurrenceResult } from './judge.js'
import { maskedForDisplay } from './secrets.js'

/** An address or a node record in a file, with the range of its whole text. */
export interface FileAddress extends LineRange, Pick<OccurrenceResult, 'suppresses'> {
  /** The text as it is written, with its secrets masked. */
  readonly shown: string
  /** Parsed in its program's dialect, with the `ID` that Kubo writes beside it. Absent unless it is complete and parses. */
  readonly address: Multiaddr | undefined
  /** The text of a node record (ENR), valid or not. Absent for a multiaddr. */
  readonly record?: string | undefined
  readonly role: Role | undefined
  /**
   * Whether the file lists it for others to dial. Its role decides that, or else whether its text names a peer. A record
   * always does. An address that the file only compares or removes is not for dialling.
   */
  readonly isForDialling: boolean
  /** Whether `checkConfig` reports an error for it. The address may still parse. */
  readonly hasError: boolean
  /** The message of that error. */
  readonly error: string | undefined
  /** Whether a comment suppresses every rule for it. */
  readonly isIgnored: boolean
}

type FileAddresses = Pick<ConfigReport, 'notes'> & { addresses: FileAddress[] }

/** Lists every address that `checkConfig` finds, in the order of the file. */
export function addressesIn(source: string | Uint8Array, options?: ConfigOptions): FileAddresses {
  const all: OccurrenceResult[] = []
  const judgement = judgeFile(decodeSource(source), configSettingsOf(options), (result) => all.push(result))
  const { findings, notes } = reportOf(judgement)
  const messages = new Map(judgement.results.map((result, i) => [result, findings[i]?.message]))
  const spans = all.map(({ occurrence }) => inSource(occurrence.value))
  const rangeOf = rangesIn(judgement.text, spans)

  const addresses = all.map((result): FileAddress => {
    const { occurrence, worst, suppresses } = result
    const hasError = worst !== undefined && isError(worst)
    return {
      ...rangeOf(inSource(occurrence.value)),
      ...contentOf(result, judgement.settings),
      hasError,
      error: hasError ? messages.get(result) : undefined,
      isIgnored: suppresses(EVERY_RULE),
      suppresses,
    }
  })
  return { addresses: addresses.sort((a, b) => a.line - b.line || a.column - b.column), notes }
}

type AddressContent = Pick<FileAddress, 'shown' | 'address' | 'record' | 'role' | 'isForDialling'>

function contentOf({ occurrence, isUnfinished }: OccurrenceResult, settings: ConfigSettings): AddressContent {
  const { value, placeholders, use, group, isRecord, isSearchedFor } = occurrence
  const { registry, role } = settings.forAddress(use)
  const shown = maskedForDisplay(value.text)
  if (isRecord) return { shown, address: undefined, record: value.text, role, isForDialling: !isSearchedFor }
  const parsed = placeholders.length > 0 || isUnfinished ? undefined : Multiaddr.tryFrom(value.text, registry)
  const id = use.slot?.belongsToId && group.id?.text
  const address = (parsed && id && attempt(() => withPeerId(parsed, id))) || parsed
  const isPeer = role ? role === 'announce' || role === 'bootstrap' : namesPeer(address, value.text, registry)
  return { shown, address, role, isForDialling: isPeer && !isSearchedFor }
}

/** Text that does not parse counts if any segment is a peer id, or looks like `p2p` or `dnsaddr`. */
function namesPeer(address: Multiaddr | undefined, text: string, registry: Registry): boolean {
  if (address) return address.peerId !== undefined || address.has(Dnsaddr)
  const isPeerProtocol = (segment: string): boolean =>
    lookalikes(segment, registry).some(({ prefix }) => prefix === 'p2p' || prefix === 'dnsaddr')
  return text.split('/', 32).some((segment) => PEER_ID_START.test(segment) || isPeerProtocol(segment))
}
