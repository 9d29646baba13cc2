- id: docsteward
  name: docsteward
  description: Refuse a commit that breaks the docs.
  entry: docsteward check --staged
  language: node
  # A change to any file, or its removal, can break a doc that was not touched.
  always_run: true
  pass_filenames: false
