# The check. Copy this to .github/workflows/, and fill in the last line.
name: Docsteward

on:
  pull_request:
  merge_group:

permissions:
  checks: write # The check run
  contents: read
  pull-requests: read

concurrency:
  group: docsteward-${{ github.event.number || github.ref }}
  cancel-in-progress: true

jobs:
  check:
    # The name to require.
    name: Docs
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      # Keeps what was parsed, so that the next run reads only what changed.
      - uses: actions/cache@v5
        with:
          path: ${{ runner.temp }}/docsteward-cache
          key: docsteward-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: docsteward-
      # No checkout: Docsteward reads through the API, and runs nothing from the repository.
      - uses: OWNER/docsteward@COMMIT
