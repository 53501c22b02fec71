// Package templates holds the built-in report outlines, starter datasets and laws.
package templates

import "embed"

// Files holds each outline as <name>.toml, each starter as starters/<method>.tmpl,
// and each law as law/<regulation>.toml.
//
//go:embed *.toml starters/*.tmpl law/*.toml
var Files embed.FS
