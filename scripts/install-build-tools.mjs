// To install from a git URL, npm clones the package and runs `npm install` in the clone, which installs the compiler.
// In a global install, that step inherits `--global` and installs nothing. pre-commit installs the hook that way.
import { execSync } from 'node:child_process'
import { existsSync } from 'node:fs'

const { env } = process
const isGlobal = env.npm_config_global === 'true' || env.npm_config_location === 'global'
const isInTemporaryClone = env._PACOTE_NO_PREPARE_ !== undefined

if (isGlobal && isInTemporaryClone && env.npm_config_install_links !== 'true') {
  // npm would report success, and leave a link to a clone that it then deletes.
  console.error('npm installs a package globally from a git URL only with --install-links. Add that flag.')
  process.exit(1)
}

if (isGlobal && !existsSync('node_modules/typescript')) {
  // Without --ignore-scripts, npm would run this script again.
  execSync('npm ci --global=false --location=project --include=dev --ignore-scripts --no-audit --no-fund')
}
