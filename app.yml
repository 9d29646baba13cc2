# The manifest from which `npm start` registers the App. GitHub reads it only then:
# for an App that exists, make changes on its settings page.

# A name can be taken only once on GitHub, so the registration page lets you change it.
name: Docsteward
description: Keeps a repository's docs true, with a check on each change, a weekly audit and fix pull requests.
# GitHub requires a home page. Point it at your own once the App exists.
url: https://github.com/settings/apps
# Only the account that registers the App can install it.
public: false

default_permissions:
  # The repository's name and state, and whether whoever asks for a fix may push. Every App has it.
  metadata: read
  # Read: trees, files and history. Write: the branch of a fix pull request, and no other.
  contents: write
  # The check run, with its annotations and buttons.
  checks: write
  # Read: which commits a pull request compares. Write: fix pull requests, and answers to a label on one.
  pull_requests: write
  # The audit issue, the two trigger labels, and answers to them.
  issues: write
  # Only to hear that a merge queue is waiting for the check.
  merge_queues: read

# Events about the installation itself arrive without being listed.
default_events:
  # The buttons and "Re-run".
  - check_run
  # "Re-run all checks".
  - check_suite
  # The trigger labels.
  - issues
  # The check in a merge queue.
  - merge_group
  # The check on a pull request, and the fix label on one.
  - pull_request
  # The check on a branch.
  - push
  # To forget a repository that is deleted.
  - repository
