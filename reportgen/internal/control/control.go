// Package control is a version's life. It loads a dataset against the register of
// what was issued, decides which edition its pages show and where they may be
// saved, and issues, revises, compares and lists versions, also those of an
// earlier release.
package control

import (
	"errors"
	"path/filepath"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/pdfread"
	"github.com/ifv/ifv/reportgen/internal/problem"
)

// Version is the release of ifv.
const Version = "1.1.0"

// Options adjust how files are read. They are documented in the package reportgen.
type Options struct {
	Root, Template, Translations string
	Content                      []byte
}

// Disk returns the files that may be read and written.
func (o Options) Disk() disk.Disk { return disk.Disk{Root: o.Root} }

// Read returns a file, or the content that stands for it.
func (o Options) Read(path string) ([]byte, error) {
	if o.Content != nil {
		return o.Content, nil
	}
	return o.Disk().Read(path)
}

// VerdictMessage words a verdict in a word or three.
func VerdictMessage(v assess.Verdict) locales.Message {
	return locales.Msg("verdict.short." + string(v))
}

// A phrase is a text that waits for its language.
type phrase func(*locales.Catalogue) string

func (p phrase) Error() string { return p(locales.English()) }

func (p phrase) In(words *locales.Catalogue) string { return p(words) }

// Briefly words the first fault in a version's own files, with no path of this computer.
func Briefly(err error) error {
	var first problem.Problem
	if !errors.As(err, &first) {
		return err
	}
	if _, first.At.File = filepath.Split(first.At.File); first.At.File == "" { // as inside a PDF that has no name
		first.At.Line = 0
	}
	return first
}

// FirstFew lists names on one line, and marks that there are more.
func FirstFew(names []string) string {
	const most = 6
	var shown []string
	for _, name := range names[:min(most, len(names))] {
		shown = append(shown, pdfread.Printable(name))
	}
	if len(names) > most {
		shown = append(shown, "…")
	}
	return strings.Join(shown, ", ")
}
