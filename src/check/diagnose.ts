import { refuse, safeMessage } from '../errors.js'
import { examine, type Mistake } from './examine.js'
import type { Finding } from './finding.js'
import { withMaskedWording } from './masked-wording.js'
import { type CheckOptions, type Settings, settingsOf } from './options.js'
import { spanInFirstDraft } from './spans.js'

export type { Finding }

const MAX_MISTAKES = 24

/** What is wrong with an address, in the order of its text. An empty list means that nothing is. */
export function diagnose(text: string, options?: CheckOptions): Finding[] {
  if (typeof text !== 'string') refuse('the text of an address', text, 'invalid-input')
  return findingsFor(text, settingsOf(options))
}

/** As `diagnose`, for options that are already checked. */
export function findingsFor(text: string, settings: Settings): Finding[] {
  return withMaskedWording(text, (draft) => unmaskedFindings(draft, settings))
}

function unmaskedFindings(text: string, settings: Settings): Finding[] {
  const { mistakes, fix } = mend(text, settings)
  mistakes.sort((a, b) => a.at.start - b.at.start)
  return mistakes.map(({ rule, at, message, severity = 'error', mended }) => {
    const finding: Finding = { severity, rule, message: safeMessage(message), span: at }
    if (fix && mended) finding.fix = fix
    return finding
  })
}

/** Mends one mistake at a time and looks again, so that one mistake cannot hide the next. */
function mend(original: string, { registry, target, role }: Settings): { mistakes: Mistake[]; fix?: string } {
  const drafts = [original]
  const mistakes: Mistake[] = []
  const note = (mistake: Mistake): void => {
    mistakes.push({ ...mistake, at: spanInFirstDraft(mistake.at, drafts) })
  }

  let text = original
  while (mistakes.length < MAX_MISTAKES) {
    const found = examine({ text, registry, target, role })
    const step = nextStep(found, text)
    if (!step) {
      found.forEach(note)
      return found.some(isError) ? { mistakes } : { mistakes, fix: text }
    }
    note(step)
    registry = step.registry ?? registry
    text = step.mended ?? text
    drafts.push(text)
  }
  return { mistakes }
}

const isError = ({ severity }: Mistake): boolean => severity !== 'warning'

/** An error goes first: mending a warning could take it away unreported. */
function nextStep(found: Mistake[], text: string): Mistake | undefined {
  const steps = found.filter(({ registry, mended = text }) => registry !== undefined || mended !== text)
  return steps.find(isError) ?? steps[0]
}
