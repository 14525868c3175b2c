// What the command needs of the checker, beyond what index.ts gives everyone.

export { looksLikeAddress } from './config/argument.js'
export { checkAddress } from './config/check-config.js'
export { BinaryFileError, decodeSource, MAX_SOURCE_SIZE, tooLarge, utf16Order } from './config/decode.js'
export { type Change, planFixes } from './config/fix-config.js'
export { isRuleId } from './config/options.js'
export { worstOf } from './finding.js'
export { HIDDEN_FAULT } from './masked-wording.js'
export { DIALECTS, ROLES, TARGETS } from './options.js'
export { wholeOf } from './rule.js'
export { HOST_PORT, otherNotationOf, URL_START } from './rules/notation.js'
export { redact } from './secrets.js'
