- id: infkit-audit
  name: infkit audit
  description: Audits Windows driver INF files. The first run builds infkit, which needs Rust
  entry: infkit audit
  language: python
  files: (?i)\.in[fx]$
  require_serial: true
  # Otherwise pre-commit hides the output of a hook that passes, and with it the warnings.
  verbose: true

- id: infkit-audit-installed
  name: infkit audit
  description: Audits Windows driver INF files with the infkit on PATH
  entry: infkit audit
  language: system
  files: (?i)\.in[fx]$
  require_serial: true
  # Otherwise pre-commit hides the output of a hook that passes, and with it the warnings.
  verbose: true
