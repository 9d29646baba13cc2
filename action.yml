name: Docsteward
description: Checks that a pull request leaves the docs true, audits them weekly, and opens fixes on a label.
branding:
  icon: book-open
  color: green

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v6
      with:
        node-version: 24
        package-manager-cache: false

    - name: Build Docsteward
      shell: bash
      # In a copy, which needs the bundler alone of the development tools. The lock file still pins every version.
      run: |
        mkdir -p "$RUNNER_TEMP/docsteward"
        cd "$RUNNER_TEMP/docsteward"
        cp -R "$GITHUB_ACTION_PATH"/{src,tools,package.json,package-lock.json,tsconfig.json} .
        bundler=$(node -p "JSON.stringify(require('./package.json').devDependencies, ['esbuild'])")
        npm pkg set --json "devDependencies=$bundler"
        npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error
        node tools/build.mjs --modules-only

    - name: Run Docsteward
      shell: bash
      env:
        GITHUB_TOKEN: ${{ github.token }}
      run: node "$RUNNER_TEMP/docsteward/dist/action.js"
