// The parts of the checker that only the command uses. The public ones are in index.ts.

export { addressesIn, type FileAddress } from './engine/addresses-in.js'
export { checkAddress } from './engine/check-file.js'
export { HIDDEN_FAULT, worstOf } from './engine/diagnose.js'
export { type Change, planFixes } from './engine/fix-file.js'
export { maskAddress, redact } from './engine/secrets.js'
export { looksLikeAddress } from './locate/candidates.js'
export { DIALECTS, ROLES, TARGETS } from './options.js'
export { isRuleId, namesOfRule, ruleNamed } from './rules/all.js'
export { HOST_PORT, otherNotationOf, URL_START } from './rules/notation.js'
export { isOneEditApart, PEER_ID_START } from './rules/vocabulary.js'
export { wholeOf } from './text/edits.js'
export { BinaryFileError, decodeSource, MAX_SOURCE_SIZE, tooLarge, utf16Order } from './text/encoding.js'
