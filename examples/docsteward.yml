# Copy this to .github/workflows/docsteward.yml, and fill in the last line.
name: Docsteward

on:
  # The check.
  pull_request:
  merge_group:
  # The audit: each Monday, and by hand.
  schedule:
    - cron: "17 6 * * 1"
  workflow_dispatch:
  # The labels. `pull_request_target` has a token that can answer on a fork's pull request.
  issues:
    types: [labeled]
  pull_request_target:
    types: [labeled]

permissions:
  checks: write # The check run
  contents: write # The branch of a fix
  issues: write # The audit, labels and replies
  pull-requests: write # The pull request of a fix

jobs:
  docsteward:
    # Two names, so that a label's run never stands in for a required check.
    name: ${{ github.event.label && 'Docs label' || 'Docs' }}
    if: ${{ !github.event.label || startsWith(github.event.label.name, 'docsteward:') }}
    runs-on: ubuntu-latest
    timeout-minutes: 30
    concurrency: docsteward-${{ github.event.label.name }}-${{ github.event.number || github.event.issue.number || github.ref }}
    steps:
      # No checkout: Docsteward reads through the API, and runs nothing from the repository.
      - uses: OWNER/docsteward@COMMIT
