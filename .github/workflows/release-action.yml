name: Release the Action

on: workflow_dispatch

permissions:
  contents: write

jobs:
  release:
    name: Tag the built Action
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: npm ci
      - run: npm run release:action -- "$RUNNER_TEMP/release"
      # The tag's commit has no parent, so no branch carries the binaries. The major tag moves, and the full one never.
      - name: Tag it
        run: |
          version=$(node -p "require('./package.json').version")
          export GIT_INDEX_FILE="$RUNNER_TEMP/release-index"
          git --work-tree="$RUNNER_TEMP/release" add --all --force
          commit=$(git -c user.name='github-actions[bot]' -c user.email='41898282+github-actions[bot]@users.noreply.github.com' \
            commit-tree "$(git write-tree)" -m "Build the Action $version from $GITHUB_SHA")
          git push --atomic origin "$commit:refs/tags/v$version" "+$commit:refs/tags/v${version%%.*}"
