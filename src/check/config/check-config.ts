import type { Registry } from '../../protocols/registry.js'
import { type Finding, findingsFor } from '../diagnose.js'
import { type CheckOptions, type Role, settingsOf } from '../options.js'
import { redact, worstOf } from '../reporting.js'
import { candidatesIn, PLACEHOLDER } from './candidates.js'
import { decodeSource } from './decode.js'
import { recognise, type Slot } from './known-files.js'
import { positionsIn } from './position.js'
import { regionsOf } from './regions.js'
import { excerpt } from './unescape.js'

/** The worst thing about one address in a file. */
export interface ConfigFinding extends Finding {
  /** Of the fault, from 1. */
  line: number
  /** Of the fault, in characters from 1. */
  column: number
  /** The address alone, to which `span` refers. Nothing else on its line is kept. */
  address: string
}

/** What `checkConfig` found. */
export interface ConfigReport {
  /** How many addresses were checked, the faulty ones included. */
  checked: number
  /** How many could not be checked, because they hold a placeholder. */
  skipped: number
  /** One for each faulty address, in the order of the file. */
  findings: ConfigFinding[]
}

interface Occurrence {
  readonly address: string
  readonly role?: Role | undefined
  /** Where a place in the address is in the file. */
  offsetOf(index: number): number
}

/**
 * Finds the addresses in a config file of any format, and checks them. In a Kubo config or a Substrate
 * chain spec, the target and each key's role are known. Throws for a binary file or one over 128 MiB.
 */
export function checkConfig(source: string | Uint8Array, options?: CheckOptions): ConfigReport {
  const text = decodeSource(source)
  const known = recognise(text)
  const settings = settingsOf({ ...options, target: options?.target ?? known?.target })
  const positionOf = positionsIn(text)
  const report: ConfigReport = { checked: 0, skipped: 0, findings: [] }
  for (const { address, role = settings.role, offsetOf } of occurrences(text, known?.slots ?? [], settings.registry)) {
    if (PLACEHOLDER.test(address)) {
      report.skipped++
      continue
    }
    report.checked++
    const finding = worstOf(findingsFor(address, { ...settings, role }))
    if (finding)
      report.findings.push({ ...positionOf(offsetOf(finding.span.start)), ...finding, address: redact(address) })
  }
  return report
}

function* occurrences(source: string, slots: Slot[], registry: Registry): Generator<Occurrence> {
  const slotAt = new Map(slots.map((slot) => [slot.start, slot]))
  for (const region of regionsOf(source)) {
    const { text, offsetOf } = excerpt(source, region)
    const slot = region.isQuoted ? slotAt.get(region.start) : undefined
    if (slot) {
      if (!slot.exempt?.test(text)) yield { address: text, role: slot.role, offsetOf }
      continue
    }
    for (const { start, end } of candidatesIn(text, registry)) {
      // Spaces around an address that is a string of its own reach the program too.
      const isWholeString = region.isQuoted && text.length - (end - start) < 8 && text.trim() === text.slice(start, end)
      if (isWholeString) yield { address: text, offsetOf }
      else yield { address: text.slice(start, end), offsetOf: (index) => offsetOf(start + index) }
    }
  }
}
