package reportgen

import (
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/problem"
)

// A Problem is one fault in the input, with its place where that is known.
type Problem struct {
	File    string `json:"file,omitempty"`
	Line    int    `json:"line,omitempty"`
	Key     string `json:"key,omitempty"`
	Message string `json:"message"`
}

// String gives the form "file:line: key: message".
func (p Problem) String() string {
	text := p.Message
	for _, prefix := range []string{p.Key, problem.Position{File: p.File, Line: p.Line}.String()} {
		if prefix != "" {
			text = prefix + ": " + text
		}
	}
	return text
}

// Problems takes an error of this package apart, and words each part.
func Problems(err error, words *locales.Catalogue) []Problem {
	switch e := err.(type) { //nolint:errorlint // the outermost error has the place
	case nil:
		return nil
	case problem.Problem:
		return []Problem{{File: e.At.File, Line: e.At.Line, Key: e.Key, Message: words.Text(e.Message)}}
	case interface{ Unwrap() []error }:
		var all []Problem
		for _, each := range e.Unwrap() {
			all = append(all, Problems(each, words)...)
		}
		return all
	}
	return []Problem{{Message: words.Explain(err)}}
}
