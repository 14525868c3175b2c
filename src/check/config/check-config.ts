import { type Finding, worstOf } from '../finding.js'
import { redact } from '../secrets.js'
import { decodeSource } from './decode.js'
import { judgeText } from './judge.js'
import { type ConfigOptions, configSettingsOf } from './options.js'
import { positionsIn } from './position.js'
import { type Survey, survey } from './survey.js'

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
  /** How many hold a placeholder, and have no finding in what is around it. */
  skipped: number
  /** One for each faulty address, in the order of the file. */
  findings: ConfigFinding[]
}

/**
 * Finds the addresses in a config file of any format, and checks them. For the keys, flags and variables of a known
 * program, the target and the role are known. Throws for a binary file or one over 128 MiB.
 */
export function checkConfig(source: string | Uint8Array, options?: ConfigOptions): ConfigReport {
  const text = decodeSource(source)
  return reportOf(survey(text, configSettingsOf(options)), text)
}

export function reportOf({ checked, skipped, faults }: Survey, text: string): ConfigReport {
  const offsets = faults.flatMap(({ offset, worst }) => ('otherOffset' in worst ? [offset, worst.otherOffset] : offset))
  const positionOf = positionsIn(text, offsets)
  const findings = faults.map(({ occurrence, offset, worst }): ConfigFinding => {
    const { severity, rule, span, fix } = worst
    const otherLine = 'otherOffset' in worst ? ` on line ${positionOf(worst.otherOffset).line}` : ''
    const finding = { ...positionOf(offset), severity, rule, message: worst.message + otherLine, span }
    return { ...finding, ...(fix && { fix }), address: redact(occurrence.address.text) }
  })
  return { checked, skipped, findings }
}

/** As `checkConfig`, for a text that is one address whatever it looks like, such as an argument of the command. */
export function checkAddress(text: string, options?: ConfigOptions): ConfigReport {
  const { ignore, vendorProtocols, forAddress } = configSettingsOf(options)
  const { findings, hasHoles } = judgeText(text, forAddress(), vendorProtocols)
  const worst = worstOf(findings.filter(({ rule }) => !ignore.includes(rule)))
  if (!worst) return { checked: hasHoles ? 0 : 1, skipped: hasHoles ? 1 : 0, findings: [] }
  const column = [...text.slice(0, worst.span.start)].length + 1
  return { checked: 1, skipped: 0, findings: [{ line: 1, column, ...worst, address: redact(text) }] }
}
