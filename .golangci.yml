version: "2"

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - errorlint
    - gocritic
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - wastedassign
  settings:
    errcheck:
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
    # Data flows one way: each package may import only what is listed for it.
    depguard:
      rules:
        calc:
          list-mode: lax
          files: ["**/calc/**", "**/internal/studycalc/**", "!$test"]
          deny: &project
            - { pkg: github.com/ifv/ifv/, desc: against the flow in docs/architecture.md }
          allow:
            - github.com/ifv/ifv/calc
        no-files:
          files: ["**/calc/**", "**/internal/studycalc/**", "**/internal/assess/**", "**/internal/compose/**", "**/internal/document/**", "!$test"]
          deny:
            - { pkg: os, desc: this layer knows no file }
        locales:
          list-mode: lax
          files: ["**/locales/*.go", "!$test"]
          deny: *project
          allow:
            - github.com/ifv/ifv/calc
        leaves:
          list-mode: lax
          files: ["**/internal/{problem,document,pdfread,selftest,unit}/**", "!$test"]
          deny: *project
          allow:
            - github.com/ifv/ifv/locales
        readers:
          list-mode: lax
          files: ["**/internal/{typed,sheet,tomlfile,translation,disk}/**", "!$test"]
          deny: *project
          allow:
            - github.com/ifv/ifv/locales
            - github.com/ifv/ifv/reportgen/internal/problem
            - github.com/ifv/ifv/reportgen/internal/typed
            - github.com/ifv/ifv/reportgen/internal/tomlfile
            - github.com/ifv/ifv/reportgen/internal/disk
        dataset:
          list-mode: lax
          files: ["**/internal/dataset/**", "!$test"]
          deny: *project
          allow:
            - github.com/ifv/ifv/locales
            - github.com/ifv/ifv/calc
            - github.com/ifv/ifv/reportgen/internal/disk
            - github.com/ifv/ifv/reportgen/internal/unit
            - github.com/ifv/ifv/templates
            - github.com/ifv/ifv/reportgen/internal/problem
            - github.com/ifv/ifv/reportgen/internal/sheet
            - github.com/ifv/ifv/reportgen/internal/tomlfile
            - github.com/ifv/ifv/reportgen/internal/typed
        starter:
          list-mode: lax
          files: ["**/internal/starter/**", "!$test"]
          deny: *project
          allow:
            - github.com/ifv/ifv/locales
            - github.com/ifv/ifv/templates
            - github.com/ifv/ifv/reportgen/internal/dataset
            - github.com/ifv/ifv/reportgen/internal/problem
            - github.com/ifv/ifv/reportgen/internal/tomlfile
            - github.com/ifv/ifv/reportgen/internal/translation
        assess:
          list-mode: lax
          files: ["**/internal/assess/**", "!$test"]
          deny: *project
          allow:
            - github.com/ifv/ifv/locales
            - github.com/ifv/ifv/calc
            - github.com/ifv/ifv/reportgen/internal/dataset
            - github.com/ifv/ifv/reportgen/internal/problem
            - github.com/ifv/ifv/reportgen/internal/typed
            - github.com/ifv/ifv/reportgen/internal/unit
            - github.com/ifv/ifv/reportgen/internal/studycalc
        revision:
          list-mode: lax
          files: ["**/internal/revision/**", "!$test"]
          deny: *project
          allow:
            - github.com/ifv/ifv/locales
            - github.com/ifv/ifv/reportgen/internal/assess
            - github.com/ifv/ifv/reportgen/internal/dataset
            - github.com/ifv/ifv/reportgen/internal/tomlfile
        compose:
          list-mode: lax
          files: ["**/internal/compose/**", "!$test"]
          deny: *project
          allow:
            - github.com/ifv/ifv/locales
            - github.com/ifv/ifv/calc
            - github.com/ifv/ifv/reportgen/internal/assess
            - github.com/ifv/ifv/reportgen/internal/dataset
            - github.com/ifv/ifv/reportgen/internal/document
            - github.com/ifv/ifv/reportgen/internal/revision
            - github.com/ifv/ifv/reportgen/internal/selftest
        chart:
          list-mode: lax
          files: ["**/internal/chart/**", "!$test"]
          deny: *project
          allow:
            - github.com/ifv/ifv/locales
            - github.com/ifv/ifv/reportgen/internal/document
        pdf:
          list-mode: lax
          files: ["**/internal/pdf/**", "!$test"]
          deny: *project
          allow:
            - github.com/ifv/ifv/locales
            - github.com/ifv/ifv/reportgen/internal/chart
            - github.com/ifv/ifv/reportgen/internal/document
            - github.com/ifv/ifv/reportgen/internal/pdf
        sign:
          list-mode: lax
          files: ["**/internal/sign/**", "!$test"]
          deny: *project
          allow:
            - github.com/ifv/ifv/locales
            - github.com/ifv/ifv/reportgen/internal/pdfread
        register:
          list-mode: lax
          files: ["**/internal/register/**", "!$test"]
          deny: *project
          allow:
            - github.com/ifv/ifv/locales
            - github.com/ifv/ifv/reportgen/internal/assess
            - github.com/ifv/ifv/reportgen/internal/dataset
            - github.com/ifv/ifv/reportgen/internal/disk
            - github.com/ifv/ifv/reportgen/internal/document
            - github.com/ifv/ifv/reportgen/internal/pdfread
            - github.com/ifv/ifv/reportgen/internal/revision
            - github.com/ifv/ifv/reportgen/internal/translation
        export:
          list-mode: lax
          files: ["**/internal/export/**", "!$test"]
          deny: *project
          allow:
            - github.com/ifv/ifv/locales
            - github.com/ifv/ifv/reportgen/internal/assess
            - github.com/ifv/ifv/reportgen/internal/dataset
        control:
          list-mode: lax
          files: ["**/internal/control/**", "!$test"]
          deny: *project
          allow:
            - github.com/ifv/ifv/locales
            - github.com/ifv/ifv/reportgen/internal/assess
            - github.com/ifv/ifv/reportgen/internal/compose
            - github.com/ifv/ifv/reportgen/internal/dataset
            - github.com/ifv/ifv/reportgen/internal/disk
            - github.com/ifv/ifv/reportgen/internal/document
            - github.com/ifv/ifv/reportgen/internal/export
            - github.com/ifv/ifv/reportgen/internal/pdf
            - github.com/ifv/ifv/reportgen/internal/pdfread
            - github.com/ifv/ifv/reportgen/internal/problem
            - github.com/ifv/ifv/reportgen/internal/register
            - github.com/ifv/ifv/reportgen/internal/revision
            - github.com/ifv/ifv/reportgen/internal/sign
            - github.com/ifv/ifv/reportgen/internal/starter
            - github.com/ifv/ifv/reportgen/internal/tomlfile
            - github.com/ifv/ifv/reportgen/internal/translation
            - github.com/ifv/ifv/reportgen/internal/typed
        audit:
          list-mode: lax
          files: ["**/internal/audit/**", "!$test"]
          deny: *project
          allow:
            - github.com/ifv/ifv/locales
            - github.com/ifv/ifv/reportgen/internal/control
            - github.com/ifv/ifv/reportgen/internal/disk
            - github.com/ifv/ifv/reportgen/internal/document
            - github.com/ifv/ifv/reportgen/internal/pdf
            - github.com/ifv/ifv/reportgen/internal/pdfread
            - github.com/ifv/ifv/reportgen/internal/register
            - github.com/ifv/ifv/reportgen/internal/sign
            - github.com/ifv/ifv/reportgen/internal/translation
        edit:
          list-mode: lax
          files: ["**/internal/edit/**", "!$test"]
          deny: *project
          allow:
            - github.com/ifv/ifv/locales
            - github.com/ifv/ifv/reportgen/internal/assess
            - github.com/ifv/ifv/reportgen/internal/compose
            - github.com/ifv/ifv/reportgen/internal/control
            - github.com/ifv/ifv/reportgen/internal/dataset
            - github.com/ifv/ifv/reportgen/internal/disk
            - github.com/ifv/ifv/reportgen/internal/pdfread
            - github.com/ifv/ifv/reportgen/internal/pdf$
            - github.com/ifv/ifv/reportgen/internal/problem
            - github.com/ifv/ifv/reportgen/internal/register
            - github.com/ifv/ifv/reportgen/internal/revision
            - github.com/ifv/ifv/reportgen/internal/sheet
            - github.com/ifv/ifv/reportgen/internal/starter
            - github.com/ifv/ifv/reportgen/internal/tomlfile
            - github.com/ifv/ifv/reportgen/internal/translation
            - github.com/ifv/ifv/reportgen/internal/typed
        plan:
          list-mode: lax
          files: ["**/internal/plan/**", "!$test"]
          deny: *project
          allow:
            - github.com/ifv/ifv/locales
            - github.com/ifv/ifv/reportgen/internal/assess
            - github.com/ifv/ifv/reportgen/internal/control
            - github.com/ifv/ifv/reportgen/internal/dataset
            - github.com/ifv/ifv/reportgen/internal/disk
            - github.com/ifv/ifv/reportgen/internal/problem
            - github.com/ifv/ifv/reportgen/internal/starter
            - github.com/ifv/ifv/reportgen/internal/tomlfile
            - github.com/ifv/ifv/reportgen/internal/typed
        intake:
          list-mode: lax
          files: ["**/internal/intake/**", "!$test"]
          deny: *project
          allow:
            - github.com/ifv/ifv/locales
            - github.com/ifv/ifv/reportgen/internal/assess
            - github.com/ifv/ifv/reportgen/internal/compose
            - github.com/ifv/ifv/reportgen/internal/control
            - github.com/ifv/ifv/reportgen/internal/dataset
            - github.com/ifv/ifv/reportgen/internal/disk
            - github.com/ifv/ifv/reportgen/internal/edit
            - github.com/ifv/ifv/reportgen/internal/problem
            - github.com/ifv/ifv/reportgen/internal/register
            - github.com/ifv/ifv/reportgen/internal/unit
            - github.com/ifv/ifv/reportgen/internal/sheet
            - github.com/ifv/ifv/reportgen/internal/tomlfile
            - github.com/ifv/ifv/reportgen/internal/typed
        workbench:
          list-mode: lax
          files: ["**/reportgen/web/**", "!$test"]
          deny: *project
          allow:
            - github.com/ifv/ifv/locales
            - github.com/ifv/ifv/reportgen$
            - github.com/ifv/ifv/reportgen/internal/edit
            - github.com/ifv/ifv/reportgen/internal/intake
            - github.com/ifv/ifv/reportgen/internal/plan
            - github.com/ifv/ifv/reportgen/internal/starter
        commands:
          list-mode: lax
          files: ["**/cmd/ifv/**", "!$test"]
          deny: *project
          allow:
            - github.com/ifv/ifv/locales
            - github.com/ifv/ifv/reportgen$
            - github.com/ifv/ifv/reportgen/web
            - github.com/ifv/ifv/cmd/ifv/internal/hugepages

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

formatters:
  enable:
    - gofmt
