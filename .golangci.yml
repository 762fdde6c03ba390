version: "2"
linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - errorlint
    - godoclint
    - intrange
    - lll
    - misspell
    - revive
    - testifylint
    - thelper
    - unconvert
    - usetesting
  settings:
    lll:
      line-length: 120
      tab-width: 1
  exclusions:
    rules:
      # A struct tag cannot be broken across lines.
      - linters: [lll]
        source: '`[^`]*\b(help|parser):"'
formatters:
  enable:
    - gofmt
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
