# The weekly audit. Copy this to .github/workflows/, and fill in the last line.
# It has a file of its own: after 60 quiet days, GitHub turns off a public repository's
# scheduled workflow, and with it every other trigger in the same file.
name: Docsteward audit

on:
  schedule:
    - cron: "17 6 * * 1"
  workflow_dispatch:

permissions:
  checks: write # The audit, where issues are turned off
  contents: write # The branch of an automatic fix
  issues: write # The audit and the labels
  pull-requests: write # The pull request of an automatic fix

concurrency: docsteward-audit

jobs:
  audit:
    name: Docs audit
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      # Keeps what was parsed, so that the next run reads only what changed.
      - uses: actions/cache@v5
        with:
          path: ${{ runner.temp }}/docsteward-cache
          key: docsteward-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: docsteward-
      # No checkout: Docsteward reads through the API, and runs nothing from the repository.
      - uses: OWNER/docsteward@COMMIT
