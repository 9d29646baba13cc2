# The labels docsteward:fix and docsteward:audit. Copy this to .github/workflows/, and fill in the last line.
name: Docsteward labels

on:
  issues:
    types: [labeled]
  # On a fork's pull request this event has a read-only token, so the label gets no answer there.
  # To answer forks with a patch, write pull_request_target in its place. That token can write, which
  # is safe only while no step checks out or runs the fork's code. In a public repository GitHub
  # blocks that event until an administrator allows it.
  pull_request:
    types: [labeled]

permissions:
  checks: write # The audit, where issues are turned off
  contents: write # The branch of a fix
  issues: write # The audit, labels and replies
  pull-requests: write # The pull request of a fix

jobs:
  label:
    name: Docs label
    if: startsWith(github.event.label.name, 'docsteward:')
    runs-on: ubuntu-latest
    timeout-minutes: 30
    concurrency: docsteward-${{ github.event.label.name }}-${{ github.event.number || github.event.issue.number }}
    steps:
      # Keeps what was parsed, so that the next run reads only what changed.
      - uses: actions/cache@v5
        with:
          path: ${{ runner.temp }}/docsteward-cache
          key: docsteward-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: docsteward-
      # No checkout: Docsteward reads through the API, and runs nothing from the repository.
      - uses: OWNER/docsteward@COMMIT
