name: Docsteward
description: Checks that a pull request leaves the docs true, audits them weekly, and opens fixes on a label.
branding:
  icon: book-open
  color: green

inputs:
  token:
    description: The token with which to read the repository and write the results.
    default: ${{ github.token }}

# For a source commit. A release tag holds what these steps build, and runs it at once.
runs:
  using: composite
  steps:
    - uses: actions/setup-node@v6
      with:
        node-version: 24
        package-manager-cache: false

    - name: Name the build
      id: build
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        hash=$(find src tools/action package-lock.json -type f | LC_ALL=C sort | git hash-object --stdin-paths --no-filters | git hash-object --stdin)
        echo "key=docsteward-build-$RUNNER_OS-$RUNNER_ARCH-$hash" >> "$GITHUB_OUTPUT"

    - uses: actions/cache/restore@v5
      id: restore
      with:
        path: ${{ runner.temp }}/docsteward
        key: ${{ steps.build.outputs.key }}

    - name: Build Docsteward
      if: steps.restore.outputs.cache-hit != 'true'
      shell: bash
      run: |
        rm -rf "$RUNNER_TEMP"/{docsteward,docsteward-source}
        mkdir "$RUNNER_TEMP/docsteward-source"
        cd "$RUNNER_TEMP/docsteward-source"
        cp -R "$GITHUB_ACTION_PATH"/{src,tools,action.yml,package.json,package-lock.json,tsconfig.json} .
        node tools/action/trim-manifest.mjs
        npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error
        node tools/action/release.mjs "$RUNNER_TEMP/docsteward" --this-platform

    # Saved before the run, which fails whenever the docs do.
    - uses: actions/cache/save@v5
      if: steps.restore.outputs.cache-hit != 'true'
      with:
        path: ${{ runner.temp }}/docsteward
        key: ${{ steps.build.outputs.key }}

    - name: Run Docsteward
      shell: bash
      env:
        INPUT_TOKEN: ${{ inputs.token }}
      run: node "$RUNNER_TEMP/docsteward/dist/action.js"
