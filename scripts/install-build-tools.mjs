// To install from a git URL, npm clones the package and runs `npm install` in the clone, which brings the compiler.
// But that inherits the `--global` of a global install, and then brings nothing. pre-commit installs the hook that way.
import { execSync } from 'node:child_process'
import { existsSync } from 'node:fs'

const { npm_config_global, npm_config_location } = process.env
const isGlobal = npm_config_global === 'true' || npm_config_location === 'global'

if (isGlobal && !existsSync('node_modules/typescript')) {
  // With scripts, it would come back here.
  execSync('npm ci --global=false --location=project --include=dev --ignore-scripts --no-audit --no-fund')
}
