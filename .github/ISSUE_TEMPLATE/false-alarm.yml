name: False alarm
description: Docsteward reported something that is right, or made a wrong edit.
labels: [false-alarm]
body:
  - type: textarea
    id: finding
    attributes:
      label: The finding
      description: Its entry in `docsteward check --format json`, or the diff from `docsteward fix`.
      render: text
    validations:
      required: true
  - type: textarea
    id: why
    attributes:
      label: Why the doc is right
      description: What in the repository shows it? For a link, say which tool publishes the doc, and where the link leads.
    validations:
      required: true
  - type: textarea
    id: files
    attributes:
      label: The files
      description: >-
        A public repository with the commit, and the base for a pull request. Or the smallest files that show it: each
        path with its text, and the commit that changed or removed one.
    validations:
      required: true
  - type: textarea
    id: settings
    attributes:
      label: Standing and config
      description: What `docsteward standing DOC` prints, and `.github/docsteward.yml` if there is one.
      render: text
  - type: input
    id: version
    attributes:
      label: Version and way of running
      placeholder: 0.1.0, the CLI, in a shallow clone
    validations:
      required: true
