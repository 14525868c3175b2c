import * as check from '../../../dist/check/index.js'
import * as dialects from '../../../dist/dialects/index.js'
import * as dns from '../../../dist/dns/index.js'
import * as enr from '../../../dist/enr/index.js'
import * as root from '../../../dist/index.js'
import * as match from '../../../dist/match/index.js'
import * as net from '../../../dist/net/index.js'
import { runVector } from '../../support/vector-cases.js'

const kit = { ...root, ...check, ...dialects, ...dns, ...enr, ...match, ...net }

/** Runs `[file, vector]` pairs against the build, in any runtime. */
export const runVectors = (cases) => cases.map(([file, vector]) => runVector(kit, file, vector))
