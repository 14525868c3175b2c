import { type Finding, findingsFor } from '../diagnose.js'
import { MAX_EXAMINED_LENGTH } from '../examine.js'
import { withMaskedWording } from '../masked-wording.js'
import type { Settings } from '../options.js'
import { spanInFile } from '../readers/excerpt.js'
import { holesIn } from '../readers/holes.js'
import { type Span, textOf } from '../rule.js'
import { type Conflict, conflictWithId, Endpoints, Ports } from '../rules/lists.js'
import { vendorProtocol } from '../rules/vendor.js'
import { redact } from '../secrets.js'
import { findingsAroundGaps } from './gaps.js'
import type { Occurrence } from './occurrence.js'
import type { ConfigSettings } from './options.js'

export interface Verdict {
  /** Of the address alone, in the order of its text, and then its conflict with another. */
  readonly findings: (Finding | Conflict)[]
  readonly hasHoles: boolean
}

/** In an address that is sound as it is written, only a name or other free text can hold a hole. */
const hasFreeText = (text: string): boolean => text.includes('/dns') || text.includes('..') || !/^[\w/.:-]*$/.test(text)

/** What is wrong with one address that may have holes, or protocols that are declared as a vendor's. */
export function judgeText(text: string, settings: Settings, vendorProtocols: readonly string[]): Verdict {
  const asWritten = findingsFor(text, settings)
  const holes = asWritten.length > 0 || hasFreeText(text) ? holesIn(text) : []
  const hasHoles = holes.length > 0
  const hasGaps = hasHoles || vendorProtocols.some((name) => text.includes(`/${name}`))
  return { findings: hasGaps ? findingsAround(text, holes, vendorProtocols, settings) : asWritten, hasHoles }
}

function findingsAround(text: string, holes: Span[], vendors: readonly string[], settings: Settings): Finding[] {
  // The rules do not read text this long, and the parser alone cannot tell a gap from a fault.
  if (text.length > MAX_EXAMINED_LENGTH) return []
  // A hole may cut a secret into pieces, of which none looks like one.
  return withMaskedWording(text, (draft) => findingsAroundGaps(draft, holes, vendors, settings)).map(withoutSecrets)
}

/** A fix that `diagnose` did not make could show a secret. */
function withoutSecrets(finding: Finding): Finding {
  const { fix, ...rest } = finding
  return fix && redact(fix) !== fix ? rest : finding
}

/** Judges the addresses of one file, and remembers of each what later ones are compared with. */
export class Judge {
  readonly #settings: ConfigSettings
  readonly #endpoints = new WeakMap<object, Endpoints>()
  readonly #ports = new WeakMap<object, Ports>()

  constructor(settings: ConfigSettings) {
    this.#settings = settings
  }

  verdictOn(occurrence: Occurrence): Verdict {
    const { address, target, role, slot, fault } = occurrence
    if (fault) return { findings: [withoutSecrets(fault)], hasHoles: false }
    const settings = this.#settings.forAddress(target, role)
    const { vendorProtocols } = this.#settings
    const verdict = judgeText(address.text, settings, vendorProtocols)

    const vendor = settings.target ? undefined : vendorProtocol(address.text, verdict.findings, settings.registry)
    if (vendor) {
      const declared = [...vendorProtocols, textOf(address.text, vendor.span)]
      return { ...verdict, findings: [...judgeText(address.text, settings, declared).findings, vendor] }
    }

    const findings = verdict.findings.filter(({ rule }) => !slot?.waives?.includes(rule))
    const isComparable = !verdict.hasHoles && findings.every(({ severity }) => severity === 'warning')
    const conflict = isComparable ? this.#conflictOf(occurrence, settings) : undefined
    if (conflict) findings.push(conflict)
    return { findings, hasHoles: verdict.hasHoles }
  }

  #conflictOf(occurrence: Occurrence, { registry }: Settings): Conflict | undefined {
    const { address, list, config, slot, peerId, isConditional } = occurrence
    if (isConditional) return undefined
    const listed = { text: address.text, offset: spanInFile(address).start, registry }
    if (slot?.belongsToId && peerId)
      return conflictWithId(listed, { text: peerId.text, offset: spanInFile(peerId).start })
    if (slot?.server && config) return kept(this.#ports, config, Ports).conflictOf(listed, slot.server)
    return kept(this.#endpoints, list, Endpoints).conflictOf(
      listed,
      slot?.refuses?.includes('conflicting-peer-ids') ?? false,
    )
  }
}

/** What a map has for a key, made on first use. */
function kept<T>(map: WeakMap<object, T>, key: object, Class: new () => T): T {
  const value = map.get(key) ?? new Class()
  map.set(key, value)
  return value
}
